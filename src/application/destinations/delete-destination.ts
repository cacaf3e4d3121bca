import { screen } from '../../domain/destinations/admit.js';
import type { Destination } from '../../domain/destinations/destination.js';
import { AutoStoreError, InvalidInput, NotFound } from '../../domain/errors.js';
import { type Actor, BeyondRole } from '../../domain/sharing.js';
import { EVERY_ITEM } from '../../domain/specification.js';
import { isUuid } from '../../domain/text.js';
import type { User } from '../../domain/user.js';
import { asOwner } from '../as-owner.js';
import { inSlices } from '../in-slices.js';
import { againIfGivenUp, BulkChange } from '../items/bulk-change.js';
import { changeEach } from '../save-orders.js';
import type { Ports } from '../ports/ports.js';
import type { Stores } from '../ports/store.js';
import { reviveOrders } from './pass-on-change.js';

type DeletePorts = Pick<Ports, 'store' | 'clock'>;

/** With `moveTo`, its items, open orders and notices go to that one. Without, it must have none. */
export function deleteDestination(
  ports: DeletePorts,
  actor: Actor,
  id: string,
  moveTo?: string | null,
): Promise<void> {
  return againIfGivenUp(() =>
    asOwner(ports, actor.owner, async (tx, owner) => {
      await tx.destinations.beginChange(owner.id);

      const old = isUuid(id) ? await tx.destinations.lockForDeleting(owner.id, id) : null;
      if (old === null) throw new NotFound('destination');

      if (typeof moveTo === 'string') {
        const next = await findSuccessor(tx, { ...actor, owner }, old, moveTo);
        await moveItems(ports, tx, old, next);
        await moveOrders(ports, tx, old, next);
        if (old.kind === 'NONE') await reviveOrders(ports, tx, old, next);
        await tx.items.replaceInKnown(owner.id, 'orderUrl', old.target().url, next.target().url);
      } else {
        await requireUnused(tx, owner, old);
      }
      await tx.destinations.delete(old.id);
    }),
  );
}

/** Notices follow too, if they may. */
async function findSuccessor(
  tx: Stores,
  { owner, role }: Actor,
  old: Destination,
  id: string,
): Promise<Destination> {
  const others = (await tx.destinations.list(owner.id)).filter((one) => one.id !== old.id);
  const next = others.find((one) => one.id === id.toLowerCase());
  if (next === undefined) {
    throw new InvalidInput({ moveTo: 'Is not another of your destinations.' });
  }

  if (owner.isNotifiedAt(old.target())) {
    if (role !== 'OWNER') {
      throw new BeyondRole("The owner's notices go here, so only they can delete it.");
    }
    if (!next.takesNotices()) {
      const problem =
        'Your notices would go there too, and it takes none. Send them elsewhere first.';
      throw new InvalidInput({ moveTo: problem });
    }
    await tx.users.saveNotifyTarget(owner.id, next.target());
  }
  return next;
}

/** An item that has expired is moved too, or else it has become an order by the time those are. */
async function moveItems(
  { clock }: DeletePorts,
  tx: Stores,
  old: Destination,
  next: Destination,
): Promise<void> {
  const bulk = await BulkChange.begin(clock, tx, old.userId);
  const move = async (ids: string[]): Promise<void> => {
    const locked = await tx.items.lock(old.userId, ids, EVERY_ITEM);
    const items = locked.filter(({ destinationId }) => destinationId === old.id);

    for (const item of items) item.change({ ...item.details(), target: next.target() });
    await tx.items.update(items, clock.now());
  };

  for await (const ids of inSlices(await tx.items.idsGoingTo(old.userId, old.id))) {
    await bulk.slice(ids, () => move(ids));
  }
}

async function moveOrders(
  { clock }: DeletePorts,
  tx: Stores,
  old: Destination,
  next: Destination,
): Promise<void> {
  await tx.orders.beginBulkChange(old.userId);
  await changeEach(tx, await tx.orders.idsOpenFor(old), clock, (order, now) => {
    order.moveTo(next.id, now);
    if (order.status !== 'PENDING') return;

    screen(next, order, now);
    order.hurry(now);
  });

  const { url } = old.target();
  await changeEach(tx, await tx.orders.idsEditedToGoTo(old), clock, (order) => {
    if (order.editedItem?.target.url === url) order.receiveAs({ target: next.target() });
  });
}

/** Items are looked at first, so that one that expires meanwhile is found as an order. */
async function requireUnused(tx: Stores, owner: User, destination: Destination): Promise<void> {
  const items = (await tx.items.idsGoingTo(owner.id, destination.id)).length;
  const { orders, notices } = await tx.orders.countOpenFor(destination);

  const uses = [
    items > 0 && (items === 1 ? '1 item' : `${items} items`),
    orders > 0 && (orders === 1 ? '1 open order' : `${orders} open orders`),
    (notices > 0 || owner.isNotifiedAt(destination.target())) && 'your notices',
  ].filter(Boolean);
  if (uses.length === 0) return;

  const message = `It is in use, by ${uses.join(' and ')}. Give another destination as moveTo.`;
  throw new AutoStoreError('CONFLICT', message);
}
