import { AutoStoreError } from '../../domain/errors.js';
import { inStoreAt, isExpired } from '../../domain/expiry.js';
import type { Item } from '../../domain/item.js';
import type { Stores } from '../ports/store.js';
import type { Clock } from '../ports/system.js';

/** Milliseconds for which an order may wait, so that a change that is nearly done can end. */
const GRACE = 200;
const MAX_TRIES = 3;

class GivenUpForAnOrder extends AutoStoreError {
  constructor() {
    super('CONFLICT', 'Items kept expiring during this change, so it was not made. Try it again.');
  }
}

/**
 * Changes many of an owner's items in one transaction, a slice at a time. A locked item cannot be
 * ordered, so the slices should come latest to expire first. If one falls due under its lock all the
 * same, the transaction is given up, and `againIfGivenUp` starts it anew.
 */
export class BulkChange {
  private firstDueAt = Infinity;

  private constructor(
    private readonly clock: Clock,
    private readonly tx: Stores,
    private readonly ownerId: string,
  ) {}

  static async begin(clock: Clock, tx: Stores, ownerId: string): Promise<BulkChange> {
    await tx.items.beginBulkChange(ownerId);
    return new BulkChange(clock, tx, ownerId);
  }

  /** Locks those of the items that are still in the store, and hands them to `change`. */
  async slice<Result>(
    ids: string[],
    change: (items: Item[], now: Date) => Promise<Result>,
  ): Promise<Result> {
    const { clock, tx, ownerId } = this;
    if (clock.now().getTime() > this.firstDueAt + GRACE) throw new GivenUpForAnOrder();

    // The locks settle a race with expiry, so the time is read again after they are won.
    const items = await tx.items.lock(ownerId, ids, inStoreAt(clock.now()));
    if (items.some(({ orderedAt }) => orderedAt !== null)) await tx.orders.beginBulkChange(ownerId);

    const now = clock.now();

    const locked = items.map((item) => ({ item, dateBefore: nextDueAt(item) }));
    const inStore = items.filter((item) => !isExpired(item, now));
    const result = await change(inStore, now);

    for (const { item, dateBefore } of locked) {
      this.firstDueAt = Math.min(this.firstDueAt, dueEitherWay(dateBefore, nextDueAt(item)));
    }
    return result;
  }
}

export function nextDueAt({ orderAt, expirationDate }: Item): Date {
  return orderAt ?? expirationDate;
}

/** When an item is due whether or not its change is made. Until then, its lock delays no order. */
export function dueEitherWay(dateBefore: Date, dateAfter: Date): number {
  return Math.max(dateBefore.getTime(), dateAfter.getTime());
}

export async function againIfGivenUp<Result>(transaction: () => Promise<Result>): Promise<Result> {
  for (let tries = 1; ; tries += 1) {
    try {
      return await transaction();
    } catch (error) {
      if (!(error instanceof GivenUpForAnOrder) || tries === MAX_TRIES) throw error;
    }
  }
}
