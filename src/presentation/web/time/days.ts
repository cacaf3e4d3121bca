import { DAY } from './clock.js';
import { type Expiring, formatDay, wallClock } from './format.js';

/** The server's limit for every span of days. It also keeps a sum within what `Date` holds. */
export const MAX_DAYS = 3650;

/** @param day As `2041-04-10`. */
function addDays(day: string, count: number): string {
  return wallClock(Date.parse(day) + count * DAY, 'UTC').day;
}

/** The day that many after today, in the zone. */
export function dayIn(count: number, zone: string, now: number): string {
  return addDays(wallClock(now, zone).day, count);
}

/** The day in the zone on which it expires. */
export function lastDayOf({ expirationDate, expiresOn }: Expiring, zone: string): string {
  return expiresOn ?? wallClock(Date.parse(expirationDate), zone).day;
}

/** As a form has it. Without a time, it lasts all that day. */
export interface DayAndTime {
  day: string;
  time: string;
}

export function dayAndTimeOf(item: Expiring, zone: string): DayAndTime {
  const { time } = wallClock(Date.parse(item.expirationDate), zone);
  const shownTime = item.expiresOn === null ? time.replace(/:00$/, '') : '';

  return { day: lastDayOf(item, zone), time: shownTime };
}

/** Whether it has passed, or with a lead, whether the time that many days before it has. */
export function isPast({ day, time }: DayAndTime, zone: string, now: number, lead = 0): boolean {
  const present = wallClock(now, zone);
  const horizon = addDays(present.day, Math.min(lead, MAX_DAYS));

  if (day === '' || day > horizon) return false;
  return day < horizon || (time !== '' && time <= present.time);
}

export function yearOf(day: string): number {
  return new Date(day).getUTCFullYear();
}

/** By the calendar's years alone. Negative for a day in an earlier year. */
export function yearsUntil(day: string, zone: string, now: number): number {
  return yearOf(day) - yearOf(wallClock(now, zone).day);
}

export function formatDayAndTime({ day, time }: DayAndTime): string {
  return time === '' ? formatDay(day) : `${formatDay(day)}, ${time}`;
}
