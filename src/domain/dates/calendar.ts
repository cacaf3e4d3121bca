import { Temporal } from 'temporal-polyfill';

import { DAY, HOUR } from '../time.js';
import { instantAt, offsetAt } from './zone-offsets.js';

// Days are 'YYYY-MM-DD' strings. They stop at 9999, beyond which ISO 8601 text no longer sorts.
export const LAST_DAY = '9999-12-31';
export const LAST_INSTANT = Date.parse(`${LAST_DAY}T23:59:59.999Z`);

/** The last millisecond of a day in a zone. */
export function endOfDay(day: string, timeZone: string): Date {
  const nextDayStarts = instantAt(utcMidnight(day) + DAY, timeZone, 'earlier');

  return new Date(Math.min(nextDayStarts - 1, LAST_INSTANT));
}

/** The day that the zone's calendars show at an instant. */
export function dayOf(instant: Date, timeZone: string): string {
  return utcDay(instant.getTime() + offsetAt(instant.getTime(), timeZone));
}

/** What the zone's calendars and clocks show at an instant, as `2041-04-10 16:00`. */
export function wallClockOf(instant: Date, timeZone: string): string {
  const shifted = Math.min(instant.getTime() + offsetAt(instant.getTime(), timeZone), LAST_INSTANT);

  return new Date(shifted).toISOString().replace(/T(\d\d:\d\d).*/, ' $1');
}

/** The instant at which the zone's clocks strike `hour` on a day. */
export function timeOnDay(day: string, hour: number, timeZone: string): Date {
  return instantOnDay(day, hour * HOUR, timeZone);
}

/** The milliseconds since midnight that the zone's clocks show at an instant. */
export function timeOfDay(instant: Date, timeZone: string): number {
  const wallClock = instant.getTime() + offsetAt(instant.getTime(), timeZone);

  return wallClock - Math.floor(wallClock / DAY) * DAY;
}

/** The instant at which the zone's clocks show a time of day, in milliseconds since midnight. */
export function instantOnDay(day: string, time: number, timeZone: string): Date {
  return new Date(Math.min(instantAt(utcMidnight(day) + time, timeZone, 'later'), LAST_INSTANT));
}

export function addDays(day: string, days: number): string {
  return utcDay(utcMidnight(day) + days * DAY);
}

/** Negative when `to` comes before `from`. */
export function daysBetween(from: string, to: string): number {
  return (utcMidnight(to) - utcMidnight(from)) / DAY;
}

/** The proper spelling of an IANA zone name given in any case, or undefined if there is none. */
export function canonicalTimeZone(text: string): string | undefined {
  const name = text.trim();

  // Temporal would also take an offset or a timestamp, and neither follows clock changes.
  if (!/^[a-z][\w+/-]*$/i.test(name)) return undefined;

  try {
    const { timeZoneId } = new Temporal.ZonedDateTime(0n, name);
    return /^[+-]/.test(timeZoneId) ? undefined : timeZoneId;
  } catch {
    return undefined;
  }
}

function utcMidnight(day: string): number {
  return Date.parse(`${day}T00:00:00Z`);
}

function utcDay(instant: number): string {
  return new Date(Math.min(instant, LAST_INSTANT)).toISOString().slice(0, LAST_DAY.length);
}
