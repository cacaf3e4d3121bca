import type { OrderStatus } from '../../domain/order-states.js';
import type { Order } from '../../domain/order.js';
import type { Likeness, LikenessQuery, Position } from './item-store.js';

export type DestinationKey = { id: string; userId: string };
export type OpenCounts = { orders: number; notices: number };

/** Null is any. */
export interface OrderFilter {
  status: OrderStatus | null;
  held: boolean | null;
  awaited: boolean | null;
  destinationId: string | null;
}

/** An owner's held orders that no notice has told of. */
export interface UntoldHolds {
  ownerId: string;
  firstAt: Date;
  lastAt: Date;
}

/** Orders as their owners see them. Reads leave notices out, unless they say otherwise. */
export interface OrderStore {
  /** Those of `ids` that are the owner's orders, in no particular order. */
  find(ownerId: string, ids: string[]): Promise<Order[]>;
  /**
   * Those of `ids` that are ids of the owner's orders, without reading the orders. One that was made
   * ahead, and cancelled unsent when its item was deleted, does not count.
   */
  placedAmong(ownerId: string, ids: string[], now: Date): Promise<Set<string>>;
  /** Newest first. */
  list(
    ownerId: string,
    filter: OrderFilter,
    after: Position | null,
    limit: number,
  ): Promise<Order[]>;
  /** Of the awaited orders for one of these skus, the one that has waited longest. */
  findAwaited(ownerId: string, skus: string[]): Promise<Order | null>;
  /** The same of the pending orders, held or not. */
  findPending(ownerId: string, skus: string[]): Promise<Order | null>;
  count(ownerId: string, filter: OrderFilter): Promise<number>;
  /** Makes the owner's other such transactions wait, so that each counts the orders of those before. */
  beginPlacing(ownerId: string): Promise<void>;
  /** Call before locking more than one of an owner's orders, so that no two wait for each other. */
  beginBulkChange(ownerId: string): Promise<void>;
  /** Whether the owner has at least this many pending orders. */
  hasPending(ownerId: string, count: number): Promise<boolean>;
  /** Those of `ids` that are the owner's orders. */
  lock(ownerId: string, ids: string[]): Promise<Order[]>;
  /** Any owner's orders and notices. */
  lockAmong(ids: string[]): Promise<Order[]>;
  /** Lets go of orders that were saved, so that a long transaction does not gather them all. */
  forget(orders: Order[]): Promise<void>;
  /** Stores new orders, and ones that were locked in this transaction. */
  save(orders: Order[]): Promise<void>;
  /** For orders that were never attempted, and were locked in this transaction. */
  delete(orders: Order[]): Promise<void>;

  /** The pending orders and notices that go to a destination, and are not in flight. */
  idsWaitingFor(destination: DestinationKey, now: Date): Promise<string[]>;
  /** Those that were made ahead for items that are still there, and were forgone. */
  idsForgoneFor(destination: DestinationKey): Promise<string[]>;
  /** The open orders, to anywhere, whose goods are to be received as items of this destination. */
  idsEditedToGoTo(destination: DestinationKey): Promise<string[]>;
  /** The awaited orders whose goods are of this category. */
  idsAwaitedIn(ownerId: string, category: string): Promise<string[]>;
  /** All that are pending, and the orders that have failed, are awaited, or have yet to add their replacement. */
  idsOpenFor(destination: DestinationKey): Promise<string[]>;
  /** Of the items that have been ordered, unless that was cancelled. */
  likenessesOf(ownerId: string, query: LikenessQuery): Promise<Likeness[]>;
  countOpenFor(destination: DestinationKey): Promise<OpenCounts>;
  hasInFlightFor(
    destination: DestinationKey,
    now: Date,
    which?: { onlyInDoubt: boolean },
  ): Promise<boolean>;
  /** How many orders were first sent to a destination from a time on. */
  countSent(destinationId: string, since: Date): Promise<number>;

  untoldHolds(): Promise<UntoldHolds[]>;
  /** Marks the owner's as told. Returns how many there were, and the id of the gravest. */
  markHoldsTold(ownerId: string): Promise<{ count: number; id: string } | null>;

  /** The ids of any owner's orders whose follow-up is due, longest wait first. */
  owingFollowUp(now: Date, limit: number): Promise<string[]>;
  /** Those of `ids` whose follow-up is still due. Passes over those that others hold. */
  lockOwingFollowUp(ids: string[], now: Date): Promise<Order[]>;
  postponeFollowUp(id: string, until: Date): Promise<void>;
}
