import { AutoStoreError } from './errors.js';
import type { Attempt } from './order-states.js';
import { destinationIdOf } from './target.js';
import { DAY, later } from './time.js';
import type { User } from './user.js';

/** Each may do all that those before it may. */
const ROLES = ['VIEWER', 'EDITOR', 'MANAGER', 'OWNER'] as const;

export const INVITATION_DAYS = 7;

export type Role = (typeof ROLES)[number];

/** A user who acts for an owner, with a role. In their own store, they are that owner. */
export interface Actor {
  user: User;
  owner: User;
  role: Role;
}

export class Membership {
  constructor(
    readonly ownerId: string,
    readonly userId: string,
    readonly role: Role,
    readonly createdAt: Date,
  ) {}
}

/** Makes a member of whoever brings its code first. Only the code's digest is kept. */
export class Invitation {
  readonly expiresAt: Date;

  constructor(
    readonly id: string,
    readonly ownerId: string,
    readonly role: Role,
    readonly digest: string,
    readonly createdAt: Date,
  ) {
    this.expiresAt = later(createdAt, INVITATION_DAYS * DAY);
  }
}

/** Says the same of an owner who has not shared, and of one who does not exist. */
export class NotShared extends AutoStoreError {
  constructor() {
    super('FORBIDDEN', 'No store of that owner is shared with you. `stores` lists those that are.');
  }
}

export class RoleChanged extends AutoStoreError {
  constructor() {
    super('FORBIDDEN', 'Your role in this store has changed, or you are a member no longer.');
  }
}

/** Input that would be right from someone with a higher role. */
export class BeyondRole extends AutoStoreError {
  constructor(message: string) {
    super('FORBIDDEN', message);
  }
}

export function inOwnStore(user: User): Actor {
  return { user, owner: user, role: 'OWNER' };
}

export function isAtLeast(role: Role, needed: Role): boolean {
  return ROLES.indexOf(role) >= ROLES.indexOf(needed);
}

/** A plain URL's path and query often hold a key, so a member sees only its origin. */
export function urlShownTo(role: Role, url: string): string {
  return role === 'OWNER' || destinationIdOf(url) !== null ? url : new URL(url).origin;
}

/** For an order to a plain URL, which the supplier's words may repeat. */
export function attemptShownTo(role: Role, attempt: Attempt): Attempt {
  if (role === 'OWNER') return attempt;

  const error = attempt.error?.replace(/ It redirects .*/s, ' Redirects are not followed.') ?? null;
  return { ...attempt, error, reply: undefined };
}
