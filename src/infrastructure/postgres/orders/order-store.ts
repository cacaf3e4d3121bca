import { type FilterQuery, LockMode, raw } from '@mikro-orm/core';
import type { Position } from '../../../application/ports/item-store.js';
import type { OrderStore } from '../../../application/ports/order-store.js';
import { Order, type OrderStatus } from '../../../domain/order.js';
import { lockOwnerFor } from '../connection/owner-locks.js';
import { type Session, signalDue } from '../connection/session.js';

export class PostgresOrderStore implements OrderStore {
  constructor(private readonly session: Session) {}

  async find(ownerId: string, ids: string[]): Promise<Order[]> {
    if (ids.length === 0) return [];
    return this.session.orm((em) => em.find(Order, { ...listed(ownerId), id: ids }));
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
    const older = after && { [raw('(created_at, id) < (?, ?)', [after.key, after.id])]: [] };
    const where: FilterQuery<Order> = { ...listed(ownerId, status), ...older };

    return this.session.orm((em) =>
      em.find(Order, where, { orderBy: { createdAt: 'desc', id: 'desc' }, limit }),
    );
  }

  count(ownerId: string, status: OrderStatus | null): Promise<number> {
    return this.session.orm((em) => em.count(Order, listed(ownerId, status)));
  }

  beginPlacing(ownerId: string): Promise<void> {
    return lockOwnerFor(this.session, 'placingOrders', ownerId);
  }

  async hasPending(ownerId: string, count: number): Promise<boolean> {
    const rows = await this.session.query(
      `select from orders where user_id = $1 and closed_at is null and notice is null
       offset $2 limit 1`,
      [ownerId, count - 1],
    );
    return rows.length > 0;
  }

  lock(ownerId: string, id: string): Promise<Order | null> {
    return this.session.orm((em) =>
      em.findOne(Order, { ...listed(ownerId), id }, { lockMode: LockMode.PESSIMISTIC_WRITE }),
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

function listed(userId: string, status: OrderStatus | null = null): Partial<Order> {
  return { userId, notice: null, ...(status && { status }) };
}
