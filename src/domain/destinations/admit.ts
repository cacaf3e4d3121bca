import type { Order } from '../order.js';
import type { Destination } from './destination.js';

export const MAX_ORDERS_PER_MAIL = 500;

const NO_NOTICES = 'Its destination has changed, and no longer takes notices.';

export interface Allowance {
  /** How many requests can start now. */
  room: number;
  /** How many more orders the daily limit allows. */
  leftToday: number;
}

/**
 * Decides what becomes of a destination's due orders. Some are held or closed here. It returns those
 * that may be sent now, which for mail are one mail. The rest stay due.
 */
export function admit(
  destination: Destination,
  due: Order[],
  { room, leftToday }: Allowance,
  now: Date,
): Order[] {
  const places = destination.isCautious(now) ? 1 : room;
  const admitted: Order[] = [];
  let left = leftToday;

  for (const order of due) {
    screen(destination, order, now);
    if (order.nextAttemptAt === null) continue;

    const counts = order.notice === null && order.firstSentAt === null;
    const fits =
      destination.kind === 'EMAIL' ? joinsMail(order, admitted) : admitted.length < places;

    if (counts && left <= 0 && order.approvedFor === null) {
      order.holdFor('DAILY_LIMIT', now);
    } else if (fits) {
      admitted.push(order);
      if (counts) left -= 1;
    }
  }
  return admitted;
}

/** Holds or closes a pending order, if its destination as it is now does not let it be sent. */
export function screen(destination: Destination, order: Order, now: Date): void {
  order.noteLapsedLease(now, destination.asksWhenUnsure());

  if (order.notice !== null) {
    if (!destination.takesNotices()) order.giveUp(NO_NOTICES, now);
  } else if (destination.kind === 'NONE' && order.hold !== 'UNKNOWN_OUTCOME') {
    order.forgo(now);
  } else {
    order.requireApproval(destination.recipient(), destination.needsApproval, now);
  }
}

/** Orders that were in one mail stay together, so that it keeps its Message-ID when it is sent again. */
function joinsMail(order: Order, [first]: Order[]): boolean {
  if (first === undefined) return true;
  if (first.notice !== null || order.notice !== null) return false;

  return mailOf(first) === mailOf(order);
}

/** Attempts that a crash cut off all get the time at which that was noticed, so the first counts too. */
function mailOf({ firstSentAt, attempts, wording }: Order): string {
  return JSON.stringify([firstSentAt, attempts.at(-1)?.attemptedAt, wording?.mailText]);
}
