import { type FilterQuery, LockMode, raw } from '@mikro-orm/core';
import type { Likeness, LikenessQuery } from '../../../application/ports/item-store.js';
import type {
  DestinationKey,
  OpenCounts,
  OrderStore,
  UntoldHolds,
} from '../../../application/ports/order-store.js';
import { Order } from '../../../domain/order.js';
import { targetOf } from '../../../domain/target.js';
import { lockOwnerFor } from '../connection/owner-locks.js';
import { findLikenesses } from '../items/likenesses.js';
import { type Session, signalDue } from '../connection/session.js';
import { countOrders, listOrders } from './list-orders.js';
import { loadOrders } from './load-orders.js';

const PENDING = "orders where user_id = $1 and status = 'PENDING' and notice is null";

const GOING_TO = 'select id from orders where user_id = $1 and origin = $2';
const PENDING_FOR = `${GOING_TO} and status = 'PENDING'`;
const IN_FLIGHT_FOR = `
  ${PENDING_FOR} and next_attempt_at > $3 and lease_id is not null and (may_have_arrived or not $4)
  limit 1`;
const WAITING_FOR = `${PENDING_FOR} and (lease_id is null or next_attempt_at <= $3)`;
const FORGONE_FOR = `
  ${GOING_TO} and status = 'CANCELLED' and is_forgone
    and (item ->> 'id')::uuid in (select id from items where user_id = $1 and ordered_at is not null)`;
const OPEN_FOR = `
  ${PENDING_FOR}
  union ${GOING_TO} and status = 'FAILED' and notice is null
  union ${GOING_TO} and receipt = 'AWAITED'
  union ${GOING_TO} and follow_up_at is not null`;

const EDITED =
  "select id from orders where user_id = $1 and edited_item -> 'target' ->> 'url' = $2";
const EDITED_TO_GO_TO = `
  ${EDITED} and status in ('PENDING', 'FAILED') and notice is null
  union ${EDITED} and receipt = 'AWAITED'`;

const AWAITED_IN = `
  select id from orders
  where user_id = $1 and receipt = 'AWAITED' and coalesce(edited_item, item) ->> 'category' = $2`;

const COUNT_OPEN_FOR = `
  select (count(*) - count(notice))::int as orders, count(notice)::int as notices
  from orders where id = any(array(${OPEN_FOR}))`;

const PLACED_AMONG = `
  select id from orders where id = any($1) and (user_id = $2) is true and not (
    status = 'CANCELLED' and attempts = '[]' and (item ->> 'expirationDate')::timestamptz > $3
    and item ->> 'orderedAt' is not null
    and num_nonnulls(used_up_at, replaced_by_order_id, replacement_item_id) = 0
  )`;

const FIRST_AWAITED = `
  select id from orders
  where user_id = $1 and receipt = 'AWAITED' and coalesce(edited_item, item) ->> 'sku' = any($2)
  order by created_at, id limit 1`;

const FIRST_PENDING = `
  select id from ${PENDING} and coalesce(edited_item, item) ->> 'sku' = any($2)
  order by created_at, id limit 1`;

const UNTOLD_HOLDS = `
  select user_id as "ownerId", min(untold_since) as first, max(untold_since) as last
  from orders where untold_since is not null group by user_id`;

const MARK_HOLDS_TOLD = `
  with told as (
    update orders set untold_since = null where id = any(array(
      select id from orders where user_id = $1 and untold_since is not null for update skip locked
    )) returning id, hold, created_at
  )
  select id, (count(*) over ())::int from told
  order by hold = 'UNKNOWN_OUTCOME' desc, created_at limit 1`;

export class PostgresOrderStore implements OrderStore {
  constructor(private readonly session: Session) {}

  async find(ownerId: string, ids: string[]): Promise<Order[]> {
    if (ids.length === 0) return [];
    return this.session.orm((em) => em.find(Order, listed(ownerId, ids)));
  }

  async findAwaited(ownerId: string, skus: string[]): Promise<Order | null> {
    const rows = await this.session.query<{ id: string }>(FIRST_AWAITED, [ownerId, skus]);
    return (await loadOrders(this.session, rows))[0] ?? null;
  }

  async findPending(ownerId: string, skus: string[]): Promise<Order | null> {
    const rows = await this.session.query<{ id: string }>(FIRST_PENDING, [ownerId, skus]);
    return (await loadOrders(this.session, rows))[0] ?? null;
  }

  async placedAmong(ownerId: string, ids: string[], now: Date): Promise<Set<string>> {
    return new Set(await this.ids(PLACED_AMONG, [ids, ownerId, now]));
  }

  list(...query: Parameters<OrderStore['list']>): Promise<Order[]> {
    return listOrders(this.session, ...query);
  }

  count(...query: Parameters<OrderStore['count']>): Promise<number> {
    return countOrders(this.session, ...query);
  }

  beginPlacing(ownerId: string): Promise<void> {
    return lockOwnerFor(this.session, 'placingOrders', ownerId);
  }

  beginBulkChange(ownerId: string): Promise<void> {
    return lockOwnerFor(this.session, 'manyOrders', ownerId);
  }

