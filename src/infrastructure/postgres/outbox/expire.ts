import type {
  DueItems,
  ExpiredBatch,
  Lease,
  Room,
  Waiting,
} from '../../../application/ports/outbox.js';
import { expiredAt } from '../../../domain/expiry.js';
import { prepared, type Session, signalDue, signalEvents } from '../connection/session.js';
import { inBatches, SNAPSHOT } from '../items/item-rows.js';
import { toSql } from '../items/specification-sql.js';
import { lockDueSql } from './due-items.js';
import { LEASED_ORDERS, type LeasedRow, toLeasedOrders } from './leased-order.js';

/**
 * Writes an order and an event, dated `$1`, for each deleted item in `source`. It is part of the
 * statement that deletes them, so no crash can lose an order or make two.
 */
function placeOrders(source: string, leaseId: string, nextAttemptAt: string): string {
  return `
    placed as (
      insert into orders (
        id, user_id, item, url, origin, url_credentials, first_expiry,
        created_at, attempts, lease_id, next_attempt_at
      )
      select order_id, user_id, ${SNAPSHOT}, order_url, order_origin, order_credentials, first_expiry,
             $1, '[]', ${leaseId}, ${nextAttemptAt}
      from ${source}
      returning *
    ), logged as (
      insert into events (user_id, type, occurred_at, order_id)
      select user_id, 'itemExpired', $1, order_id from gone
    )`;
}

/**
 * Orders that there is room for are leased as they are made, which saves them a round trip. Going by
 * `ctid` saves a look-up for each row. One that has just been changed is left for the next pass.
 */
function expireDueSql(lockDue: string): string {
  return `
    with gone as (
      delete from items where ctid = any(array(select ctid from (${lockDue}) due)) returning *
    ), fitting as (
      select order_id from (
        select order_id, order_origin, row_number() over (partition by order_origin) as turn
        from gone
      ) queue
      where turn <= coalesce(($4::jsonb ->> order_origin)::int, $5)
      order by turn
      limit (select case when count(*) <= $6 then $7::int else $8::int end from gone)
    ), chosen as (
      select *, order_id in (select order_id from fitting) as is_leased from gone offset 0
    ), ${placeOrders(
      'chosen',
      'case when is_leased then $2::uuid end',
      'case when is_leased then $3::timestamptz else $1 end',
    )}, leased as (
      select * from placed where lease_id is not null
    )
    select (select json_object_agg(user_id, count)
            from (select user_id, count(*) from gone group by user_id) owners) as expired,
           (select json_agg(unleased) from (
              select distinct origin, user_id as "ownerId" from placed where lease_id is null
            ) unleased) as waiting,
           ${LEASED_ORDERS} as leased`;
}

interface BatchRow {
  expired: Record<string, number> | null;
  waiting: Waiting[] | null;
  leased: LeasedRow[] | null;
}

export async function expireDue(
  session: Session,
  now: Date,
  which: DueItems,
  except: string[],
  lease: Lease,
  room: Room,
): Promise<ExpiredBatch> {
  const values: unknown[] = [
    now,
    lease.id,
    lease.until,
    JSON.stringify(Object.fromEntries(room.byOrigin)),
    room.forOtherOrigin,
    room.smallBatch,
    room.forSmallBatch,
    room.forLargeBatch,
  ];
  const statement = prepared(expireDueSql(lockDueSql(now, which, except, values)));
  const [row] = await session.query<BatchRow>(statement, values);
  const { expired, waiting, leased } = row as BatchRow;
  const expiredByOwner = new Map(Object.entries(expired ?? {}));

  signalEvents(
    session,
    [...expiredByOwner.keys()].map((userId) => ({ userId })),
  );
  return { expiredByOwner, waiting: waiting ?? [], leased: toLeasedOrders(leased, lease) };
}

export async function expirable(
  session: Session,
  now: Date,
  which: DueItems,
  except: string[],
): Promise<string[]> {
  const values: unknown[] = [now];
  const rows = await session.query<{ id: string }>(lockDueSql(now, which, except, values), values);
  return rows.map(({ id }) => id);
}

export async function expireAmong(session: Session, ids: string[], now: Date): Promise<void> {
  for (const batch of inBatches(ids)) {
    const values: unknown[] = [now, batch];
    const isExpired = toSql(expiredAt(now), values);
    const statement = prepared(`
      with gone as (
        delete from items where id = any($2) and ${isExpired} is true returning *
      ), ${placeOrders('gone', 'null', '$1')}
      select distinct user_id as "userId" from gone`);

    signalEvents(session, await session.query<{ userId: string }>(statement, values));
    signalDue(session, 'order', [now]);
  }
}
