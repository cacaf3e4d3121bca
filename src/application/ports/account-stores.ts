import type { ApiToken } from '../../domain/api-token.js';
import type { LoginSession } from '../../domain/login-session.js';
import type { RotatedSecret } from '../../domain/signing-secret.js';
import type { Target } from '../../domain/target.js';
import type { User } from '../../domain/user.js';
import type { Position } from './item-store.js';

export type UserKey =
  | { id: string }
  | { loginName: string }
  | { calendarSecret: string }
  | { oidcIssuer: string; oidcSubject: string };

export interface UserStore {
  find(key: UserKey): Promise<User | null>;
  findAmong(ids: string[]): Promise<Map<string, User>>;
  list(limit?: number): Promise<User[]>;
  /** False, with nothing stored, if the login name or the OpenID identity is taken. */
  add(user: User): Promise<boolean>;
  /** Keeps these users' settings from changing until commit. Does not hold up other readers. */
  lockShared(ids: string[]): Promise<User[]>;
  /** Like `lockShared`, but it never waits: a user who is being changed or removed is left out. */
  lockSharedIfFree(ids: string[]): Promise<Map<string, User>>;
  /** Waits for every transaction that holds the user, and keeps new ones out until commit. */
  lock(id: string): Promise<User | null>;
  /** Stores a user who was locked in this transaction. */
  save(user: User): Promise<void>;
  /** The ids of the users whose change of settings has yet to reach all their items. */
  beingRescheduled(): Promise<string[]>;
  saveRescheduledUpTo(id: string, position: Position | null): Promise<void>;
  /** Stores this one setting without waiting for the user's other transactions. */
  saveNotifyTarget(id: string, target: Target): Promise<void>;
  /** Deletes the user and all that they own. */
  delete(id: string): Promise<void>;
  /** Leaves out users who are gone. */
  tokenVersions(ids: string[]): Promise<Map<string, number>>;
}

export interface ApiTokenStore {
  list(ownerId: string): Promise<ApiToken[]>;
  add(token: ApiToken): Promise<void>;
  /** Finds a token, and notes that it was used. */
  use(digest: string, now: Date): Promise<ApiToken | null>;
  existing(ids: string[]): Promise<Set<string>>;
  /** Deletes one of the owner's tokens, or without an id all of them. Returns how many. */
  delete(ownerId: string, id?: string): Promise<number>;
}

export interface LoginSessionStore {
  add(session: LoginSession): Promise<void>;
  /** Finds one that has lapsed, too. */
  find(digest: string): Promise<LoginSession | null>;
  noteUse(id: string, now: Date): Promise<void>;
  existing(ids: string[]): Promise<Set<string>>;
  /** Deletes all of the user's but those that were used last. */
  keepLatest(userId: string, count: number): Promise<void>;
  /** Deletes one of the user's sessions, or without an id all of them. */
  delete(userId: string, id?: string): Promise<void>;
}

export interface SecretStore {
  find(ownerId: string, origin: string): Promise<RotatedSecret | null>;
  save(secret: RotatedSecret): Promise<void>;
}

/** Counts that all replicas share: of failed logins, and of the tests that an owner has sent. */
export interface LoginFailureStore {
  /** Counts one more under a key. A count starts again after its `resetsAt`. */
  count(key: string, now: Date, resetsAt: Date): Promise<{ failures: number; resetsAt: Date }>;
  /** Takes one back from each key. */
  refund(keys: string[]): Promise<void>;
}
