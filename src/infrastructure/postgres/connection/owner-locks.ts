import type { Session } from './session.js';

/** Each purpose has a lock of its own for each owner. A transaction takes them in this order. */
const SEEDS = {
  destinations: 3,
  bulkChange: 1,
  manyOrders: 5,
  placingOrders: 2,
  countingItems: 0,
  digest: 4,
};

/** Waits for the lock, and keeps it until the transaction ends. */
export async function lockOwnerFor(
  session: Session,
  purpose: keyof typeof SEEDS,
  ownerId: string,
): Promise<void> {
  await session.query('select pg_advisory_xact_lock(hashtextextended($1, $2))', [
    ownerId,
    SEEDS[purpose],
  ]);
}
