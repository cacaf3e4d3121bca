import { InvalidInput } from '../../domain/errors.js';
import type { Item, ItemDetails } from '../../domain/item.js';
import { quote } from '../../domain/problem.js';
import type { Actor } from '../../domain/sharing.js';
import { isUuid } from '../../domain/text.js';
import type { User } from '../../domain/user.js';
import { asOwner } from '../as-owner.js';
import { inSlices } from '../in-slices.js';
import type { Ports } from '../ports/ports.js';
import type { Stores } from '../ports/store.js';
import type { Clock } from '../ports/system.js';
import { type Reach, reachFor } from '../target-input.js';
import { MAX_ITEMS_PER_CALL, type SavedItems } from './add-items.js';
import { againIfGivenUp, BulkChange, nextDueAt } from './bulk-change.js';
import { deleteLocked } from './delete-item.js';
import { changeItem, type ItemInput, readItemDetails } from './item-input.js';
import { countOrderedAtOnce, requireRoom, storeChanges } from './save-items.js';

// Each of these changes all of its items or none, and passes over those that are not in the store.

export async function updateItems(
  ports: Pick<Ports, 'store' | 'clock' | 'guard' | 'policy'>,
  actor: Actor,
  givenIds: string[],
  input: ItemInput,
): Promise<SavedItems> {
  const ids = readIds(givenIds);

  return againIfGivenUp(() =>
    asOwner(ports, actor.owner, async (tx, owner) => {
      const reach = await reachFor(ports, tx, actor, [input]);
      const items: Item[] = [];
      const changed: Item[] = [];
      const orderIds: string[] = [];

      await changeInSlices(ports.clock, tx, owner, ids, async (locked, now) => {
        const updated = locked.filter((item) =>
          changeItem(item, owner, readChange(reach, owner, input, item)),
        );

        // Only the orders that were pending before count against it.
        if (orderIds.length === 0) {
          await requireRoom(ports, tx, owner, { ordered: countOrderedAtOnce(updated, now) });
        }

        orderIds.push(...(await storeChanges(tx, { owner, role: actor.role }, updated, now)));
        items.push(...locked);
        changed.push(...updated);
      });

      // The newest item of a barcode is the one to remember, and the slices went by date.
      await tx.items.remember(changed);

      return {
        items: items.map((item) => item.snapshot()),
        orders: await tx.orders.find(owner.id, orderIds),
      };
    }),
  );
}

/** Returns the ids of those that it deleted. */
export async function deleteItems(
  ports: Pick<Ports, 'store' | 'clock'>,
  caller: User,
  givenIds: string[],
): Promise<string[]> {
  const ids = readIds(givenIds);

  return againIfGivenUp(() =>
    asOwner(ports, caller, async (tx, owner) => {
      const deleted: string[] = [];

      await changeInSlices(ports.clock, tx, owner, ids, async (items, now) => {
        for (const item of items) await deleteLocked(tx, item, now);
        deleted.push(...items.map(({ id }) => id));
      });

      return deleted;
    }),
  );
}

function readIds(ids: string[]): string[] {
  if (ids.length <= MAX_ITEMS_PER_CALL) return ids.filter(isUuid);
  throw new InvalidInput({
    ids: `${ids.length} are too many. Give at most ${MAX_ITEMS_PER_CALL}.`,
  });
}

async function changeInSlices(
  clock: Clock,
  tx: Stores,
  owner: User,
  ids: string[],
  change: (items: Item[], now: Date) => Promise<void>,
): Promise<void> {
  const bulk = await BulkChange.begin(clock, tx, owner.id);
  const items = await tx.items.findAmong(owner.id, ids);
  const latestFirst = items.sort((a, b) => nextDueAt(b).getTime() - nextDueAt(a).getTime());

  for await (const slice of inSlices(latestFirst.map(({ id }) => id))) {
    await bulk.slice(slice, change);
  }
}

/** A lead that suits most items may be too long for one, so that refusal says which. */
function readChange(reach: Reach, owner: User, input: ItemInput, item: Item): ItemDetails {
  try {
    return readItemDetails(reach, owner, input, { current: item.details() });
  } catch (error) {
    const problem = error instanceof InvalidInput && error.fields.orderDaysBefore;
    if (!problem) throw error;

    throw new InvalidInput({
      ...error.fields,
      orderDaysBefore: `For ${quote(item.name)}: ${problem}`,
    });
  }
}
