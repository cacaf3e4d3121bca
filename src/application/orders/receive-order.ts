import { readExpiration } from '../../domain/dates/read-expiration.js';
import { AutoStoreError, InvalidInput } from '../../domain/errors.js';
import { inStoreAt, isExpired } from '../../domain/expiry.js';
import {
  inheritedFields,
  type Item,
  type ItemDetails,
  type ItemSnapshot,
} from '../../domain/item.js';
import { spareFromOrderingAtOnce } from '../../domain/order-ahead.js';
import type { Order } from '../../domain/order.js';
import { quote, requireValid } from '../../domain/problem.js';
import type { Actor, Role } from '../../domain/sharing.js';
import { destinationIdOf, type Target } from '../../domain/target.js';
import type { User } from '../../domain/user.js';
import { FIELD_READERS } from '../items/field-readers.js';
import { changeItem, newItem } from '../items/item-input.js';
import { replacementFor } from '../items/replacement.js';
import { saveNewItems, storeChanges } from '../items/save-items.js';
import type { Ports } from '../ports/ports.js';
import { changeOrder, type ChangePorts, type OrderChange } from './change-order.js';

type ReceivePorts = ChangePorts & Pick<Ports, 'random'>;

export interface OrderWithItem {
  order: Order;
  item: ItemSnapshot | null;
}

/** What stands on the pack. */
export interface PackInput {
  expirationDate?: string | null;
  lot?: string | null;
}

type Pack = Partial<Pick<ItemDetails, 'expiration' | 'lot'>>;

/** Takes the owner's word that an order in doubt arrived. What follows is as after any acceptance. */
export function acceptOrder(ports: ReceivePorts, caller: User, id: string): Promise<Order> {
  return changeOrder(ports, caller, id, async ({ tx, owner, order, destination, now }) => {
    order.accept(destination?.confirmsReceipt ?? false, now);

    const replacement =
      order.receipt === null ? replacementFor(ports, owner, order, now, now) : null;
    order.replacementItemId = replacement?.id ?? null;

    await tx.orders.save([order]);
    await tx.events.addForOrders('ordered', [order], now);
    await tx.items.add(replacement ? [replacement] : [], now);
    return order;
  });
}

export function strikeOffOrder(ports: ChangePorts, caller: User, id: string): Promise<Order> {
  return changeOrder(ports, caller, id, async ({ tx, order, now }) => {
    order.strikeOff(now);
    await tx.orders.save([order]);
    return order;
  });
}

/** Adds the replacement, or corrects the one that acceptance added. A second time changes nothing. */
export function receiveOrder(
  ports: ReceivePorts,
  actor: Actor,
  id: string,
  input: PackInput,
): Promise<OrderWithItem> {
  return changeOrder(ports, actor.owner, id, async (change) => {
    const { tx, owner, order, now } = change;
    const pack = readPack(input, owner, now);
    const isFirstTime = order.receive(now);
    let item: Item | null = null;

    if (order.replacementItemId !== null) {
      item = await correct(change, actor.role, order.replacementItemId, isFirstTime ? pack : {});
    } else if (isFirstTime) {
      item = itemFrom(ports, change, pack);
      order.replacementItemId = item?.id ?? null;
      await tx.items.add(item ? [item] : [], now);
    }

    await tx.orders.save([order]);
    return { order, item: item?.snapshot() ?? null };
  });
}

/** Makes a new item of a cancelled order's, with the date that it should have had. */
export function putBackItem(
  ports: ReceivePorts & Pick<Ports, 'policy'>,
  caller: User,
  id: string,
  expirationDate: string,
): Promise<OrderWithItem> {
  return changeOrder(ports, caller, id, async (change) => {
    const { tx, owner, order, now } = change;
    const pack = { ...readPack({ expirationDate }, owner, now), lot: order.item.lot ?? null };

    if (await tx.items.find(owner.id, order.item.id, inStoreAt(now))) {
      throw new AutoStoreError(
        'CONFLICT',
        'Its item is still in the store. Change its date there.',
      );
    }

    const item = itemFrom(ports, change, pack) as Item;
    order.putBack(item.id);
    await saveNewItems(ports, tx, owner, [item], now);
    await tx.orders.save([order]);
    return { order, item: item.snapshot() };
  });
}

function readPack(input: PackInput, owner: User, now: Date): Pack {
  const text = input.expirationDate ?? undefined;
  const { expirationDate: expiration, lot } = requireValid({
    expirationDate: text === undefined ? undefined : readExpiration(text, owner.timeZone),
    lot: FIELD_READERS.lot(input.lot ?? null),
  });

  if (expiration && isExpired(expiration, now)) {
    const problem = `${quote(text ?? '')} is past, and the item would be ordered again at once.`;
    throw new InvalidInput({ expirationDate: problem });
  }
  return { ...(expiration && { expiration }), ...(lot !== null && { lot }) };
}

/** With the pack's date, or else by the shelf life. Null if there is neither. */
function itemFrom(
  ports: ReceivePorts,
  { owner, order, destinations, now }: OrderChange,
  { expiration, lot = null }: Pack,
): Item | null {
  const exists = ({ url }: Target): boolean =>
    destinationIdOf(url) === null || destinations.some((one) => one.target().url === url);

  const fields = inheritedFields(order.editedItem ?? order.item);
  const target = [order.editedItem?.target, order.target()].find((one) => one && exists(one));
  if (!expiration && fields.shelfLife === null) return null;
  if (target === undefined) {
    throw new AutoStoreError('CONFLICT', 'Its destination has been deleted. Add the item anew.');
  }

  const { usedUpAt, firstExpiry } = order;
  const old = { item: { ...order.item, ...fields }, ...target, usedUpAt, firstExpiry };
  const item = expiration
    ? newItem(ports, owner, { ...fields, target, expiration }, now)
    : (replacementFor(ports, owner, old, now, now) as Item);

  item.change({ ...item.details(), lot });
  spareFromOrderingAtOnce(item, now);
  return item;
}

/** One that is gone stays gone. */
async function correct(
  { tx, owner, now }: OrderChange,
  role: Role,
  id: string,
  pack: Pack,
): Promise<Item | null> {
  const [item] = await tx.items.lock(owner.id, [id], inStoreAt(now));
  if (item === undefined) return null;

  if (changeItem(item, owner, { ...item.details(), ...pack })) {
    spareFromOrderingAtOnce(item, now);
    await storeChanges(tx, { owner, role }, [item], now);
  }
  return item;
}
