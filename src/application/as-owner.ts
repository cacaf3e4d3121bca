import { AutoStoreError } from '../domain/errors.js';
import { requireValid } from '../domain/problem.js';
import type { Actor } from '../domain/sharing.js';
import { readText } from '../domain/text.js';
import { DAY, later } from '../domain/time.js';
import type { User } from '../domain/user.js';
import type { Ports } from './ports/ports.js';
import type { Stores } from './ports/store.js';

const KEY_LIFE = DAY;
const MAX_KEY_LENGTH = 255;

type Work<Result> = (tx: Stores, owner: User) => Promise<Result>;

/** The user as now stored. The one who came with the request may have been removed since. */
export function requireAccount(user: User | null | undefined): User {
  if (user?.removedAt === null) return user;
  throw new AutoStoreError('UNAUTHENTICATED', 'This account has been removed.');
}

/** Keeps a token that a new password has just ended from leaving something behind that lasts. */
export function requireSamePassword(caller: User, stored: User): void {
  if (stored.tokenVersion === caller.tokenVersion) return;
  throw new AutoStoreError('UNAUTHENTICATED', 'The password has changed. Log in again.');
}

/** Runs a transaction during which the owner's zone and reminders cannot change. */
export function asOwner<Result>(
  { store }: Pick<Ports, 'store'>,
  caller: User,
  work: Work<Result>,
): Promise<Result> {
  return store.transaction(async (tx) => {
    const [owner] = await tx.users.lockShared([caller.id]);
    return work(tx, requireAccount(owner));
  });
}

/**
 * Like `asOwner`, but with a key the work is done once, and a repeat gets the first result, which
 * must be plain JSON. Work that fails leaves the key free.
 */
export async function onceAsOwner<Result extends object>(
  ports: Pick<Ports, 'store' | 'clock'>,
  actor: Actor,
  { key, request }: { key: string | null | undefined; request: object },
  work: Work<Result>,
): Promise<Result> {
  if (key === null || key === undefined) return asOwner(ports, actor.owner, work);
  const given = requireValid({ idempotencyKey: readText(key, MAX_KEY_LENGTH) }).idempotencyKey;
  // Each member has keys of their own. No key can hold the character in between.
  const idempotencyKey = actor.role === 'OWNER' ? given : `${actor.user.id}\x1f${given}`;

  return asOwner(ports, actor.owner, async (tx, owner) => {
    const now = ports.clock.now();
    const expiresAt = later(now, KEY_LIFE);
    const earlier = await tx.idempotency.take(owner.id, idempotencyKey, request, now, expiresAt);

    if (earlier?.isSameRequest) return earlier.result as Result;
    if (earlier) {
      const message = 'This idempotency key was used for a different request. Use a new key.';
      throw new AutoStoreError('CONFLICT', message);
    }

    const result = await work(tx, owner);
    await tx.idempotency.complete(owner.id, idempotencyKey, result);
    return result;
  });
}
