import { DAY, later } from './time.js';
import type { User } from './user.js';

/** Tells a session's token from the others, and lets secret scanners recognise it. */
export const SESSION_PREFIX = 'asl_';

/** Use does not prolong an OpenID user's session, so that their provider is asked this often. */
const LONGEST_OPENID_SESSION = 7 * DAY;

/** A login that lasts while it is used, and can be ended. Only its token's digest is kept. */
export class LoginSession {
  constructor(
    readonly id: string,
    readonly userId: string,
    readonly digest: string,
    readonly createdAt: Date,
    readonly lastUsedAt: Date,
  ) {}
}

/** @param life How long a session lasts unused. */
export function endOfSession(session: LoginSession, user: User, life: number): Date {
  const unused = later(session.lastUsedAt, life);
  const longest = later(session.createdAt, LONGEST_OPENID_SESSION);

  return user.oidcSubject !== null && longest < unused ? longest : unused;
}
