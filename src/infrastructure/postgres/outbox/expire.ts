import type { ExpiredBatch, Lease, Room } from '../../../application/ports/order-store.js';
import { expiredAt } from '../../../domain/expiry.js';
import { prepared, type Session, signalDue, signalEvents } from '../connection/session.js';
import { inBatches, SNAPSHOT } from '../items/item-rows.js';
import { toSql } from '../items/specification-sql.js';
import { LEASED_ORDERS, type LeasedRow, toLeasedOrders } from './leased-order.js';

/**
 * Whether a due item must wait for its owner's change of zone, in which its day may end later. No day
 * ends more than 26 hours later in one zone than in another, so even a change that is stuck loses none.
 */
const AWAITS_NEW_ZONE = `(
  user_id = any(array(select id from users where rescheduled_up_to is not null))
  and expires_on is not null and expiration_date > $1::timestamptz - interval '26 hours'
  and (expiration_date, id) > (
    select (rescheduled_up_to ->> 'key')::timestamptz, (rescheduled_up_to ->> 'id')::uuid
    from users where users.id = items.user_id
  )
) is true`;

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
function expireDueSql(isExpired: string): string {
  return `
    with gone as (
      delete from items where ctid = any(array(
        select ctid from items where ${isExpired} and id <> all($10::uuid[]) and not ${AWAITS_NEW_ZONE}
        order by expiration_date limit $2 for update skip locked
      ))
      returning *
    ), fitting as (
      select order_id from (
        select order_id, order_origin, row_number() over (partition by order_origin) as turn
        from gone
      ) queue
      where turn <= coalesce(($5::jsonb ->> order_origin)::int, $6)
      order by turn
      limit (select case when count(*) <= $7 then $8::int else $9::int end from gone)
    ), chosen as (
      select *, order_id in (select order_id from fitting) as is_leased from gone offset 0
    ), ${placeOrders(
      'chosen',
      'case when is_leased then $3::uuid end',
      'case when is_leased then $4::timestamptz else $1 end',
    )}, leased as (
      select * from placed where lease_id is not null
    )
    select (select count(*)::int from gone) as expired,
           array_to_json(array(select distinct user_id from gone)) as owners,
           array_to_json(array(select distinct origin from placed where lease_id is null)) as waiting,
           ${LEASED_ORDERS} as leased`;
}

interface BatchRow {
  expired: number;
  owners: string[];
  waiting: string[];
  leased: LeasedRow[] | null;
}

export async function expireDue(
  session: Session,
  now: Date,
  limit: number,
  lease: Lease,
  room: Room,
  except: string[],
): Promise<ExpiredBatch> {
  const values: unknown[] = [
    now,
    limit,
    lease.id,
    lease.until,
    JSON.stringify(Object.fromEntries(room.byOrigin)),
    room.forOtherOrigin,
    room.smallBatch,
    room.forSmallBatch,
    room.forLargeBatch,
    except,
  ];
  const statement = prepared(expireDueSql(toSql(expiredAt(now), values)));
  const [row] = await session.query<BatchRow>(statement, values);
  const { expired, owners, waiting, leased } = row as BatchRow;

  signalEvents(
    session,
    owners.map((userId) => ({ userId })),
  );
  return { expired, waitingOrigins: waiting, leased: toLeasedOrders(leased, lease) };
}

export async function expirable(
  session: Session,
  now: Date,
  limit: number,
  except: string[],
): Promise<string[]> {
  const values: unknown[] = [now, limit, except];
  const rows = await session.query<{ id: string }>(
    `select id from items where ${toSql(expiredAt(now), values)} and id <> all($3::uuid[]) and not ${AWAITS_NEW_ZONE}
     order by expiration_date limit $2 for update skip locked`,
    values,
  );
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
