import type { Claim, Lease, LeasedOrder } from '../../../application/ports/outbox.js';
import { blankAttempt } from '../../../domain/order-states.js';
import { ABANDONED } from '../../../domain/order.js';
import { prepared, type Session, type Statement } from '../connection/session.js';
import { addAttempt } from './add-attempt.js';
import { LEASED_ORDERS, type LeasedRow, toLeasedOrders } from './leased-order.js';

const IS_DUE = "status = 'PENDING' and hold is null and next_attempt_at <= $1";

/** For each origin and owner in `$2` and `$3`, as many as `$4` says, other than the orders `$5`. */
const WANTED = `
  unnest($2::text[], $3::uuid[], $4::int[]) as wanted (origin, user_id, size), lateral (
    select ctid, id from orders
    where ${IS_DUE} and origin = wanted.origin and user_id = wanted.user_id
      and id <> all($5::uuid[])
    order by next_attempt_at limit wanted.size for update skip locked
  ) due`;

/**
 * A lease that is still set has run out, and the owner should know that the order may repeat.
 * @param first The number of its first parameter. It has three: the lease's id and end, and that attempt.
 */
function leaseSql(ctids: string, first: number): string {
  return `
    with leased as (
      update orders set
        ${addAttempt(`$${first + 2}::jsonb`, 'lease_id is not null')},
        lease_id = $${first},
        next_attempt_at = $${first + 1}
      where ctid = any(array(${ctids}))
      returning *
    )
    select ${LEASED_ORDERS} as leased`;
}

const CLAIM = prepared(leaseSql(`select due.ctid from ${WANTED}`, 6));

const CLAIM_AMONG = leaseSql(
  `select ctid from orders where id = any($2) and (${IS_DUE}) is true for update skip locked`,
  3,
);

export function claim(
  session: Session,
  now: Date,
  lease: Lease,
  claims: Claim[],
  except: string[],
): Promise<LeasedOrder[]> {
  return run(session, CLAIM, wantedValues(now, claims, except), lease, now);
}

export function claimAmong(
  session: Session,
  now: Date,
  lease: Lease,
  ids: string[],
): Promise<LeasedOrder[]> {
  return run(session, CLAIM_AMONG, [now, ids], lease, now);
}

export async function claimable(
  session: Session,
  now: Date,
  claims: Claim[],
  except: string[],
): Promise<string[]> {
  const values = wantedValues(now, claims, except);
  const rows = await session.query<{ id: string }>(`select due.id from ${WANTED}`, values);
  return rows.map(({ id }) => id);
}

function wantedValues(now: Date, claims: Claim[], except: string[]): unknown[] {
  const origins = claims.map(({ origin }) => origin);
  const ownerIds = claims.map(({ ownerId }) => ownerId);

  return [now, origins, ownerIds, claims.map(({ size }) => size), except];
}

async function run(
  session: Session,
  statement: string | Statement,
  values: unknown[],
  lease: Lease,
  now: Date,
): Promise<LeasedOrder[]> {
  const [row] = await session.query<{ leased: LeasedRow[] | null }>(statement, [
    ...values,
    lease.id,
    lease.until,
    JSON.stringify([blankAttempt(ABANDONED, now)]),
  ]);
  return toLeasedOrders(row?.leased, lease);
}
