import type { ApiTokenStore, LoginFailureStore, SecretStore, UserStore } from './account-stores.js';
import type { EventStore } from './event-store.js';
import type { ItemStore } from './item-store.js';
import type { OrderStore } from './order-store.js';
import type { Outbox } from './outbox.js';

export interface IdempotencyStore {
  /**
   * Takes a key for this transaction, and returns null. If the key is in use, it waits for the
   * transaction that has it, and returns that one's result. `request` is JSON, or holds bytes.
   */
  take(
    ownerId: string,
    key: string,
    request: object,
    now: Date,
    expiresAt: Date,
  ): Promise<{ isSameRequest: boolean; result: unknown } | null>;
  complete(ownerId: string, key: string, result: object): Promise<void>;
}

export interface Cutoffs {
  now: Date;
  events: Date;
  /** Null keeps orders for ever. */
  orders: Date | null;
}

export interface Housekeeping {
  /** Does a bounded share of deleting what is past its time. True if there may be more to do. */
  tidy(cutoffs: Cutoffs): Promise<boolean>;
}

export interface Stores {
  items: ItemStore;
  orders: OrderStore;
  outbox: Outbox;
  events: EventStore;
  users: UserStore;
  apiTokens: ApiTokenStore;
  secrets: SecretStore;
  loginFailures: LoginFailureStore;
  idempotency: IdempotencyStore;
  housekeeping: Housekeeping;
}

/** Every method throws UNAVAILABLE while the database is away. Writes signal once committed. */
export interface Store extends Stores {
  /** Commits durably if `work` resolves, and undoes everything if it rejects. */
  transaction<Result>(work: (tx: Stores) => Promise<Result>): Promise<Result>;
  /**
   * The same store, within the share of its connections that one owner may use. However slow their
   * requests are, and whatever those wait for, other owners' go on.
   */
  forOwner(ownerId: string): Store;
}
