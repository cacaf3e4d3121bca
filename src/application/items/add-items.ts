import { gtinOf } from '../../domain/barcodes/gtin.js';
import { InvalidInput } from '../../domain/errors.js';
import type { ItemDetails, ItemSnapshot } from '../../domain/item.js';
import type { Order } from '../../domain/order.js';
import type { Actor } from '../../domain/sharing.js';
import type { User } from '../../domain/user.js';
import { onceAsOwner } from '../as-owner.js';
import type { Ports } from '../ports/ports.js';
import { namesDestination, type Reach, reachFor } from '../target-input.js';
import { type ItemInput, newItem, readItemDetails } from './item-input.js';
import { isOrderedAtOnce, saveNewItems } from './save-items.js';

export const MAX_ITEMS_PER_CALL = 1000;

type AddPorts = Pick<Ports, 'store' | 'clock' | 'random' | 'guard' | 'policy'>;

/** An item that was saved, and its order if that was due. */
export interface SavedItem {
  item: ItemSnapshot;
  order: Order | null;
}

export interface SavedItems {
  items: ItemSnapshot[];
  orders: Order[];
}

export async function addItem(
  ports: AddPorts,
  actor: Actor,
  input: ItemInput,
  idempotencyKey?: string | null,
): Promise<SavedItem> {
  if (
    typeof idempotencyKey !== 'string' &&
    !namesDestination(input) &&
    !gtinOf(input.sku?.trim() ?? null)
  ) {
    const { owner, role } = actor;
    const now = ports.clock.now();
    const reach = { guard: ports.guard, role, destinations: [] };
    const item = newItem(ports, owner, readItemDetails(reach, owner, input), now);
    const limit = ports.policy.maxItemsPerUser;

    // Most adds need no transaction: no key to take, no destination to lock, no order to make,
    // no barcode to remember.
    if (!isOrderedAtOnce(item, now) && (await ports.store.items.tryQuickAdd(item, owner, limit))) {
      return { item: item.snapshot(), order: null };
    }
  }

  const { items, orders } = await add(ports, actor, [input], idempotencyKey, (reach, owner) => [
    readItemDetails(reach, owner, input),
  ]);
  return { item: items[0] as ItemSnapshot, order: orders[0] ?? null };
}

/** Adds all of the items, or none. */
export async function addItems(
  ports: AddPorts,
  actor: Actor,
  inputs: ItemInput[],
  idempotencyKey?: string | null,
): Promise<SavedItems> {
  if (inputs.length > MAX_ITEMS_PER_CALL) {
    const problem = `${inputs.length} are too many. Add at most ${MAX_ITEMS_PER_CALL}, or import a file.`;
    throw new InvalidInput({ inputs: problem });
  }

  return add(ports, actor, inputs, idempotencyKey, (reach, owner) => readAll(reach, owner, inputs));
}

async function add(
  ports: AddPorts,
  actor: Actor,
  inputs: ItemInput[],
  key: string | null | undefined,
  read: (reach: Reach, owner: User) => ItemDetails[],
): Promise<SavedItems> {
  const once = { key, request: { inputs } };

  const { items, orderIds } = await onceAsOwner(ports, actor, once, async (tx, owner) => {
    const reach = await reachFor(ports, tx, actor, inputs);
    const now = ports.clock.now();
    const added = read(reach, owner).map((details) => newItem(ports, owner, details, now));

    if (added.some((item) => isOrderedAtOnce(item, now))) await tx.orders.beginPlacing(owner.id);
    const orderIds = await saveNewItems(ports, tx, owner, added, now);

    return { items: added.map((item) => item.snapshot()), orderIds };
  });

  const orders = await ports.store.orders.find(actor.owner.id, orderIds);
  const byId = new Map(orders.map((order) => [order.id, order]));
  return { items, orders: orderIds.flatMap((id) => byId.get(id) ?? []) };
}

/** Names each wrong field by its path, as in `inputs.3.name`. */
function readAll(reach: Reach, owner: User, inputs: ItemInput[]): ItemDetails[] {
  const problems: Record<string, string> = {};

  const details = inputs.flatMap((input, index) => {
    try {
      return readItemDetails(reach, owner, input);
    } catch (error) {
      if (!(error instanceof InvalidInput)) throw error;
      for (const [field, problem] of Object.entries(error.fields)) {
        problems[`inputs.${index}.${field}`] = problem;
      }
      return [];
    }
  });

  if (details.length < inputs.length) throw new InvalidInput(problems);
  return details;
}
