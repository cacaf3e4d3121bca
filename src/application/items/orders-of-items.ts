import type { Item } from '../../domain/item.js';
import type { Order } from '../../domain/order.js';
import type { User } from '../../domain/user.js';
import type { Ports } from '../ports/ports.js';
import type { Stores } from '../ports/store.js';

/**
 * Each order with those that took its place when it was retried to another URL, oldest first.
 * @param read Gives those of some ids that exist.
 */
async function followOrders(
  orderIds: string[],
  read: (ids: string[]) => Promise<Order[]>,
): Promise<Map<string, Order[]>> {
  const lines = new Map(orderIds.map((id) => [id, [] as Order[]]));
  let awaited = lines;

  while (awaited.size > 0) {
    const next = new Map<string, Order[]>();

    for (const order of await read([...awaited.keys()])) {
      const line = awaited.get(order.id) ?? [];

      line.push(order);
      if (order.replacedByOrderId !== null) next.set(order.replacedByOrderId, line);
    }
    awaited = next;
  }
  return lines;
}

/** The orders that now stand for these items, by the items' ids. */
export async function findOrdersOfItems(
  { store, random }: Pick<Ports, 'store' | 'random'>,
  owner: User,
  itemIds: string[],
): Promise<Map<string, Order | undefined>> {
  const orderIds = new Map(itemIds.map((id) => [id, random.derivedId(id, 'order')]));
  const lines = await followOrders([...orderIds.values()], (ids) =>
    store.orders.find(owner.id, ids),
  );

  return new Map([...orderIds].map(([id, orderId]) => [id, lines.get(orderId)?.at(-1)]));
}

/** Locks the orders of an item, of which the last stands for it. */
export async function lockOrdersOf(tx: Stores, item: Item): Promise<Order[]> {
  const lines = await followOrders([item.orderId], (ids) => tx.orders.lock(item.userId, ids));
  return lines.get(item.orderId) ?? [];
}
