import type { Event } from '../../domain/event.js';
import type { EventStore } from '../ports/event-store.js';
import { CursorExpired } from './cursor.js';

/** All that a stalled reader can keep in memory. */
const PAGE_SIZE = 200;

export interface EventPage {
  events: Event[];
  /** The stamp of the position that they follow. */
  startStamp: number | null;
  /** There may be more without any further signal. */
  isFull: boolean;
}

export interface Reader {
  position: number;
  wake(): void;
}

/** One owner's readers in this process. Those at the same position share one query. */
export class Channel {
  readonly readers = new Set<Reader>();
  private readonly reads = new Map<number, Promise<EventPage>>();

  constructor(
    private readonly store: EventStore,
    private readonly ownerId: string,
  ) {}

  wake(): void {
    // A read that began before the signal may not see what the signal is about.
    this.reads.clear();
    for (const reader of this.readers) reader.wake();
  }

  /** @throws CursorExpired if the page would have a gap. */
  read(after: number): Promise<EventPage> {
    const shared = this.reads.get(after);
    if (shared) return shared;

    const read = this.query(after).finally(() => {
      if (this.reads.get(after) === read) this.reads.delete(after);
    });
    this.reads.set(after, read);
    return read;
  }

  private async query(after: number): Promise<EventPage> {
    const { events, startStamp, last } = await this.store.read(this.ownerId, after, PAGE_SIZE);

    const expected = Math.min(last - after, PAGE_SIZE);
    const end = events.at(-1)?.position ?? after;
    if (events.length !== expected || end !== after + expected) throw new CursorExpired();

    return { events, startStamp, isFull: events.length === PAGE_SIZE };
  }
}
