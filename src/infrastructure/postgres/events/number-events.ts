import { randomInt } from 'node:crypto';
import { prepared, type Session } from '../connection/session.js';

export const NUMBERING_BATCH_SIZE = 1000;
/** A stamp fits PostgreSQL's `int`. */
const STAMPS = 2 ** 31;

/**
 * Ids are drawn before commit, so a reader that went by id would skip events that commit late.
 * Positions are given after commit, under the lock of the owner's counter, and so appear in order.
 * Writers never take that lock, so a long import holds up nobody.
 *
 * The second `for update` looks at each event again after the wait for the counter, and drops those
 * that were numbered meanwhile.
 */
const NUMBER = prepared(`
  with counter as materialized (
    select last_position, last_stamp from event_counters
    where user_id = $1 and exists (select from events where user_id = $1 and position is null)
    for update
  ), batch as materialized (
    select array(
      select id from events
      where user_id = $1 and position is null and exists (select from counter)
      order by id limit ${NUMBERING_BATCH_SIZE} for update
    ) as ids
  ), numbered as (
    update events
    set position = (select last_position from counter) + array_position((select ids from batch), id),
        stamp = $2,
        previous_stamp =
          case when id = (select ids[1] from batch) then (select last_stamp from counter) else $2::int end
    where id = any((select ids from batch)::bigint[])
  )
  update event_counters
  set last_position = (select last_position from counter) + (select cardinality(ids) from batch),
      last_stamp = $2
  where user_id = $1 and (select cardinality(ids) from batch) > 0
  returning (select cardinality(ids) from batch) as numbered`);

/** Gives positions to a batch of the owner's committed events. Returns how many. */
export async function numberEvents(session: Session, ownerId: string): Promise<number> {
  const [row] = await session.query<{ numbered: number }>(NUMBER, [ownerId, randomInt(STAMPS)]);
  return row?.numbered ?? 0;
}
