import type { Destination } from './destination.js';
import { AutoStoreError } from './errors.js';
import type { ItemSnapshot } from './item.js';
import type { Notice } from './notice.js';

export const ORDER_STATUSES = ['PENDING', 'ACCEPTED', 'FAILED', 'CANCELLED'] as const;

export type OrderStatus = (typeof ORDER_STATUSES)[number];

/** An order can be retried without end, and is read whole with each of its events. */
export const MAX_KEPT_ATTEMPTS = 30;

/** One POST and how it ended, as plain JSON. */
export interface Attempt {
  attemptedAt: string;
  durationMs: number;
  statusCode: number | null;
  /** Null when the supplier accepted. */
  error: string | null;
}

/**
 * A POST that must reach its destination. With a `notice` it goes to the owner's notify URL and is
 * not listed; it is delivered by the same mechanism all the same.
 */
export class Order {
  id: string;
  userId: string;
  item: ItemSnapshot;
  url: string;
  origin: string;
  credentials: string | null;
  createdAt: Date;
  notice: Notice | null = null;

  status: OrderStatus = 'PENDING';
  /** The first, and the latest of the rest: `MAX_KEPT_ATTEMPTS` in all. */
  attempts: Attempt[] = [];
  droppedAttempts = 0;
  /** Failed attempts since the schedule of retries last began. */
  failures = 0;
  /** While a sender holds the order, this is the end of its lease. Null once the order is closed. */
  nextAttemptAt: Date | null;
  leaseId: string | null = null;
  closedAt: Date | null = null;

  replacesOrderId: string | null = null;
  replacedByOrderId: string | null = null;
  replacementItemId: string | null = null;
  /** When to try again to add its replacement, or the notice of its failure, if that is still owed. */
  followUpAt: Date | null = null;
  /** The item's, kept for its replacement. */
  firstExpiry: string | null = null;

  constructor(id: string, item: ItemSnapshot, destination: Destination, now: Date) {
    this.id = id;
    this.userId = item.userId;
    this.item = item;
    this.url = destination.url;
    this.origin = destination.origin;
    this.credentials = destination.credentials;
    this.createdAt = now;
    this.nextAttemptAt = now;
  }

  isInFlight(now: Date): boolean {
    return this.leaseId !== null && this.nextAttemptAt !== null && now < this.nextAttemptAt;
  }

  /** Sends it again at once, under the same id, with the whole schedule of retries before it. */
  retry(now: Date): void {
    this.requireRetryable(now);
    this.status = 'PENDING';
    this.failures = 0;
    this.nextAttemptAt = now;
    this.leaseId = null;
    this.closedAt = null;
    this.followUpAt = null;
  }

  /** An order's body never changes, so another URL takes another order. This one is closed. */
  replace(newId: string, destination: Destination, now: Date): Order {
    this.requireRetryable(now);
    this.cancel(now);
    this.replacedByOrderId = newId;

    const next = new Order(newId, { ...this.item, orderUrl: destination.url }, destination, now);
    next.replacesOrderId = this.id;
    next.firstExpiry = this.firstExpiry;
    return next;
  }

  cancel(now: Date): void {
    this.requireChangeable(now);
    this.status = 'CANCELLED';
    this.nextAttemptAt = null;
    this.leaseId = null;
    this.closedAt = now;
    this.followUpAt = null;
  }

  private requireRetryable(now: Date): void {
    this.requireChangeable(now);
    if (this.replacedByOrderId !== null) {
      const message = `Order ${this.replacedByOrderId} replaces this one. Retry that instead.`;
      throw new AutoStoreError('CONFLICT', message);
    }
  }

  private requireChangeable(now: Date): void {
    if (this.status === 'ACCEPTED') {
      throw new AutoStoreError('CONFLICT', 'The supplier has already accepted this order.');
    }
    if (this.isInFlight(now)) {
      throw new AutoStoreError(
        'CONFLICT',
        'This order is being sent. Wait for the attempt to end.',
      );
    }
  }
}
