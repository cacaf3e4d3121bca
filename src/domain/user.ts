import type { Target } from './target.js';
import { type Problem, quote } from './problem.js';

const USERNAME = /^[A-Za-z0-9_-]{3,50}$/;
const MIN_PASSWORD_LENGTH = 8;
const MAX_PASSWORD_LENGTH = 1024;

export class User {
  id: string;
  /** As it was typed, or as the OpenID provider gave it. */
  username: string;
  createdAt: Date;
  timeZone: string;
  /** The secret for each supplier is derived from this, until that secret is rotated. */
  signingKey: string;

  /** The lower-cased username of a local account. Null for OpenID users, who cannot log in here. */
  loginName: string | null = null;
  passwordHash: string | null = null;
  /** Its password is public, so it works only on a demo server. */
  isDemo = false;
  /** Part of every login token. Raising it ends them all. */
  tokenVersion = 0;

  oidcIssuer: string | null = null;
  oidcSubject: string | null = null;
  /** A removed OpenID user keeps a row, or the next token would make the account again. */
  removedAt: Date | null = null;

  remindDaysBefore: number[] = [];
  notifyTarget: Target | null = null;
  /** A day's reminders go as one notice. */
  digest = false;
  calendarSecret: string | null = null;
  /** While a change of settings is reaching the items, soonest first: the last one that it has. */
  rescheduledUpTo: { key: string; id: string } | null = null;

  constructor(fields: Pick<User, 'id' | 'username' | 'createdAt' | 'timeZone' | 'signingKey'>) {
    this.id = fields.id;
    this.username = fields.username;
    this.createdAt = fields.createdAt;
    this.timeZone = fields.timeZone;
    this.signingKey = fields.signingKey;
  }

  isNotifiedAt({ url }: Target): boolean {
    return this.notifyTarget?.url === url;
  }

  mayEnter(isDemoServer: boolean): boolean {
    return this.removedAt === null && (isDemoServer || !this.isDemo);
  }
}

export function readUsername(text: string): string | Problem {
  if (USERNAME.test(text)) return text;
  return { problem: `${quote(text)} is not allowed. Use 3 to 50 letters, digits, "_" and "-".` };
}

/** The name that a local account is found by, or null if no account can have it. */
export function loginNameOf(username: string): string | null {
  return USERNAME.test(username) ? username.toLowerCase() : null;
}

export function readPassword(text: string): string | Problem {
  if (text.length >= MIN_PASSWORD_LENGTH && text.length <= MAX_PASSWORD_LENGTH) return text;
  return { problem: `Use ${MIN_PASSWORD_LENGTH} to ${MAX_PASSWORD_LENGTH} characters.` };
}
