import type { Step } from '../../../application/ports/item-store.js';
import type {
  DueItems,
  Lease,
  PlacedBatch,
  Room,
  Waiting,
} from '../../../application/ports/outbox.js';
import {
  CAUTION_TIME,
  type Intake,
  MAIL_GATHER_TIME,
} from '../../../domain/destinations/destination.js';
import { later } from '../../../domain/time.js';
import { prepared, type Session, signalDue, signalEvents } from '../connection/session.js';
import { inBatches, SNAPSHOT } from '../items/item-rows.js';
import { toSql } from '../items/specification-sql.js';
import { STEPS } from '../items/steps.js';
import { lockDueSql } from './due-items.js';
import { LEASED_ORDERS, type LeasedRow, toLeasedOrders } from './leased-order.js';

/** What each step does to an item, which of those then get an order, and the event of each. */
const WRITES: Record<Step, { take: string; isToOrder: string; event: string }> = {
  orderAhead: {
    take: 'update items set order_at = null, ordered_at = $1',
    isToOrder: 'true',
    event: `'itemUpdated', null::uuid, ${SNAPSHOT}`,
  },
  expiry: {
    take: 'delete from items',
    isToOrder: 'ordered_at is null',
    // An order that was made ahead has the item as it was then.
    event: `'itemExpired', order_id, case when ordered_at is not null then ${SNAPSHOT} end`,
  },
};

const after = (milliseconds: number): string =>
  `$1::timestamptz + interval '${milliseconds} milliseconds'`;

/**
 * A destination that stops being NONE revives the orders that it cancelled, and must see them all. So
 * one is cancelled here only under a lock, and is left for `admit` while a change holds that.
 */
const INTAKE = `
  case when destination_id is null then 'SEND' else coalesce((
    select case
      when intake = 'SEND' and paused_until > ${after(-CAUTION_TIME)} then 'ADMIT'
      when intake = 'CANCEL' and not exists (
        select from destinations where id = destination_id and intake = 'CANCEL' for share skip locked
      ) then 'ADMIT'
      else intake end
    from destinations where id = destination_id
  ), 'ADMIT') end`;

/**
 * Takes items through a step, and writes their orders and events, dated `$1`. It is one statement, so
 * no crash can lose an order or make two.
 *
 * @param choose Selects from `due`, and adds the `lease_id` and `lease_end` of each order.
 */
function placeSql(step: Step, which: string, choose: string, actorId = 'null'): string {
  const { take, isToOrder, event } = WRITES[step];

  return `
    with taken as (
      ${take} where ${which} returning *
    ), due as (
      select *, ${INTAKE} as intake from taken where ${isToOrder}
    ), placed as (
      insert into orders (
        id, user_id, item, url, origin, url_credentials, destination_id, first_expiry,
        created_at, attempts, lease_id, next_attempt_at, first_sent_at, wording,
        status, is_forgone, closed_at, hold, untold_since
      )
      select order_id, user_id, ${SNAPSHOT}, order_url, order_origin, order_credentials,
        destination_id, first_expiry, $1, '[]', lease_id,
        case intake
          when 'SEND' then coalesce(lease_end, $1) when 'ADMIT' then $1
          when 'GATHER' then ${after(MAIL_GATHER_TIME)}
        end,
        case when destination_id is not null and lease_id is not null then $1 end,
        case when destination_id is not null and lease_id is not null
          then (select wording from destinations where id = destination_id) end,
        case intake when 'CANCEL' then 'CANCELLED' else 'PENDING' end, intake = 'CANCEL',
        case intake when 'CANCEL' then $1 end,
        case intake when 'HOLD' then 'APPROVAL' end,
        case intake when 'HOLD' then $1 end
      from (${choose}) chosen
      returning *
    ), logged as (
      insert into events (user_id, occurred_at, actor_id, type, order_id, item)
      select user_id, $1, ${actorId}::uuid, ${event} from taken
      union all
      select user_id, $1, ${actorId}::uuid, 'orderHeld', id, item from placed where hold is not null
    )`;
}

const SUMMARY = `
  (select json_object_agg(user_id, count)
   from (select user_id, count(*) from taken group by user_id) owners) as taken,
  array(select distinct intake from due where intake <> 'SEND') as intakes`;

