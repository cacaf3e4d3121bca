import type { Clock } from '../../../application/ports/system.js';

/** A little slow, by more than any quartz runs fast, so that it never gets ahead between readings. */
const RATE = 0.9995;

/**
 * The database's time, carried forward by the monotonic timer. The machine's own wall clock plays no
 * part, so a replica whose clock is wrong neither orders early nor takes over a live lease.
 */
export class DatabaseClock implements Clock {
  private anchor = { time: 0, tick: 0 };

  constructor(private readonly ticks: () => number = () => performance.now()) {}

  now(): Date {
    return new Date(this.timeAt(this.ticks()));
  }

  /** Corrects the clock by a reading of the database's, in milliseconds since 1970. */
  async adjust<Reading extends { time: number }>(read: () => Promise<Reading>): Promise<Reading> {
    const askedAt = this.ticks();
    const reading = await read();
    const tick = this.ticks();

    // The true time lies within one round trip after the reading. A slow reply says little, so an
    // estimate within that range is kept; any other falls back to the reading, which cannot lead.
    const estimate = this.timeAt(tick);
    const isPlausible = estimate >= reading.time && estimate <= reading.time + (tick - askedAt);

    this.anchor = { time: isPlausible ? estimate : reading.time, tick };
    return reading;
  }

  private timeAt(tick: number): number {
    return this.anchor.time + (tick - this.anchor.tick) * RATE;
  }
}
