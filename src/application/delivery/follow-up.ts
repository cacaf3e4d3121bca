import { inheritedFields, type Item } from '../../domain/item.js';
import { failureNotice } from '../../domain/notice.js';
import type { Attempt, Order } from '../../domain/order.js';
import { replacementDate } from '../../domain/restocking.js';
import { later } from '../../domain/time.js';
import type { User } from '../../domain/user.js';
import { newItem } from '../items/item-input.js';
import type { Outcome } from '../ports/outbox.js';
import type { Ports } from '../ports/ports.js';
import type { Stores } from '../ports/store.js';
import { noticeFor } from './notice-for.js';

type ClosedOrder = Pick<Order, 'id' | 'item' | 'url' | 'origin' | 'credentials' | 'firstExpiry'>;

/** What follows from an order's end: a replacement if it was accepted, a notice if it failed. */
export interface FollowUp {
  replacement: Item | null;
  notices: Order[];
}

export function needsFollowUp({ order, verdict }: Outcome): boolean {
  if (order.notice !== null) return false;
  if (verdict.status === 'ACCEPTED') return order.item.shelfLife !== null;
  return verdict.status === 'FAILED';
}

/** @param attempt The one that ended it. */
export function followUpOf(
  ports: Pick<Ports, 'random'>,
  owner: User,
  order: ClosedOrder,
  attempt: Attempt,
  now: Date,
): FollowUp {
  if (attempt.error === null) {
    return { replacement: replacementFor(ports, owner, order, attempt, now), notices: [] };
  }

  const notice = failureNotice(order.id, order.item, attempt);
  return { replacement: null, notices: noticeFor(ports, owner, order.item, notice, now) };
}

/** The item limit does not apply to a replacement. */
export async function storeFollowUps(tx: Stores, followUps: FollowUp[], now: Date): Promise<void> {
  const replacements = followUps.flatMap(({ replacement }) => replacement ?? []);

  await tx.items.add(replacements, now);
  await tx.orders.save(followUps.flatMap(({ notices }) => notices));
}

/**
 * It is a new purchase, so its id is drawn. One derived from the order's would come again after a
 * restore, and a supplier that de-duplicates would ship nothing.
 */
function replacementFor(
  ports: Pick<Ports, 'random'>,
  owner: User,
  { item, url, origin, credentials, firstExpiry }: ClosedOrder,
  { attemptedAt, durationMs }: Attempt,
  now: Date,
): Item | null {
  const { shelfLife } = item;
  if (shelfLife === null) return null;

  const acceptedAt = later(new Date(attemptedAt), durationMs);
  const date = replacementDate(
    { ...item, shelfLife, firstExpiry },
    owner.timeZone,
    now,
    acceptedAt,
  );
  const details = {
    ...inheritedFields(item),
    expiration: date.expiration,
    destination: { url, origin, credentials },
  };
  const replacement = newItem(ports, owner, details, now);

  replacement.firstExpiry = date.firstExpiry;
  return replacement;
}
