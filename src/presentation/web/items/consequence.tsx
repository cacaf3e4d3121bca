import type { VNode } from 'preact';
import { type ApiError, invalidField } from '../api/api-error.js';
import { destinationAt } from '../destinations/targets.js';
import { wholeNumberIn } from '../input/numbers.js';
import { type KnownDestination, useDestinations, useStore } from '../session/account.js';
import { now } from '../time/clock.js';
import { isPast } from '../time/days.js';
import { Notice } from '../ui/notice.js';
import type { ItemDraft } from './item-draft.js';
import type { Item } from './operations.js';

const NOTICES = {
  expires: (
    <Notice tone="warning">
      This date has passed. The item will be <strong>ordered now</strong>.
    </Notice>
  ),
  ordersAhead: (
    <Notice tone="warning">
      The time to order has passed. The item stays in the store, and will be{' '}
      <strong>ordered now</strong>.
    </Notice>
  ),
  leaves: (
    <Notice tone="warning">
      This date has passed. The item <strong>leaves the store now</strong>, with no new order.
    </Notice>
  ),
  keepsOrder: (
    <Notice tone="info">
      This item has been ordered. It will not be ordered again, whatever its date. For that, add it
      anew.
    </Notice>
  ),
  dropsOrder: <Notice tone="info">Its order has not been sent, and is cancelled.</Notice>,
  armsAgain: (
    <Notice tone="info">
      Its order was cancelled. Moving the time to order into the future has it ordered then.
    </Notice>
  ),
  keepsRestored: (
    <Notice tone="info">
      Its order comes from a backup, and stays as it is. Postponing the item takes it back.
    </Notice>
  ),
  takesOrderBack: (
    <Notice tone="info">
      Its order has not been sent, and follows what you change. Moving the time to order into the
      future takes that order back.
    </Notice>
  ),
};

/** What saving a draft would do, beyond storing it. */
export type Consequence = keyof typeof NOTICES | undefined;

/** A draft's day must be as `2041-04-10`, or blank. */
export function useForesight(): (draft: ItemDraft) => Consequence {
  const { timeZone } = useStore();
  const destinations = useDestinations();

  return (draft) => consequenceOf(draft, timeZone, destinations);
}

function consequenceOf(
  { texts, original }: ItemDraft,
  timeZone: string,
  destinations: KnownDestination[],
): Consequence {
  const buysAgain = (target = ''): boolean => destinationAt(target, destinations)?.kind !== 'NONE';
  const isBoughtAgain = buysAgain(texts.orderUrl);
  const wasBoughtAgain = buysAgain(original?.texts.orderUrl);
  // An order that was made for nobody gives way to a real one.
  const order = wasBoughtAgain || original?.order?.attemptCount ? original?.order : null;

  if (isPast(texts, timeZone, now.value)) return isBoughtAgain && !order ? 'expires' : 'leaves';
  if (order) return consequenceFor(order, isBoughtAgain);
  if (!isBoughtAgain) return undefined;

  // Goods that came short-dated are spared from ordering ahead, until one of these is changed.
  const isRescheduled = (['day', 'time', 'orderDaysBefore'] as const).some(
    (field) => texts[field] !== original?.texts[field],
  );
  const lead = wholeNumberIn(texts.orderDaysBefore) ?? 0;
  const isArmed = isRescheduled || Boolean(original?.order);
  return isArmed && isPast(texts, timeZone, now.value, lead) ? 'ordersAhead' : undefined;
}

function consequenceFor(order: NonNullable<Item['order']>, isBoughtAgain: boolean): Consequence {
  if (order.attemptCount > 0) return 'keepsOrder';
  if (order.hold === 'RESTORED') return 'keepsRestored';
  if (order.status === 'CANCELLED') return isBoughtAgain ? 'armsAgain' : undefined;
  return isBoughtAgain ? 'takesOrderBack' : 'dropsOrder';
}

export function ConsequenceNotice({ consequence }: { consequence: Consequence }): VNode | null {
  return consequence === undefined ? null : NOTICES[consequence];
}

export function ordersNow(consequence: Consequence): boolean {
  return consequence === 'expires' || consequence === 'ordersAhead';
}

/** It cannot be undone, so its warning must be seen first. */
export function isFinal(consequence: Consequence): boolean {
  return ordersNow(consequence) || consequence === 'leaves';
}

/** Stops a form that was sent before its warning could be shown. */
export function unseenWarning(): ApiError {
  return invalidField('expirationDate', 'Not saved yet. Read the warning first.');
}

/** The text of the button that saves. */
export function verbFor(consequence: Consequence): string {
  return ordersNow(consequence) ? 'Order now' : 'Save';
}
