import { endOfDay } from './dates/calendar.js';
import { isExpired } from './expiry.js';
import type { Item } from './item.js';
import { later, MINUTE } from './time.js';

/** Enough for an owner to see that they chose the wrong zone, and to choose again. */
const SHORTEST_NOTICE = 10 * MINUTE;

/**
 * A day stays that day in the owner's new zone, and an exact time stays that instant. A day that is
 * over there, or nearly, keeps its instant too: no change of settings makes an order due on the spot.
 *
 * It is the same date to its owner, so reminders that were sent stay sent.
 */
export function moveToZone(item: Item, timeZone: string, now: Date): void {
  if (item.expiresOn === null) return;

  const expirationDate = endOfDay(item.expiresOn, timeZone);
  const isTooSoon = isExpired({ expirationDate }, later(now, SHORTEST_NOTICE));

  if (!isTooSoon || expirationDate > item.expirationDate) item.expirationDate = expirationDate;
}
