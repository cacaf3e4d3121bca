import type { Actor } from '../../domain/sharing.js';
import { asOwner } from '../as-owner.js';
import type { Ports } from '../ports/ports.js';
import { reachFor } from '../target-input.js';
import type { SavedItem } from './add-items.js';
import { changeItem, type ItemInput, readItemDetails } from './item-input.js';
import { lockItem } from './lock-item.js';
import { countOrderedAtOnce, requireRoom, storeChanges } from './save-items.js';

export function updateItem(
  ports: Pick<Ports, 'store' | 'clock' | 'guard' | 'policy'>,
  actor: Actor,
  id: string,
  input: ItemInput,
): Promise<SavedItem> {
  return asOwner(ports, actor.owner, async (tx, owner) => {
    const reach = await reachFor(ports, tx, actor, [input]);
    const { item, now } = await lockItem(ports.clock, tx, owner, id);

    const details = readItemDetails(reach, owner, input, { current: item.details() });
    const updated = changeItem(item, owner, details) ? [item] : [];
    await requireRoom(ports, tx, owner, { ordered: countOrderedAtOnce(updated, now) });

    const orderIds = await storeChanges(tx, { owner, role: actor.role }, updated, now);
    const [order = null] = await tx.orders.find(owner.id, orderIds);

    return { item: item.snapshot(), order };
  });
}
