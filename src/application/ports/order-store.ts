import type { Order, OrderStatus } from '../../domain/order.js';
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
