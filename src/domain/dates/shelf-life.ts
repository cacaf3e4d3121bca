import { Temporal } from 'temporal-polyfill';

import { DAY } from '../time.js';
import { LAST_DAY } from './calendar.js';

const DATE_DURATION = /^P(?:(\d{1,6})Y)?(?:(\d{1,6})M)?(?:(\d{1,6})W)?(?:(\d{1,6})D)?$/;
const UNITS = [
  { letter: 'Y', days: 365.25 },
  { letter: 'M', days: 365.25 / 12 },
  { letter: 'W', days: 7 },
  { letter: 'D', days: 1 },
];
const MAX_DAYS = 100 * 365.25;

/**
 * Normalises an ISO 8601 duration of whole days, weeks, months and years, such as P30D or P1Y6M.
 * Undefined for any other text, and for less than a day or more than 100 years.
 */
export function readShelfLife(text: string): string | undefined {
  const match = DATE_DURATION.exec(text.trim().toUpperCase());
  if (!match) return undefined;

  const parts = UNITS.map((unit, index) => ({ ...unit, count: Number(match[index + 1] ?? 0) }));
  const days = parts.reduce((sum, part) => sum + part.count * part.days, 0);
  if (days < 1 || days > MAX_DAYS) return undefined;

  const written = parts.filter(({ count }) => count > 0).map(({ count, letter }) => count + letter);

  return `P${written.join('')}`;
}

/**
 * The day a shelf life after `day`. A month after 31 January is the last day of February.
 * @param firstDay Where a series of such steps began. If a short month has cut `day` back from that
 * day of the month, whole months and years return to it.
 */
export function addShelfLife(day: string, shelfLife: string, firstDay = day): string {
  const start = Temporal.PlainDate.from(day);
  const usual = { day: Temporal.PlainDate.from(firstDay).day };
  const returnsToUsual = !/[WD]/.test(shelfLife) && start.with(usual).equals(start);

  const next = start.add(shelfLife);
  const end = returnsToUsual ? next.with(usual) : next;

  return Temporal.PlainDate.compare(end, LAST_DAY) > 0 ? LAST_DAY : end.toString();
}

/** The fewest days that a shelf life can span, by the day on which it begins. */
export function shortestSpan(shelfLife: string): number {
  const [years = 0, months = 0, weeks = 0, days = 0] = (DATE_DURATION.exec(shelfLife) ?? [])
    .slice(1)
    .map((count?: string) => Number(count ?? 0));

  // The lengths of the months repeat every four years.
  const spans = Array.from({ length: 4 * 12 }, (_, first) => {
    return (Date.UTC(2000 + years, first + months) - Date.UTC(2000, first)) / DAY;
  });
  return Math.min(...spans) + 7 * weeks + days;
}
