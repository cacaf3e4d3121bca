import { NotFound } from '../../domain/errors.js';
import type { Item } from '../../domain/item.js';
import { isUuid } from '../../domain/text.js';
import type { User } from '../../domain/user.js';
import type { Ports } from '../ports/ports.js';
import type { Stores } from '../ports/store.js';
import { lockItem } from './lock-item.js';
import { lockOrdersOf } from './orders-of-items.js';

/** If this succeeds, the item is not ordered, unless its order was made ahead and has been attempted. */
export async function deleteItem(
  { store, clock }: Pick<Ports, 'store' | 'clock'>,
  owner: User,
  id: string,
): Promise<void> {
  if (!isUuid(id)) throw new NotFound('item');
  // Most have no order, and need no transaction.
  if (await store.items.delete(owner.id, id, clock.now(), false)) return;

  await store.transaction(async (tx) => {
    const { item, now } = await lockItem(clock, tx, owner, id);
    await deleteLocked(tx, item, now);
  });
}

export async function deleteLocked(tx: Stores, item: Item, now: Date): Promise<void> {
  const order = item.orderedAt && (await lockOrdersOf(tx, item)).at(-1);

  if (order?.status === 'PENDING' && !order.isAttempted()) {
    order.cancel(now);
    await tx.orders.save([order]);
  }
  await tx.items.delete(item.userId, item.id, now, true);
}
