import type { Cutoffs, Housekeeping } from '../../../application/ports/store.js';
import type { Session } from '../connection/session.js';
import { numberEvents } from '../events/number-events.js';

const SHARE = 2000;

const OWNERS_TO_NUMBER = `
  select distinct user_id from (
    select user_id from events where position is null order by user_id, id limit ${SHARE}
  ) unnumbered`;

/** The oldest events have the lowest ids, so their time needs no index. */
const DELETE_EVENTS = `
  delete from events where id = any(array(
    select id from (select * from events order by id limit ${SHARE}) oldest
    where occurred_at < $1 and position is not null
  )) returning id`;

function deleteClosed(which: string): string {
  return `
    delete from orders where id = any(array(
      select old.id from users, lateral (
        select id from orders
        where user_id = users.id and ${which}
          and created_at < $1 and closed_at < $1 and follow_up_at is null
        limit ${SHARE} for update skip locked
      ) old limit ${SHARE}
    )) returning id`;
}

/** An order that was made ahead stays with its item, and then with the event of that item's expiry. */
const DELETE_ORDERS = deleteClosed(`
  notice is null and status in ('ACCEPTED', 'FAILED', 'CANCELLED')
  and receipt is distinct from 'AWAITED'
  and case when item ->> 'orderedAt' is null then true else
    not exists (select from items where items.id = (orders.item ->> 'id')::uuid)
    and not exists (select from events where order_id = orders.id and events.item is not null)
  end`);
const DELETE_NOTICES = deleteClosed('notice is not null');

/** Puts one row in place of the many that an owner has for a status. */
const SUM_UP_COUNTS = `
  with parts as (
    delete from order_counts where ctid = any(array(
      select part.ctid from (
        select user_id, status from order_counts group by 1, 2 having count(*) > 1 limit ${SHARE}
      ) scattered, lateral (
        select ctid from order_counts
        where user_id = scattered.user_id and status = scattered.status for update skip locked
      ) part
    ))
    returning *
  )
  insert into order_counts (user_id, status, count)
  select user_id, status, sum(count) from parts group by 1, 2 having sum(count) <> 0
  returning id`;

const DELETE_KEYS = `
  delete from idempotency_keys where (user_id, key) in (
    select user_id, key from idempotency_keys
    where expires_at <= $1 limit ${SHARE} for update skip locked
  ) returning key`;

const DELETE_FAILURES = `
  delete from login_failures where key = any(array(
    select key from login_failures where resets_at <= $1 limit ${SHARE} for update skip locked
  )) returning key`;

function deleteLapsed(table: string, column: string): string {
  return `
    delete from ${table} where id = any(array(
      select id from ${table} where ${column} <= $1 limit ${SHARE} for update skip locked
    )) returning id`;
}

export class PostgresHousekeeping implements Housekeeping {
  constructor(private readonly session: Session) {}

  async tidy({ now, events, sessions, orders }: Cutoffs): Promise<boolean> {
    const done = [
      await this.numberSomeEvents(),
      await this.delete(DELETE_EVENTS, events),
      orders === null ? 0 : await this.delete(DELETE_ORDERS, orders),
      orders === null ? 0 : await this.delete(DELETE_NOTICES, orders),
      (await this.session.query(SUM_UP_COUNTS)).length,
      await this.delete(DELETE_KEYS, now),
      await this.delete(DELETE_FAILURES, now),
      await this.delete(deleteLapsed('login_sessions', 'last_used_at'), sessions),
      await this.delete(deleteLapsed('store_invitations', 'expires_at'), now),
    ];
    return done.some((rows) => rows >= SHARE / 2);
  }

  /** An event must be numbered before it is dropped, so that it leaves a gap for cursors to see. */
  private async numberSomeEvents(): Promise<number> {
    let numbered = 0;

    for (const { user_id } of await this.session.query<{ user_id: string }>(OWNERS_TO_NUMBER)) {
      numbered += await numberEvents(this.session, user_id);
    }
    return numbered;
  }

  private async delete(statement: string, cutoff: Date): Promise<number> {
    return (await this.session.query(statement, [cutoff])).length;
  }
}
