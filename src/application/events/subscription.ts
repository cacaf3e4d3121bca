import { isOutage } from '../../domain/errors.js';
import type { Event, EventPlace } from '../../domain/event.js';
import type { Channel, Reader } from './channel.js';
import { CursorExpired } from './cursor.js';

/**
 * One subscriber's way through the stored events. It reads only when asked for the next one, so a
 * reader that stalls costs nothing more and holds up nobody.
 */
export class Subscription<Output> implements AsyncIterableIterator<Output>, Reader {
  private unread: Event[] = [];
  private mayHaveNews = true;
  private ending: { error?: Error } | null = null;
  private resume?: () => void;

  /** @param present Returns undefined for an event that this subscriber does not want. */
  constructor(
    private readonly channel: Channel,
    private place: EventPlace,
    private readonly present: (event: Event) => Output | undefined,
    private readonly onEnd: () => void,
  ) {}

  get position(): number {
    return this.place.position;
  }

  wake(): void {
    this.mayHaveNews = true;
    this.resume?.();
  }

  /** With an error, the subscriber is told why. */
  end(error?: Error): void {
    if (this.ending) return;

    this.ending = { error };
    this.unread = [];
    this.onEnd();
    this.resume?.();
  }

  async next(): Promise<IteratorResult<Output, undefined>> {
    while (this.ending === null) {
      const event = this.unread.shift();

      if (event) {
        const value = this.present(event);
        if (value !== undefined) return { done: false, value };
      } else if (this.mayHaveNews) {
        await this.read();
      } else {
        await new Promise<void>((resolve) => (this.resume = resolve));
      }
    }

    const { error } = this.ending;
    this.ending = {};
    if (error) throw error;
    return { done: true, value: undefined };
  }

  return(): Promise<IteratorResult<Output, undefined>> {
    this.end();
    return Promise.resolve({ done: true, value: undefined });
  }

  [Symbol.asyncIterator](): this {
    return this;
  }

  private async read(): Promise<void> {
    this.mayHaveNews = false;

    try {
      const { events, startStamp, isFull } = await this.channel.read(this.position);
      if (this.place.stamp !== null && this.place.stamp !== startStamp) throw new CursorExpired();

      this.unread = [...events];
      this.place = events.at(-1) ?? this.place;
      this.mayHaveNews ||= isFull;
    } catch (error) {
      // An outage is sat out: the feed's next check finds this reader behind, and wakes it.
      if (!isOutage(error)) this.end(error as Error);
    }
  }
}
