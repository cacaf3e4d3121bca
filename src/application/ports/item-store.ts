import type { Item, ItemSnapshot, KnownItem } from '../../domain/item.js';
import type { Specification } from '../../domain/specification.js';
import type { User } from '../../domain/user.js';

/** The two moments at which an item is due: to be ordered ahead, and to leave the store. */
export type Step = 'orderAhead' | 'expiry';

export interface ItemSort {
  /** By `name`, numbers count by their value, and letters by their alphabet. */
  field: 'expirationDate' | 'foldedName' | 'name' | 'createdAt';
  descending: boolean;
}

/** A row's place in a sorted list: the value that it is sorted by, and its id to break ties. */
export interface Position {
  key: string;
  id: string;
}

export interface ItemQuery {
  where: Specification;
  sort: ItemSort;
  after: Position | null;
  limit: number;
}

/** What makes two items the same thing. */
export type Likeness = Pick<Item, 'name' | 'expirationDate' | 'expiresOn' | 'lot'>;

/** Items that have one of these names, and expire in this time. */
export interface LikenessQuery {
  names: string[];
  from: Date;
  to: Date;
}

/** A category or a location, and how many items have it. */
export interface Group {
  name: string;
  count: number;
}

/**
 * Every write stores its event with it. `lock…` methods hold their rows until the transaction
 * ends, and the scheduler passes over rows that are held.
 */
export interface ItemStore {
  find(ownerId: string, id: string, where: Specification): Promise<ItemSnapshot | null>;
  list(ownerId: string, query: ItemQuery): Promise<ItemSnapshot[]>;
  count(ownerId: string, where: Specification): Promise<number>;
  groups(ownerId: string, by: 'category' | 'location', where: Specification): Promise<Group[]>;
  /** Keeps the details of those whose sku is a barcode. Of several with one, the newest counts. */
  remember(items: Item[]): Promise<void>;
  replaceInKnown(
    ownerId: string,
    field: 'category' | 'orderUrl',
    from: string,
    to: string | null,
  ): Promise<void>;
  /** What was last remembered of this GTIN-14, whatever has become of its item. */
  lastKnown(ownerId: string, gtin: string): Promise<KnownItem | null>;

  /** Those of `ids` that are the owner's items, expired or not. */
  findAmong(ownerId: string, ids: string[]): Promise<Item[]>;
  likenessesOf(ownerId: string, query: LikenessQuery): Promise<Likeness[]>;
  /** The ids of all the owner's items that match, the latest to expire first. */
  idsLatestFirst(ownerId: string, where: Specification): Promise<string[]>;
  /** The same, of those that go to a destination. */
  idsGoingTo(ownerId: string, destinationId: string): Promise<string[]>;
  /** Whether any that goes to the destination is due, and has yet to be ordered. */
  hasDueFor(ownerId: string, destinationId: string, now: Date): Promise<boolean>;
  /**
   * Call before locking more than one of an owner's items. Such transactions take turns, so that none
   * waits for another while it keeps items from expiring.
   */
  beginBulkChange(ownerId: string): Promise<void>;
  /** Those of `ids` that are the owner's items and match. */
  lock(ownerId: string, ids: string[], where: Specification): Promise<Item[]>;
  /** Items with a reminder due, and their owners. Passes over those that others hold. */
  lockDueReminders(
    now: Date,
    limit: number,
    among?: string[],
  ): Promise<{ item: Item; owner: User }[]>;

  /** Whether the owner may have `more` items. Near the limit, it holds off other adds until commit. */
  hasRoom(ownerId: string, more: number, limit: number): Promise<boolean>;
  add(items: Item[], now: Date): Promise<void>;
  /**
   * Adds an item in one round trip, outside a transaction. It stores nothing, and returns false,
   * if the owner's settings are no longer those given or the limit may be near.
   */
  tryQuickAdd(item: Item, owner: User, limit: number): Promise<boolean>;
  update(items: Item[], now: Date): Promise<void>;
  /** Stores only the state of the reminders, which is no event. */
  updateReminders(items: Item[]): Promise<void>;
  /** Puts off a reminder that is due. */
  postponeReminder(id: string, until: Date): Promise<void>;
  /** False if the owner has no such item in the store, or it has an order and that is not allowed. */
  delete(ownerId: string, id: string, now: Date, mayHaveOrder: boolean): Promise<boolean>;

  /** The owners of the items that fell due after one time, and by another. */
  ownersDueBetween(step: Step, after: Date, by: Date): Promise<string[]>;
  /** The earliest such time after `now`, and whether any item has fallen due since `after`. */
  nextDue(step: Step, after: Date, now: Date): Promise<NextDue>;
  nextReminder(now: Date): Promise<NextDue>;
}

export interface NextDue {
  overdue: boolean;
  next: Date | null;
}
