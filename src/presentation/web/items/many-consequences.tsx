import type { VNode } from 'preact';
import { counted } from '../text/words.js';
import { Notice } from '../ui/notice.js';
import { type Consequence, ordersNow } from './consequence.js';

/** For how many items a change does more than it says. */
export interface Tally {
  ordered: number;
  leaving: number;
  cancelled: number;
}

export function tallyOf(consequences: Consequence[]): Tally {
  return {
    ordered: consequences.filter(ordersNow).length,
    leaving: consequences.filter((one) => one === 'leaves').length,
    cancelled: consequences.filter((one) => one === 'dropsOrder').length,
  };
}

export function TallyNotices({ ordered, leaving, cancelled }: Tally): VNode {
  return (
    <>
      {ordered > 0 && (
        <Notice tone="warning">
          The time to order has passed: {counted(ordered, 'item')} will be{' '}
          <strong>ordered now</strong>.
        </Notice>
      )}
      {leaving > 0 && (
        <Notice tone="warning">
          The date has passed: {counted(leaving, 'item')} will <strong>leave the store now</strong>,
          with no new order.
        </Notice>
      )}
      {cancelled > 0 && (
        <Notice tone="info">This cancels {counted(cancelled, 'order')} not yet sent.</Notice>
      )}
    </>
  );
}
