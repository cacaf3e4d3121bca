import { NotFound } from '../../domain/errors.js';
import { inStoreAt, isExpired } from '../../domain/expiry.js';
import { isUuid } from '../../domain/text.js';
import type { User } from '../../domain/user.js';
import { asOwner } from '../as-owner.js';
import type { Ports } from '../ports/ports.js';
import type { SavedItem } from './add-items.js';
import { changeItem, type ItemInput, readItemDetails } from './item-input.js';
import { saveItems } from './save-items.js';

export async function updateItem(
  ports: Pick<Ports, 'store' | 'clock' | 'guard' | 'policy'>,
  caller: User,
  id: string,
  input: ItemInput,
): Promise<SavedItem> {
  if (!isUuid(id)) throw new NotFound('item');

  return asOwner(ports, caller, async (tx, owner) => {
    // The lock settles a race with expiry, so the time is read after it is won.
    const [item] = await tx.items.lock(owner.id, [id], inStoreAt(ports.clock.now()));
    const now = ports.clock.now();
    if (item === undefined || isExpired(item, now)) throw new NotFound('item');

    const details = readItemDetails(ports, owner, input, { current: item.details() });
    const updated = changeItem(item, owner, details) ? [item] : [];
    const orderIds = await saveItems(ports, tx, owner, { updated }, now);
    const [order = null] = await tx.orders.find(owner.id, orderIds);

    return { item: item.snapshot(), order };
  });
}
