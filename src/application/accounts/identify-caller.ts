import { API_TOKEN_PREFIX, type TokenAccess } from '../../domain/api-token.js';
import { endOfSession, SESSION_PREFIX } from '../../domain/login-session.js';
import type { Actor } from '../../domain/sharing.js';
import type { User } from '../../domain/user.js';
import type { Ports } from '../ports/ports.js';
import { actFor } from '../sharing/act-for.js';
import { findOrAddOpenIdUser } from './add-user.js';

export type CallerPorts = Pick<Ports, 'store' | 'clock' | 'random' | 'tokens' | 'policy'>;

/** Who is behind a token, and what it allows. */
interface Bearer {
  user: User;
  /** A login may do everything, and alone may invite, and manage tokens and the password. */
  access: TokenAccess | 'LOGIN';
  expiresAt: Date | null;
  apiTokenId: string | null;
  sessionId: string | null;
}

export interface Caller extends Bearer {
  /** Whose store the request names. */
  ownerId: string;
  /** Null if that store is not shared with the user. Their own account is still open to them. */
  actor: Actor | null;
}

const NO_IDS = { apiTokenId: null, sessionId: null };

/** Returns null for any token that does not let its bearer in. */
export async function identifyCaller(
  ports: CallerPorts,
  token: string,
  namedOwner: string | undefined,
): Promise<Caller | null> {
  const bearer = await identify(ports, token);
  if (!bearer?.user.mayEnter(ports.policy.demo)) return null;

  const ownerId = namedOwner?.toLowerCase() ?? bearer.user.id;
  return { ...bearer, ownerId, actor: await actFor(ports, bearer.user, ownerId) };
}

function identify(ports: CallerPorts, token: string): Promise<Bearer | null> {
  if (token.startsWith(API_TOKEN_PREFIX)) return byApiToken(ports, token);
  return token.startsWith(SESSION_PREFIX) ? bySession(ports, token) : byJwt(ports, token);
}

async function bySession(
  { store, tokens, clock, policy }: CallerPorts,
  token: string,
): Promise<Bearer | null> {
  const now = clock.now();
  const session = await store.sessions.find(tokens.digest(token));
  const user = session && (await store.users.find({ id: session.userId }));
  if (!session || !user || endOfSession(session, user, policy.sessionExpiration) <= now) {
    return null;
  }

  await store.sessions.noteUse(session.id, now);

  const expiresAt = endOfSession({ ...session, lastUsedAt: now }, user, policy.sessionExpiration);
  return { ...NO_IDS, user, access: 'LOGIN', expiresAt, sessionId: session.id };
}

async function byApiToken(
  { store, tokens, clock }: CallerPorts,
  token: string,
): Promise<Bearer | null> {
  const apiToken = await store.apiTokens.use(tokens.digest(token), clock.now());
  if (apiToken === null) return null;

  const user = await store.users.find({ id: apiToken.userId });
  return (
    user && { ...NO_IDS, user, access: apiToken.access, expiresAt: null, apiTokenId: apiToken.id }
  );
}

async function byJwt(ports: CallerPorts, token: string): Promise<Bearer | null> {
  const claims = await ports.tokens.verify(token, ports.clock.now());
  if (claims === null) return null;

  const user =
    claims.kind === 'local'
      ? await ports.store.users.find({ id: claims.userId })
      : await findOrAddOpenIdUser(ports, claims);

  if (claims.kind === 'local' && claims.tokenVersion !== user?.tokenVersion) return null;
  return user && { ...NO_IDS, user, access: 'LOGIN', expiresAt: claims.expiresAt };
}