  async hasPending(ownerId: string, count: number): Promise<boolean> {
    const rows = await this.session.query(`select from ${PENDING} offset $2 limit 1`, [
      ownerId,
      count - 1,
    ]);
    return rows.length > 0;
  }

  lock(ownerId: string, ids: string[]): Promise<Order[]> {
    return this.lockWhere('(user_id = $2 and notice is null) is true', [ids, ownerId]);
  }

  lockAmong(ids: string[]): Promise<Order[]> {
    return this.lockWhere('true', [ids]);
  }

  forget(orders: Order[]): Promise<void> {
    return this.session.orm((em) => {
      for (const order of orders) em.getUnitOfWork().unsetIdentity(order);
      return Promise.resolve();
    });
  }

  async save(orders: Order[]): Promise<void> {
    if (orders.length === 0) return;

    await this.session.orm((em) => em.persist(orders).flush());
    signalDue(
      this.session,
      'order',
      orders.map(({ nextAttemptAt }) => nextAttemptAt),
    );
    signalDue(
      this.session,
      'followUp',
      orders.map(({ followUpAt, untoldSince }) => followUpAt ?? untoldSince),
    );
  }

  async delete(orders: Order[]): Promise<void> {
    if (orders.length > 0) await this.session.orm((em) => em.remove(orders).flush());
  }

  idsWaitingFor({ id, userId }: DestinationKey, now: Date): Promise<string[]> {
    return this.ids(WAITING_FOR, [userId, targetOf(id).origin, now]);
  }

  idsForgoneFor({ id, userId }: DestinationKey): Promise<string[]> {
    return this.ids(FORGONE_FOR, [userId, targetOf(id).origin]);
  }

  idsEditedToGoTo({ id, userId }: DestinationKey): Promise<string[]> {
    return this.ids(EDITED_TO_GO_TO, [userId, targetOf(id).url]);
  }

  idsAwaitedIn(ownerId: string, category: string): Promise<string[]> {
    return this.ids(AWAITED_IN, [ownerId, category]);
  }

  idsOpenFor({ id, userId }: DestinationKey): Promise<string[]> {
    return this.ids(OPEN_FOR, [userId, targetOf(id).origin]);
  }

  likenessesOf(ownerId: string, query: LikenessQuery): Promise<Likeness[]> {
    return findLikenesses(this.session, 'orders', ownerId, query);
  }

  async countOpenFor({ id, userId }: DestinationKey): Promise<OpenCounts> {
    const [row] = await this.session.query<OpenCounts>(COUNT_OPEN_FOR, [
      userId,
      targetOf(id).origin,
    ]);
    return row as OpenCounts;
  }

  async hasInFlightFor(
    { id, userId }: DestinationKey,
    now: Date,
    { onlyInDoubt } = { onlyInDoubt: false },
  ): Promise<boolean> {
    return (
      (await this.ids(IN_FLIGHT_FOR, [userId, targetOf(id).origin, now, onlyInDoubt])).length > 0
    );
  }

  async countSent(destinationId: string, since: Date): Promise<number> {
    const [row] = await this.session.query<{ count: number }>(
      'select count(*)::int from orders where destination_id = $1 and first_sent_at >= $2',
      [destinationId, since],
    );
    return row?.count ?? 0;
  }

  async untoldHolds(): Promise<UntoldHolds[]> {
    const rows =
      await this.session.query<Record<'ownerId' | 'first' | 'last', string>>(UNTOLD_HOLDS);

    return rows.map(({ ownerId, first, last }) => ({
      ownerId,
      firstAt: new Date(first),
      lastAt: new Date(last),
    }));
  }

  async markHoldsTold(ownerId: string): Promise<{ count: number; id: string } | null> {
    const [row] = await this.session.query<{ count: number; id: string }>(MARK_HOLDS_TOLD, [
      ownerId,
    ]);
    return row ?? null;
  }

  owingFollowUp(now: Date, limit: number): Promise<string[]> {
    const text = 'select id from orders where follow_up_at <= $1 order by follow_up_at limit $2';
    return this.ids(text, [now, limit]);
  }

  lockOwingFollowUp(ids: string[], now: Date): Promise<Order[]> {
    const lockMode = LockMode.PESSIMISTIC_PARTIAL_WRITE;
    return this.session.orm((em) =>
      em.find(Order, { id: ids, followUpAt: { $lte: now } }, { lockMode }),
    );
  }

  async postponeFollowUp(id: string, until: Date): Promise<void> {
    await this.session.orm((em) =>
      em.nativeUpdate(Order, { id, followUpAt: { $ne: null } }, { followUpAt: until }),
    );
  }

  private async ids(statement: string, values: unknown[]): Promise<string[]> {
    return (await this.session.query<{ id: string }>(statement, values)).map(({ id }) => id);
  }

  /** In the order of their ids, so that two transactions cannot each wait for the other. */
  private async lockWhere(condition: string, values: unknown[]): Promise<Order[]> {
    const text = `select id from orders where id = any($1) and ${condition} order by id for update`;
    return loadOrders(this.session, await this.session.query<{ id: string }>(text, values));
  }
}

/** "is true" hides the other columns from the planner, which leaves it the primary key. */
function listed(userId: string, ids: string[]): FilterQuery<Order> {
  return { id: ids, [raw('(user_id = ? and notice is null) is true', [userId])]: [] };
}
