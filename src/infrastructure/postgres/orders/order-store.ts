import { type FilterQuery, LockMode, raw } from '@mikro-orm/core';
import type { Position } from '../../../application/ports/item-store.js';
import type { OrderStore } from '../../../application/ports/order-store.js';
import { Order, ORDER_STATUSES, type OrderStatus } from '../../../domain/order.js';
import { lockOwnerFor } from '../connection/owner-locks.js';
import { type Session, signalDue } from '../connection/session.js';

const AFTER_ALL: Position = { key: 'infinity', id: '00000000-0000-0000-0000-000000000000' };

/** The newest of each status, and the newest of those. One index so serves every list. */
const NEWEST = `
  select id from unnest(string_to_array(?, ',')) as wanted (status), lateral (
    select id, created_at from orders
    where user_id = ? and status = wanted.status and notice is null and (created_at, id) < (?, ?)
    order by created_at desc, id desc limit ?
  ) newest
  order by created_at desc, id desc limit ?`;

const PENDING = "orders where user_id = $1 and status = 'PENDING' and notice is null";

/** Only the pending ones are counted one by one. The history has no bound, and is kept count of. */
const COUNT = `
  select ((select coalesce(sum(count), 0) from order_counts where user_id = $1 and status = any($2))
        + (select count(*) from ${PENDING} and 'PENDING' = any($2)))::int as count`;

export class PostgresOrderStore implements OrderStore {
  constructor(private readonly session: Session) {}

  async find(ownerId: string, ids: string[]): Promise<Order[]> {
    if (ids.length === 0) return [];
    return this.session.orm((em) => em.find(Order, listed(ownerId, ids)));
  }

  async placedAmong(ownerId: string, ids: string[]): Promise<Set<string>> {
    const rows = await this.session.query<{ id: string }>(
      'select id from orders where id = any($1) and (user_id = $2) is true',
      [ids, ownerId],
    );
    return new Set(rows.map(({ id }) => id));
  }

  list(
    ownerId: string,
    { status, after, limit }: { status: OrderStatus | null; after: Position | null; limit: number },
  ): Promise<Order[]> {
    const statuses = status ? [status] : ORDER_STATUSES;
    const start = after ?? AFTER_ALL;
    const page = raw<object, string>(`id = any(array(${NEWEST}))`, [
      statuses.join(),
      ownerId,
      start.key,
      start.id,
      limit,
      limit,
    ]);

    return this.session.orm((em) =>
      em.find(Order, { [page]: [] }, { orderBy: { createdAt: 'desc', id: 'desc' } }),
    );
  }

  async count(ownerId: string, status: OrderStatus | null): Promise<number> {
    const statuses = status ? [status] : ORDER_STATUSES;
    const [row] = await this.session.query<{ count: number }>(COUNT, [ownerId, statuses]);
    return row?.count ?? 0;
  }

  beginPlacing(ownerId: string): Promise<void> {
    return lockOwnerFor(this.session, 'placingOrders', ownerId);
  }

  async hasPending(ownerId: string, count: number): Promise<boolean> {
    const rows = await this.session.query(`select from ${PENDING} offset $2 limit 1`, [
      ownerId,
      count - 1,
    ]);
    return rows.length > 0;
  }

  lock(ownerId: string, id: string): Promise<Order | null> {
    return this.session.orm((em) =>
      em.findOne(Order, listed(ownerId, [id]), { lockMode: LockMode.PESSIMISTIC_WRITE }),
    );
  }

  async save(orders: Order[]): Promise<void> {
    if (orders.length === 0) return;

    await this.session.orm((em) => em.persist(orders).flush());
    signalDue(
      this.session,
      'order',
      orders.map(({ nextAttemptAt }) => nextAttemptAt),
    );
  }

  async owingFollowUp(now: Date, limit: number): Promise<string[]> {
    const rows = await this.session.query<{ id: string }>(
      'select id from orders where follow_up_at <= $1 order by follow_up_at limit $2',
      [now, limit],
    );
    return rows.map(({ id }) => id);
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
}

/** "is true" hides the other columns from the planner, which leaves it the primary key. */
function listed(userId: string, ids: string[]): FilterQuery<Order> {
  return { id: ids, [raw('(user_id = ? and notice is null) is true', [userId])]: [] };
}
