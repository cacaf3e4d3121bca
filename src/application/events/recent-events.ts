import { InvalidInput } from '../../domain/errors.js';
import { isTakenBack } from '../../domain/event.js';
import type { User } from '../../domain/user.js';
import type { Ports } from '../ports/ports.js';
import { writeCursor } from './cursor.js';
import type { FeedEvent } from './event-feed.js';

export const MAX_RECENT_EVENTS = 200;

/** The owner's latest events, newest first. */
export async function recentEvents(
  { store }: Pick<Ports, 'store'>,
  owner: User,
  count: number,
): Promise<FeedEvent[]> {
  if (count < 1 || count > MAX_RECENT_EVENTS) {
    throw new InvalidInput({ first: `${count} is not from 1 to ${MAX_RECENT_EVENTS}.` });
  }

  const { position } = await store.events.latest(owner.id);
  const { events } = await store.events.read(owner.id, Math.max(0, position - count), count);

  return events
    .filter((event) => !isTakenBack(event))
    .map((event) => ({ ...event, cursor: writeCursor(store.events.epoch, owner.id, event) }))
    .reverse();
}
