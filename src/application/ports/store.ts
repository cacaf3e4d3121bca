import type {
  ApiTokenStore,
  LoginFailureStore,
  LoginSessionStore,
  SecretStore,
  UserStore,
} from './account-stores.js';
import type { DestinationStore } from './destination-store.js';
import type { EventStore } from './event-store.js';
import type { ItemStore } from './item-store.js';
import type { NoticeStore } from './notice-store.js';
import type { OrderStore } from './order-store.js';
import type { Outbox } from './outbox.js';
import type { InvitationStore, MemberStore } from './sharing-stores.js';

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
  /** Sessions that have not been used since. */
  sessions: Date;
  /** Null keeps orders for ever. */
  orders: Date | null;
}

export interface Housekeeping {
  /** Does a bounded share of deleting what is past its time. True if there may be more to do. */
  tidy(cutoffs: Cutoffs): Promise<boolean>;
}

/** What a restore leaves to the next start: orders that must be held before any is sent. */
export interface RestoreStore {
  /** The ids of the due items and the pending orders that it covers. Null if nothing was left. */
  toHold(now: Date): Promise<{ itemIds: string[]; orderIds: string[] } | null>;
  finish(): Promise<void>;
}

export interface Stores {
  items: ItemStore;
  orders: OrderStore;
  notices: NoticeStore;
  outbox: Outbox;
  destinations: DestinationStore;
  restores: RestoreStore;
  events: EventStore;
  users: UserStore;
  apiTokens: ApiTokenStore;
  sessions: LoginSessionStore;
  members: MemberStore;
  invitations: InvitationStore;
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
   * @param actorId The user whom its events name.
   */
  forOwner(ownerId: string, actorId?: string): Store;
}
