import { screen } from '../../domain/destinations/admit.js';
import type { Destination } from '../../domain/destinations/destination.js';
import { inheritedFields, type Item } from '../../domain/item.js';
import { scheduleOrder, timeToOrder } from '../../domain/order-ahead.js';
import type { Order } from '../../domain/order.js';
import { quote } from '../../domain/problem.js';
import { type Actor, BeyondRole, isAtLeast } from '../../domain/sharing.js';
import type { User } from '../../domain/user.js';
import { saveOrders } from '../save-orders.js';
import type { Stores } from '../ports/store.js';
import { lockOrdersOf } from './orders-of-items.js';

/** Passes the edits of items on to the orders that were made ahead for them. */
export async function reviseOrders(
  tx: Stores,
  { owner, role }: Pick<Actor, 'owner' | 'role'>,
  items: Item[],
  now: Date,
): Promise<void> {
  for (const item of items.filter(({ orderedAt }) => orderedAt !== null)) {
    const orders = await lockOrdersOf(tx, item);
    const order = orders.at(-1);
    if (order === undefined) continue;

    const isAttempted = orders.some((one) => one.isAttempted());
    if (!isAttempted && isTakenBack(owner, item, order, now)) {
      if (!isAtLeast(role, 'MANAGER')) await requireNoHoldLifted(tx, item, order);

      // The right order needs its id.
      await tx.orders.delete(orders);
      item.orderedAt = null;
      scheduleOrder(item, owner.timeZone);
      continue;
    }

    // One that its owner has sent elsewhere stays as they made it.
    if (isAttempted || order.hold === 'RESTORED' || orders.length > 1) {
      order.receiveAs({ ...inheritedFields(item), target: item.details().target });
    } else {
      await revise(tx, item, order, now);
    }
    await saveOrders(tx, [order], now);
    await tx.orders.forget(orders);
  }
}

function isTakenBack(owner: User, item: Item, order: Order, now: Date): boolean {
  if (timeToOrder(item, owner.timeZone) <= now) return false;

  // One from a backup may have gone out since. Only a later date says that it was not due.
  return order.hold !== 'RESTORED' || item.expirationDate > new Date(order.item.expirationDate);
}

/** Taking an order back ends its hold, unless the next order would be held as well. */
async function requireNoHoldLifted(tx: Stores, item: Item, { hold }: Order): Promise<void> {
  if (hold === null) return;

  if ((await destinationOf(tx, item))?.needsApproval) return;

  const message = `The order for ${quote(item.name)} has a hold, so only a manager can postpone it.`;
  throw new BeyondRole(message);
}

async function revise(tx: Stores, item: Item, order: Order, now: Date): Promise<void> {
  const destination = await destinationOf(tx, item);

  order.revise(item.snapshot(), item.details().target, now);
  order.firstExpiry = item.firstExpiry;

  // An order that was cancelled for going nowhere must not cost the item its real one.
  if (order.isForgone && destination?.kind !== 'NONE') order.retry(now);
  if (destination && order.status === 'PENDING') screen(destination, order, now);
}

async function destinationOf(
  tx: Stores,
  { destinationId }: Item,
): Promise<Destination | undefined> {
  return (await tx.destinations.findAmong(destinationId === null ? [] : [destinationId]))[0];
}