/** Orders that there is room for are leased as they are made, which saves them a round trip. */
const LEASE_WHAT_FITS = `
  select due.*, lease.* from due left join (
    select $2::uuid as lease_id, $3::timestamptz as lease_end
  ) lease on order_id in (
    select order_id from (
      select order_id, order_origin, destination_id,
             row_number() over (partition by order_origin) as turn
      from due where intake = 'SEND'
    ) queue
    where turn <= coalesce(
      ($4::jsonb ->> order_origin)::int,
      case when destination_id is null then $5::int else $9::int end
    )
    order by turn
    limit (select case when count(*) <= $6 then $7::int else $8::int end from due)
  ) offset 0`;

const LEASE_NONE = 'select *, null::uuid as lease_id, null::timestamptz as lease_end from due';

/** Going by `ctid` saves a look-up for each row. One that has just been changed is left for the next pass. */
function placeDueSql(step: Step, lockDue: string): string {
  return `
    ${placeSql(step, `ctid = any(array(select ctid from (${lockDue}) locked))`, LEASE_WHAT_FITS)},
    leased as (
      select * from placed where lease_id is not null
    )
    select ${SUMMARY},
           (select json_agg(unleased) from (
              select distinct origin, user_id as "ownerId" from placed where next_attempt_at = $1
            ) unleased) as waiting,
           ${LEASED_ORDERS} as leased`;
}

interface Summary {
  taken: Record<string, number> | null;
  intakes: Intake[];
}

interface BatchRow extends Summary {
  waiting: Waiting[] | null;
  leased: LeasedRow[] | null;
}

export async function placeDue(
  session: Session,
  step: Step,
  now: Date,
  which: DueItems,
  except: string[],
  lease: Lease,
  room: Room,
): Promise<PlacedBatch> {
  const values: unknown[] = [
    now,
    lease.id,
    lease.until,
    JSON.stringify(Object.fromEntries(room.byOrigin)),
    room.forOtherOrigin,
    room.smallBatch,
    room.forSmallBatch,
    room.forLargeBatch,
    room.forOtherDestination,
  ];
  const statement = prepared(placeDueSql(step, lockDueSql(step, now, which, except, values)));
  const [row] = (await session.query<BatchRow>(statement, values)) as [BatchRow];

  signalPlaced(session, row, now);
  return {
    takenByOwner: new Map(Object.entries(row.taken ?? {})),
    waiting: row.waiting ?? [],
    leased: toLeasedOrders(row.leased, lease),
  };
}

export async function placeable(
  session: Session,
  step: Step,
  now: Date,
  which: DueItems,
  except: string[],
): Promise<string[]> {
  const values: unknown[] = [now];
  const text = lockDueSql(step, now, which, except, values);
  return (await session.query<{ id: string }>(text, values)).map(({ id }) => id);
}

export async function placeAmong(
  session: Session,
  step: Step,
  ids: string[],
  now: Date,
): Promise<void> {
  for (const batch of inBatches(ids)) {
    const values: unknown[] = [now, batch];
    const isDue = toSql(STEPS[step].dueAt(now), values);

    await placeUnleased(session, step, `id = any($2) and ${isDue} is true`, values, now);
  }
}

export function expireNow(session: Session, id: string, now: Date): Promise<void> {
  return placeUnleased(session, 'expiry', 'id = $2', [now, id], now);
}

async function placeUnleased(
  session: Session,
  step: Step,
  which: string,
  values: unknown[],
  now: Date,
): Promise<void> {
  const actorId = `$${values.push(session.actorId)}`;
  const statement = prepared(`${placeSql(step, which, LEASE_NONE, actorId)} select ${SUMMARY}`);
  const [row] = (await session.query<Summary>(statement, values)) as [Summary];

  signalPlaced(session, row, now);
  signalDue(session, 'order', [now]);
}

function signalPlaced(session: Session, { taken, intakes }: Summary, now: Date): void {
  signalEvents(
    session,
    Object.keys(taken ?? {}).map((userId) => ({ userId })),
  );
  if (intakes.includes('GATHER')) signalDue(session, 'order', [later(now, MAIL_GATHER_TIME)]);
  if (intakes.includes('HOLD')) signalDue(session, 'followUp', [now]);
}
