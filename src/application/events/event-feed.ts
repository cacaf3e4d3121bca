import { AutoStoreError, RateLimited } from '../../domain/errors.js';
import { type Event, type EventType, isTakenBack } from '../../domain/event.js';
import type { Actor } from '../../domain/sharing.js';
import type { Ports } from '../ports/ports.js';
import { Channel } from './channel.js';
import { readCursor, writeCursor } from './cursor.js';
import { Subscription } from './subscription.js';

const RETRY_AFTER_SECONDS = 10;

export type FeedEvent = Event & { cursor: string };

/** Feeds this process's subscribers from the stored events, wherever those were written. */
export class EventFeed {
  private readonly channels = new Map<string, Channel>();
  private readonly subscriptions = new Set<Subscription<FeedEvent>>();
  private readonly openPerUser = new Map<string, number>();
  private changes = 0;
  private checkedChanges = 0;

  constructor(private readonly ports: Pick<Ports, 'store' | 'policy'>) {}

  get size(): number {
    return this.subscriptions.size;
  }

  /** Starts after a cursor, or now. Without a type, it gives every event. */
  async subscribe(
    { user, owner }: Actor,
    { after, type }: { after?: string | null; type?: EventType },
  ): Promise<Subscription<FeedEvent>> {
    const { events } = this.ports.store.forOwner(owner.id);
    const start =
      typeof after === 'string'
        ? readCursor(events.epoch, owner.id, after)
        : await events.latest(owner.id);

    const present = (event: Event): FeedEvent | undefined =>
      (type === undefined || event.type === type) && !isTakenBack(event)
        ? { ...event, cursor: writeCursor(events.epoch, owner.id, event) }
        : undefined;

    this.countIn(user.id);

    const channel = this.channels.get(owner.id) ?? new Channel(events, owner.id);
    const subscription = new Subscription(channel, start, present, () => {
      this.subscriptions.delete(subscription);
      this.countOut(user.id);
      channel.readers.delete(subscription);
      if (channel.readers.size === 0) this.channels.delete(owner.id);
    });

    this.channels.set(owner.id, channel);
    channel.readers.add(subscription);
    this.subscriptions.add(subscription);
    // Its first read may meet an outage, so `check` must look even if nothing is written.
    this.changes += 1;
    return subscription;
  }

  wake(ownerIds: string[]): void {
    for (const ownerId of ownerIds) this.channels.get(ownerId)?.wake();
  }

  databaseChanged(): void {
    this.changes += 1;
  }

  /** The safety net for lost signals: one query for all subscribers, and none if nothing was written. */
  async check(): Promise<void> {
    const { changes } = this;
    if (changes === this.checkedChanges || this.channels.size === 0) return;

    const positions = new Map<string, number>();
    for (const [ownerId, { readers }] of this.channels) {
      positions.set(ownerId, Math.min(...[...readers].map(({ position }) => position)));
    }

    const behind = await this.ports.store.events.ownersWithNews(positions);
    this.wake(behind);
    // Their reads may yet fail, so look again until nobody is behind.
    if (behind.length === 0) this.checkedChanges = changes;
  }

  close(): void {
    const error = new AutoStoreError(
      'UNAVAILABLE',
      'The server is stopping. Subscribe again after your last cursor.',
    );
    for (const subscription of this.subscriptions) subscription.end(error);
  }

  /** It counts by user, so that no member can use up the owner's. */
  private countIn(userId: string): void {
    const limit = this.ports.policy.maxSubscriptionsPerUser;
    const open = this.openPerUser.get(userId) ?? 0;

    if (open >= limit) {
      const reason = `A user may have ${limit} subscriptions open (MAX_SUBSCRIPTIONS_PER_USER).`;
      throw new RateLimited(reason, RETRY_AFTER_SECONDS);
    }
    this.openPerUser.set(userId, open + 1);
  }

  private countOut(userId: string): void {
    const left = (this.openPerUser.get(userId) ?? 1) - 1;

    if (left === 0) this.openPerUser.delete(userId);
    else this.openPerUser.set(userId, left);
  }
}
