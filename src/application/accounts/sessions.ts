import { AutoStoreError } from '../../domain/errors.js';
import { LoginSession, SESSION_PREFIX } from '../../domain/login-session.js';
import { asOwner, requireSamePassword } from '../as-owner.js';
import type { Ports } from '../ports/ports.js';
import type { Caller } from './identify-caller.js';

/** One more ends the one that has been unused longest. */
const MAX_SESSIONS_PER_USER = 100;

/** Trades a login for the token of a stored session. */
export async function startSession(
  ports: Pick<Ports, 'store' | 'clock' | 'random' | 'tokens'>,
  { user, sessionId }: Caller,
): Promise<string> {
  const { random, tokens, clock } = ports;

  // It would outlast logging out, and an OpenID user's week.
  if (sessionId !== null) {
    throw new AutoStoreError('FORBIDDEN', 'A session cannot start another. Log in to do that.');
  }

  return asOwner(ports, user, async (tx, stored) => {
    requireSamePassword(user, stored);

    const token = SESSION_PREFIX + random.secret();
    const now = clock.now();

    await tx.sessions.add(new LoginSession(random.id(), user.id, tokens.digest(token), now, now));
    await tx.sessions.keepLatest(user.id, MAX_SESSIONS_PER_USER);
    return token;
  });
}

/** False if the caller has none: a plain login token cannot be ended. */
export async function endSession(
  { store }: Pick<Ports, 'store'>,
  { user, sessionId }: Caller,
): Promise<boolean> {
  if (sessionId !== null) await store.transaction((tx) => tx.sessions.delete(user.id, sessionId));
  return sessionId !== null;
}
