import type { QueryResult } from '@mikro-orm/core';
import { LockMode } from '@mikro-orm/core';
import type { UserKey, UserStore } from '../../../application/ports/account-stores.js';
import type { Position } from '../../../application/ports/item-store.js';
import type { Target } from '../../../domain/target.js';
import { User } from '../../../domain/user.js';
import type { Session } from '../connection/session.js';
import { announceAccountChange } from './announce-change.js';

/** MikroORM has no name for this lock, the weakest there is: only FOR UPDATE waits for it. */
const LOCK_SHARED = 'select * from users where id = any($1) order by id for key share';

/**
 * In this order, what the scheduler adds to a later table meanwhile is deleted too. Orders in flight
 * come last, because their outcomes are stored in batches with other owners', which would all wait.
 */
const DELETE_OWNED_ROWS = [
  'delete from items where user_id = $1',
  'delete from orders where user_id = $1 and notice is null and lease_id is null',
  'delete from orders where user_id = $1 and notice is not null and lease_id is null',
  'delete from event_counters where user_id = $1',
  'delete from events where user_id = $1 and position is not null',
  'delete from events where user_id = $1 and position is null',
  'delete from rotated_secrets where user_id = $1',
  'delete from idempotency_keys where user_id = $1',
  'delete from orders where user_id = $1 and notice is null',
  'delete from orders where user_id = $1 and notice is not null',
  'delete from order_counts where user_id = $1',
  'delete from events where user_id = $1 and position is null',
];

export class PostgresUserStore implements UserStore {
  constructor(private readonly session: Session) {}

  find(key: UserKey): Promise<User | null> {
    return this.session.orm((em) => em.findOne(User, key));
  }

  async findAmong(ids: string[]): Promise<Map<string, User>> {
    const users = ids.length === 0 ? [] : await this.session.orm((em) => em.find(User, ids));
    return new Map(users.map((user) => [user.id, user]));
  }

  list(limit?: number): Promise<User[]> {
    return this.session.orm((em) =>
      em.findAll(User, { orderBy: { isDemo: 'desc', loginName: 'asc', username: 'asc' }, limit }),
    );
  }

  add(user: User): Promise<boolean> {
    return this.session.orm((root) =>
      root.transactional(async (em) => {
        const insert = em.createQueryBuilder(User).insert({ ...user });
        const { affectedRows } = await insert.onConflict().ignore().execute<QueryResult>('run');

        if (affectedRows === 0) return false;
        await em.insert('EventCounter', { userId: user.id, lastPosition: 0 });
        return true;
      }),
    );
  }

  lockShared(ids: string[]): Promise<User[]> {
    return this.select(LOCK_SHARED, ids);
  }

  async lockSharedIfFree(ids: string[]): Promise<Map<string, User>> {
    const users = await this.select(`${LOCK_SHARED} skip locked`, [...new Set(ids)]);
    return new Map(users.map((user) => [user.id, user]));
  }

  lock(id: string): Promise<User | null> {
    return this.session.orm((em) =>
      em.findOne(User, { id }, { lockMode: LockMode.PESSIMISTIC_WRITE, refresh: true }),
    );
  }

  async save(user: User): Promise<void> {
    await this.session.orm((em) => em.persist(user).flush());
    await announceAccountChange(this.session);
  }

  async beingRescheduled(): Promise<string[]> {
    const rows = await this.session.query<{ id: string }>(
      'select id from users where rescheduled_up_to is not null',
    );
    return rows.map(({ id }) => id);
  }

  async saveRescheduledUpTo(id: string, position: Position | null): Promise<void> {
    await this.session.orm((em) => em.nativeUpdate(User, { id }, { rescheduledUpTo: position }));
  }

  async saveNotifyTarget(id: string, target: Target): Promise<void> {
    await this.session.orm((em) => em.nativeUpdate(User, { id }, { notifyTarget: target }));
    await announceAccountChange(this.session);
  }

  async delete(id: string): Promise<void> {
    for (const statement of DELETE_OWNED_ROWS) await this.session.query(statement, [id]);
    await this.session.orm((em) => em.nativeDelete(User, { id }));
    await announceAccountChange(this.session);
  }

  async tokenVersions(ids: string[]): Promise<Map<string, number>> {
    const rows = await this.session.query<{ id: string; token_version: number }>(
      'select id, token_version from users where id = any($1)',
      [[...new Set(ids)]],
    );
    return new Map(rows.map((row) => [row.id, row.token_version]));
  }

  private async select(statement: string, ids: string[]): Promise<User[]> {
    const rows = await this.session.query<object>(statement, [ids]);
    return this.session.orm((em) => Promise.resolve(rows.map((row) => em.map(User, row))));
  }
}
