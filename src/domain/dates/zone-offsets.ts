import { DAY } from '../time.js';

/** Enough for every day of 50 years in one zone, in about a megabyte. */
const MAX_CACHED_OFFSETS = 20_000;
const MAX_CACHED_ZONES = 100;

const formats = new Map<string, Intl.DateTimeFormat>();
const midnightOffsets = new Map<string, number>();

/** How far the zone's clocks are ahead of UTC at an instant, in milliseconds. */
export function offsetAt(instant: number, timeZone: string): number {
  if (timeZone === 'UTC') return 0;

  const dayNumber = Math.floor(instant / DAY);
  const offset = offsetAtUtcMidnight(dayNumber, timeZone);
  const clocksChange = offset !== offsetAtUtcMidnight(dayNumber + 1, timeZone);

  return clocksChange ? lookUpOffset(instant, timeZone) : offset;
}

/**
 * The instant at which the zone's clocks show `wallClock`, which is given as if it were UTC.
 * A time that a clock change skips is moved forward; `repeated` picks between the two instants
 * of a time that happens twice.
 *
 * Temporal gives the same answers, but its polyfill is too slow to call for each row of an import.
 */
export function instantAt(
  wallClock: number,
  timeZone: string,
  repeated: 'earlier' | 'later',
): number {
  const byOldOffset = wallClock - offsetAt(wallClock - DAY, timeZone);
  const byNewOffset = wallClock - offsetAt(wallClock + DAY, timeZone);
  if (byOldOffset === byNewOffset) return byOldOffset;

  const real = [byOldOffset, byNewOffset].filter(
    (instant) => instant + offsetAt(instant, timeZone) === wallClock,
  );

  return (repeated === 'earlier' ? real[0] : real.at(-1)) ?? byOldOffset;
}

function offsetAtUtcMidnight(dayNumber: number, timeZone: string): number {
  return remember(midnightOffsets, MAX_CACHED_OFFSETS, `${timeZone} ${dayNumber}`, () =>
    lookUpOffset(dayNumber * DAY, timeZone),
  );
}

function lookUpOffset(instant: number, timeZone: string): number {
  const format = remember(
    formats,
    MAX_CACHED_ZONES,
    timeZone,
    () => new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' }),
  );

  // A zero offset is written as a bare "GMT", which leaves every part at its default.
  const [, sign = '+', hours = 0, minutes = 0, seconds = 0] =
    /GMT(\D)(\d\d):(\d\d)(?::(\d\d))?/.exec(format.format(instant)) ?? [];
  const size = ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000;

  return sign === '+' ? size : -size;
}

/** A full cache is emptied: an entry is cheap to work out again, so recency is not worth tracking. */
function remember<T>(cache: Map<string, T>, limit: number, key: string, compute: () => T): T {
  const known = cache.get(key);
  if (known !== undefined) return known;

  if (cache.size >= limit) cache.clear();
  const value = compute();
  cache.set(key, value);

  return value;
}
