import { EVENT_RETENTION } from '../domain/event.js';
import { later, MINUTE } from '../domain/time.js';
import type { Ports } from './ports/ports.js';

/** Leaves the database to other work between two shares of a long job. */
const PAUSE = 100;

/** Deletes what has outlived its retention. Returns when to run again. */
export async function tidyUp({
  store,
  clock,
  policy,
}: Pick<Ports, 'store' | 'clock' | 'policy'>): Promise<Date> {
  const now = clock.now();
  const { orderRetention } = policy;

  // An event points at its order, so it is never kept longer than that.
  const eventRetention = Math.min(EVENT_RETENTION, orderRetention ?? Infinity);

  const more = await store.housekeeping.tidy({
    now,
    events: later(now, -eventRetention),
    sessions: later(now, -policy.sessionExpiration),
    orders: orderRetention === null ? null : later(now, -orderRetention),
  });
  return later(clock.now(), more ? PAUSE : MINUTE);
}
