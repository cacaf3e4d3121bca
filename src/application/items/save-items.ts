import { AutoStoreError } from '../../domain/errors.js';
import { isExpired } from '../../domain/expiry.js';
import type { Item } from '../../domain/item.js';
import { isToOrder } from '../../domain/order-ahead.js';
import type { Actor } from '../../domain/sharing.js';
import type { User } from '../../domain/user.js';
import type { Ports } from '../ports/ports.js';
import type { Stores } from '../ports/store.js';
import { reviseOrders } from './revise-orders.js';

type LimitPorts = Pick<Ports, 'policy'>;

// Each of these orders the items that are due in the same transaction, and returns the ids of their
// orders. Items that have already expired are not kept.

/** Like `storeNewItems`, if the owner's limits allow it. */
export async function saveNewItems(
  ports: LimitPorts,
  tx: Stores,
  owner: User,
  items: Item[],
  now: Date,
): Promise<string[]> {
  await requireRoom(ports, tx, owner, {
    added: items.filter((item) => takesRoom(item, now)).length,
    ordered: countOrderedAtOnce(items, now),
  });
  return storeNewItems(tx, items, now);
}

export async function storeNewItems(tx: Stores, items: Item[], now: Date): Promise<string[]> {
  await tx.items.add(items, now);
  await tx.items.remember(items);
  return orderDue(tx, items, now);
}

export async function storeChanges(
  tx: Stores,
  changer: Pick<Actor, 'owner' | 'role'>,
  items: Item[],
  now: Date,
): Promise<string[]> {
  await reviseOrders(tx, changer, items, now);
  await tx.items.update(items, now);
  await tx.items.remember(items);
  return orderDue(tx, items, now);
}

async function orderDue(tx: Stores, items: Item[], now: Date): Promise<string[]> {
  const due = items.filter((item) => isDue(item, now));
  const expired = due.filter((item) => isExpired(item, now));
  const ahead = due.filter((item) => !isExpired(item, now));
  const idsOf = (some: Item[]): string[] => some.map(({ id }) => id);

  await tx.outbox.placeAmong('expiry', idsOf(expired), now);
  await tx.outbox.placeAmong('orderAhead', idsOf(ahead), now);

  for (const item of ahead) Object.assign(item, { orderAt: null, orderedAt: now });
  return due.map((item) => item.orderId);
}

export function countOrderedAtOnce(items: Item[], now: Date): number {
  return items.filter((item) => isOrderedAtOnce(item, now)).length;
}

export function isOrderedAtOnce(item: Item, now: Date): boolean {
  return item.orderedAt === null && isDue(item, now);
}

function isDue(item: Item, now: Date): boolean {
  return isExpired(item, now) || isToOrder(item, now);
}

/** A new item that is ordered at once does not stay, but its replacement will. */
export function takesRoom(item: Item, now: Date): boolean {
  return !isExpired(item, now) || item.shelfLife !== null;
}

/**
 * Only the orders that are pending already count against a save, so that an import of any legal
 * size can go through.
 */
export async function requireRoom(
  { policy }: LimitPorts,
  tx: Stores,
  owner: User,
  { added = 0, ordered }: { added?: number; ordered: number },
): Promise<void> {
  const { maxItemsPerUser: maxItems, maxPendingOrdersPerUser: maxPending } = policy;

  if (ordered > 0 && (await tx.orders.hasPending(owner.id, maxPending))) {
    const message =
      `This would be ordered at once, and you have ${maxPending} or more orders pending ` +
      '(MAX_PENDING_ORDERS_PER_USER). Wait for them, or cancel some.';
    throw new AutoStoreError('CONFLICT', message);
  }

  if (added > 0 && !(await tx.items.hasRoom(owner.id, added, maxItems))) {
    const message = `A user may have at most ${maxItems} items (MAX_ITEMS_PER_USER). Delete some first.`;
    throw new AutoStoreError('CONFLICT', message);
  }
}
