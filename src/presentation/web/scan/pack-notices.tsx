import type { VNode } from 'preact';
import { formatDay } from '../time/format.js';
import { Notice } from '../ui/notice.js';
import type { Pack } from './read-pack.js';
import type { Offer } from './step.js';

export function RepeatNotice(): VNode {
  return <Notice tone="info">You have scanned this before. Is it another pack?</Notice>;
}

export function PendingOrderNotice({ pack: { pendingOrder } }: { pack: Pack }): VNode | null {
  if (!pendingOrder) return null;

  return (
    <Notice tone="info">
      <strong>This article is already on order.</strong> That order{' '}
      {pendingOrder.hold === null ? 'is being sent' : 'is held under Waiting'}, and stays whatever
      you do here.
    </Notice>
  );
}

/** For a second barcode that came after its pack was stored. */
export function StoredNotice({ offer }: { offer: Offer }): VNode | null {
  const { original } = offer.draft;
  if (!original) return null;

  return (
    <Notice tone="info">
      Its first barcode has put this pack in the store.{' '}
      {offer.wasReceived && 'Its order was received, which cannot be undone. '}
      <strong>Skip</strong> leaves it there until {formatDay(original.texts.day)}, and not the date
      on the pack.
    </Notice>
  );
}
