import { invalidField } from '../api/api-error.js';
import { counted } from '../text/words.js';
import { wholeNumberIn } from './numbers.js';

// Shelf lives and reminders, between the API's form and the words that people type.

const UNITS: Record<string, string> = { Y: 'year', M: 'month', W: 'week', D: 'day' };
const WORDED_PART = /(\d+) *(?:(y)(?:ears?)?|(m)(?:onths?)?|(w)(?:eeks?)?|(d)(?:ays?)?)[ ,]*/gi;
const PERIOD = /^P(?=\d)(\d+Y)?(\d+M)?(\d+W)?(\d+D)?$/;

/** `P1Y6M` is "1 year 6 months". */
export function shelfLifeInWords(period: string): string {
  return [...period.matchAll(/(\d+)([YMWD])/g)]
    .map(([, count, unit = '']) => counted(Number(count), UNITS[unit] ?? unit).replace(',', ''))
    .join(' ');
}

export function readShelfLife(words: string): string | null {
  if (words.trim() === '') return null;

  const parts = words.trim().replace(WORDED_PART, '$1$2$3$4$5').toUpperCase();
  const period = parts.startsWith('P') ? parts : `P${parts}`;
  if (PERIOD.test(period)) return period;

  throw invalidField('shelfLife', 'Write it as "30 days", "2 weeks" or "1 year 6 months".');
}

export function remindersInWords(days: number[] | null): string {
  if (days === null) return '';
  return days.length === 0 ? 'none' : days.join(', ');
}

/** Null if the text is blank. */
export function readReminders(text: string): number[] | null {
  const parts = text.split(/[\s,;]+/).filter(Boolean);

  if (parts.length === 0) return null;
  if (parts.join().toLowerCase() === 'none') return [];
  if (parts.every((part) => wholeNumberIn(part) !== null)) return parts.map(Number);

  throw invalidField('remindDaysBefore', 'Give numbers of days, such as "7, 1", or "none".');
}
