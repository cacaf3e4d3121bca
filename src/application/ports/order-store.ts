import type { Attempt, Order, OrderStatus } from '../../domain/order.js';
import type { Verdict } from '../../domain/retry-policy.js';
import type { SigningMaterial } from '../../domain/signing-secret.js';
import type { Position } from './item-store.js';

/** Orders as their owners see them. Reads leave notices out. */
export interface OrderStore {
  /** Those of `ids` that are the owner's orders, in no particular order. */
  find(ownerId: string, ids: string[]): Promise<Order[]>;
  /** Those of `ids` that are ids of the owner's orders, without reading the orders. */
  placedAmong(ownerId: string, ids: string[]): Promise<Set<string>>;
  /** Newest first. */
  list(
    ownerId: string,
    query: { status: OrderStatus | null; after: Position | null; limit: number },
  ): Promise<Order[]>;
  count(ownerId: string, status: OrderStatus | null): Promise<number>;
  /** Makes the owner's other such transactions wait, so that each counts the orders of those before. */
  beginPlacing(ownerId: string): Promise<void>;
  /** Whether the owner has at least this many pending orders. */
  hasPending(ownerId: string, count: number): Promise<boolean>;
  lock(ownerId: string, id: string): Promise<Order | null>;
  /** Stores new orders, and ones that were locked in this transaction. */
  save(orders: Order[]): Promise<void>;

  /** The ids of any owner's orders whose follow-up is due, longest wait first. */
  owingFollowUp(now: Date, limit: number): Promise<string[]>;
  /** Those of `ids` whose follow-up is still due. Passes over those that others hold. */
  lockOwingFollowUp(ids: string[], now: Date): Promise<Order[]>;
  postponeFollowUp(id: string, until: Date): Promise<void>;
}

/** The right to send some orders, for a while. */
export interface Lease {
  id: string;
  until: Date;
}

export type LeasedOrder = Pick<
  Order,
  | 'id'
  | 'userId'
  | 'item'
  | 'url'
  | 'origin'
  | 'credentials'
  | 'createdAt'
  | 'notice'
  | 'failures'
  | 'firstExpiry'
> & { leaseId: string; isFirstAttempt: boolean; signing: SigningMaterial };

/** How many new orders a sender can take on. The rest wait in the outbox. */
export interface Room {
  /** For origins that it is already sending to. */
  byOrigin: Map<string, number>;
  forOtherOrigin: number;
  /** In all, from a batch of at most `smallBatch` items, and from a larger one. */
  forSmallBatch: number;
  forLargeBatch: number;
  smallBatch: number;
}

export interface ExpiredBatch {
  expired: number;
  leased: LeasedOrder[];
  /** The origins of the orders that there was no room for. */
  waitingOrigins: string[];
}

export interface DueOrders {
  /** Each origin that has due orders, and whether the earliest of them has failed before. */
  due: { origin: string; isRetry: boolean }[];
  /** When the next of the other origins has one due. */
  next: Date | null;
}

export interface Backlog {
  overdueItems: number;
  /** Pending orders that are waiting for a sender, not for their next attempt. */
  dueOrders: number;
  pendingOrders: number;
}

export interface Outcome {
  order: LeasedOrder;
  attempt: Attempt;
  verdict: Verdict;
  replacementItemId?: string;
  owesFollowUp?: boolean;
}

/** The same orders, as the senders of all replicas share them. */
export interface Outbox {
  /** Atomically turns due items into orders and events, and leases as many as there is room for. */
  expireDue(
    now: Date,
    limit: number,
    lease: Lease,
    room: Room,
    except: string[],
  ): Promise<ExpiredBatch>;
  /** The ids of the items that `expireDue` would take. */
  expirable(now: Date, limit: number, except: string[]): Promise<string[]>;
  /** Turns those of these items that are expired into orders, for the next sender. */
  expireAmong(ids: string[], now: Date): Promise<void>;
  /** The origins that have an order due, longest wait first, and when the next other one will. */
  findDue(now: Date): Promise<DueOrders>;
  /** Leases up to the given number of due orders for each origin, other than those in `except`. */
  claim(
    now: Date,
    lease: Lease,
    wanted: Map<string, number>,
    except: string[],
  ): Promise<LeasedOrder[]>;
  /** The ids of the orders that `claim` would lease. */
  claimable(now: Date, wanted: Map<string, number>, except: string[]): Promise<string[]>;
  /** Leases those of `ids` that are still due. */
  claimAmong(now: Date, lease: Lease, ids: string[]): Promise<LeasedOrder[]>;
  /** Returns the ids of the orders whose lease was extended. */
  renew(orders: LeasedOrder[], until: Date): Promise<string[]>;
  /** Hands back orders that were not sent. */
  release(orders: LeasedOrder[], now: Date): Promise<void>;
  /**
   * Stores attempts, statuses and events. A failure counts only from the lease's holder; an
   * acceptance always wins. Safe to repeat. Returns the ids of the orders whose verdict counted.
   */
  record(outcomes: Outcome[], now: Date): Promise<string[]>;
  /** What the scheduler is behind on, across all replicas. */
  backlog(now: Date): Promise<Backlog>;
}
