import type { LeasedOrder } from '../../../application/ports/outbox.js';
import { prepared, type Session, signalDue } from '../connection/session.js';

/** The orders `$1` that are still under the leases `$2`. One that is locked is being recorded. */
const STILL_HELD = `
  id = any(array(
    select held.id from unnest($1::uuid[], $2::uuid[]) as mine (id, lease_id), lateral (
      select id from orders where id = mine.id and lease_id = mine.lease_id for update skip locked
    ) held
  ))`;

const RENEW = prepared(`update orders set next_attempt_at = $3 where ${STILL_HELD} returning id`);

const RELEASE = prepared(
  `update orders set next_attempt_at = $3, lease_id = null where ${STILL_HELD}`,
);

export async function renew(
  session: Session,
  orders: LeasedOrder[],
  until: Date,
): Promise<string[]> {
  const rows = await session.query<{ id: string }>(RENEW, [...leasesOf(orders), until]);
  return rows.map(({ id }) => id);
}

export async function release(session: Session, orders: LeasedOrder[], now: Date): Promise<void> {
  await session.query(RELEASE, [...leasesOf(orders), now]);
  signalDue(session, 'order', [now]);
}

function leasesOf(orders: LeasedOrder[]): [string[], string[]] {
  return [orders.map(({ id }) => id), orders.map(({ leaseId }) => leaseId)];
}
