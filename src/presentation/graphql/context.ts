import type { Caller } from '../../application/accounts/identify-caller.js';
import type { EventFeed, FeedEvent } from '../../application/events/event-feed.js';
import type { Subscription } from '../../application/events/subscription.js';
import type { Ports } from '../../application/ports/ports.js';
import { AutoStoreError } from '../../domain/errors.js';
import { type Actor, NotShared } from '../../domain/sharing.js';
import type { User } from '../../domain/user.js';

/** One for each operation, whichever way it came. */
export interface Context {
  ports: Ports;
  feed: EventFeed;
  caller: Caller | null;
  /** The client's network address. */
  address: string;
  /** The server's address as the client knows it, without a slash at the end. */
  baseUrl: string;
  requestId: string;
  /** Lets a transport end a subscription when its connection or its token does. */
  onSubscription?: (subscription: Subscription<FeedEvent>) => void;
}

export function unauthenticated(): AutoStoreError {
  const message = 'Send a valid token as "Authorization: Bearer <token>". Log in to get one.';
  return new AutoStoreError('UNAUTHENTICATED', message);
}

export function callerOf({ caller }: Context): Caller {
  if (caller === null) throw unauthenticated();
  return caller;
}

/** The caller, in the store that the request names. */
export function actorOf(context: Context): Actor {
  const { actor } = callerOf(context);

  if (actor === null) throw new NotShared();
  return actor;
}

export function ownerOf(context: Context): User {
  return actorOf(context).owner;
}

/** The first arguments of a use case about the caller's own account, whichever store is named. */
export function accountOf(context: Context): [Ports, User] {
  const { ports } = context;
  const { user } = callerOf(context);

  return [{ ...ports, store: ports.store.forOwner(user.id, user.id) }, user];
}
