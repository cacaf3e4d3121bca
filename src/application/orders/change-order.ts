import { type Destination, MAIL_GATHER_TIME } from '../../domain/destinations/destination.js';
import { AutoStoreError, InvalidInput, NotFound } from '../../domain/errors.js';
import type { Order } from '../../domain/order.js';
import { requireValid } from '../../domain/problem.js';
import { type Actor, urlShownTo } from '../../domain/sharing.js';
import { destinationIdOf, type Target } from '../../domain/target.js';
import { isUuid } from '../../domain/text.js';
import { later } from '../../domain/time.js';
import type { User } from '../../domain/user.js';
import { asOwner } from '../as-owner.js';
import { MAX_PAGE_SIZE } from '../limits.js';
import type { Ports } from '../ports/ports.js';
import type { Stores } from '../ports/store.js';
import { readAllowedTarget } from '../target-input.js';
import { saveOrders } from '../save-orders.js';

export type ChangePorts = Pick<Ports, 'store' | 'clock'>;

export interface OrderChange {
  tx: Stores;
  owner: User;
  order: Order;
  /** The owner's, none of which can be deleted meanwhile. */
  destinations: Destination[];
  /** The order's own, unless it has none or that has been deleted. */
  destination: Destination | undefined;
  now: Date;
}

/** Returns the order that will be sent: the same one, or its successor if the URL is another. */
export function retryOrder(
  ports: ChangePorts & Pick<Ports, 'random' | 'guard'>,
  { owner, role }: Actor,
  id: string,
  newUrl?: string | null,
): Promise<Order> {
  return changeOrder(ports, owner, id, async ({ tx, order, destinations, destination, now }) => {
    const current = order.target();
    const url = newUrl ?? urlShownTo(role, current.url);
    const { orderUrl: target } = requireValid({
      orderUrl: readAllowedTarget({ ...ports, destinations, role }, url, current),
    });
    const next = destinations.find(({ id }) => id === destinationIdOf(target.url));
    requireSendable(target, next);

    // Another URL is no way round an approval that its own destination has come to need.
    if (destination) order.requireApproval(destination.recipient(), destination.needsApproval, now);

    let result = order;
    if (target.url === order.url && target.url === current.url) {
      // Credentials are not part of the body, so correcting them keeps the order and its id.
      order.retry(now);
      order.credentials = target.credentials;
    } else {
      result = order.replace(ports.random.derivedId(order.id, 'retry'), target, now);
    }

    result.requireApproval(next?.recipient() ?? target.origin, next?.needsApproval ?? false, now);
    if (next?.kind === 'EMAIL') result.gatherUntil(later(now, MAIL_GATHER_TIME));

    await saveOrders(tx, [...new Set([order, result])], now);
    return result;
  });
}

export function cancelOrder(ports: ChangePorts, caller: User, id: string): Promise<Order> {
  return changeOrder(ports, caller, id, async ({ tx, order, now }) => {
    order.cancel(now);
    await tx.orders.save([order]);
    return order;
  });
}

/** All of them, or none. Those that are not held, or are in doubt, come back as they are. */
export async function approveOrders(
  ports: ChangePorts,
  caller: User,
  givenIds: string[],
): Promise<Order[]> {
  if (givenIds.length > MAX_PAGE_SIZE) {
    throw new InvalidInput({ ids: `Approve at most ${MAX_PAGE_SIZE} orders at a time.` });
  }
  const ids = [...new Set(givenIds.map((id) => id.toLowerCase()))];
  if (!ids.every(isUuid)) throw new NotFound('order');

  return asOwner(ports, caller, async (tx, owner) => {
    const destinations = await tx.destinations.lockShared(owner.id);
    await tx.orders.beginBulkChange(owner.id);
    const orders = await tx.orders.lock(owner.id, ids);
    if (orders.length < ids.length) throw new NotFound('order');

    const now = ports.clock.now();
    for (const order of orders) {
      const destination = destinations.find(({ id }) => id === order.destinationId);
      order.approve(destination?.recipient() ?? order.origin, now);
    }

    await tx.orders.save(orders);
    return orders.sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id));
  });
}

/** Runs a transaction in which one of the owner's orders is locked. */
export function changeOrder<Result>(
  ports: ChangePorts,
  caller: User,
  id: string,
  change: (change: OrderChange) => Promise<Result>,
): Promise<Result> {
  return asOwner(ports, caller, async (tx, owner) => {
    const destinations = await tx.destinations.lockShared(owner.id);
    const [order] = isUuid(id) ? await tx.orders.lock(owner.id, [id]) : [];
    if (order === undefined) throw new NotFound('order');

    const destination = destinations.find((each) => each.id === order.destinationId);
    return change({ tx, owner, order, destinations, destination, now: ports.clock.now() });
  });
}

function requireSendable({ url }: Target, destination: Destination | undefined): void {
  if (destinationIdOf(url) === null || (destination && destination.kind !== 'NONE')) return;

  const reason = destination ? 'never orders anything' : 'has been deleted';
  throw new AutoStoreError('CONFLICT', `That destination ${reason}. Give another as orderUrl.`);
}
