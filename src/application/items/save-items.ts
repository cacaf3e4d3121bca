import { AutoStoreError } from '../../domain/errors.js';
import { isExpired } from '../../domain/expiry.js';
import type { Item } from '../../domain/item.js';
import type { User } from '../../domain/user.js';
import type { Ports } from '../ports/ports.js';
import type { Stores } from '../ports/store.js';

/**
 * Stores new and changed items. Those already expired are ordered and not kept, in the same
 * transaction. Returns the ids of their orders.
 */
export async function saveItems(
  ports: Pick<Ports, 'policy'>,
  tx: Stores,
  owner: User,
  { added = [], updated = [] }: { added?: Item[]; updated?: Item[] },
  now: Date,
): Promise<string[]> {
  await requireRoom(ports, tx, owner, added.filter((item) => !isExpired(item, now)).length);

  const expired = [...added, ...updated].filter((item) => isExpired(item, now));

  await tx.items.add(added, now);
  await tx.items.update(updated, now);
  await tx.items.expire(
    expired.map(({ id }) => id),
    now,
  );
  return expired.map((item) => item.orderId);
}

export async function requireRoom(
  { policy }: Pick<Ports, 'policy'>,
  tx: Stores,
  owner: User,
  more: number,
): Promise<void> {
  const limit = policy.maxItemsPerUser;
  if (more === 0 || (await tx.items.hasRoom(owner.id, more, limit))) return;

  const message = `A user may have at most ${limit} items (MAX_ITEMS_PER_USER). Delete some first.`;
  throw new AutoStoreError('CONFLICT', message);
}
