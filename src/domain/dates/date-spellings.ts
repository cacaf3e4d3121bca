import { DAY } from '../time.js';
import { monthNamed } from './calendar-names.js';

/** How to read the dates that leave it open. `my` is 03/27 for March 2027, and `serial` is 51601. */
export const DATE_ORDERS = ['dmy', 'mdy', 'ymd', 'my', 'serial'] as const;

export type DateOrder = (typeof DATE_ORDERS)[number];

/** One way to understand a date's text. It may name a day that does not exist. */
export interface Reading {
  year: number;
  month: number;
  /** Absent when only a month was given. */
  day?: number;
  /** Present when the reading depends on which of the numbers is the day. */
  order?: DateOrder;
}

const YEAR_FIRST = /^(\d{4})([-/. ]) ?(\d\d?)(?:\2 ?(\d\d?))?\.?$/;
const COMPACT = /^(\d{4})(\d\d)(\d\d)$/;
const EAST_ASIAN = /^(\d{4}) ?[年년] ?(\d\d?) ?[月월](?: ?(\d\d?) ?[日일])?$/;
const YEAR_LAST = /^(\d\d?) ?([-/. ]) ?(\d\d?) ?\2 ?(\d{4}|\d\d)\.?$/;
const MONTH_AND_YEAR = /^(\d\d?) ?[-/. ] ?(\d{4}|\d\d)$/;

const RUN_TOGETHER = /^(\d\d)(\d\d)(\d\d|19[7-9]\d|2\d{3})?$/;

/** A spreadsheet's number for a day from 1982 to 2091, with the time as a fraction. */
const SERIAL = /^([3-6]\d{4})([.,]\d+)?$/;

/** Its day 0, which allows for the 29 February 1900 that Excel believes in. */
export const EPOCH_1900 = Date.UTC(1899, 11, 30);

const FILLER_WORDS = new Set(['st', 'nd', 'rd', 'th', 'er', 'of', 'de', 'den']);
const LONGEST_MONTH = 31;

/** Every reading of a lower-case date without a time. Empty if it is no known spelling. */
export function readingsOf(text: string, dateOrder?: DateOrder | null): Reading[] {
  let match = YEAR_FIRST.exec(text);
  if (match) return [reading(match[1], match[3], match[4])];

  const byOrder = dateOrder && readingWithoutSeparators(text, dateOrder);
  if (byOrder) return [byOrder];

  match = COMPACT.exec(text) ?? EAST_ASIAN.exec(text);
  if (match) return [reading(match[1], match[2], match[3])];

  match = YEAR_LAST.exec(text);
  if (match) return yearLastReadings(match, dateOrder);

  match = MONTH_AND_YEAR.exec(text);
  if (!match) return namedMonthReadings(text, dateOrder);

  const [, first = '', last] = match;
  if (isSurelyYear(last) || dateOrder === 'my') return [reading(last, first)];
  return dateOrder === 'ymd' && first.length === 2 ? [reading(first, last)] : [];
}

/** Digits alone are a date only to one who has been told their order. */
function readingWithoutSeparators(text: string, dateOrder: DateOrder): Reading | undefined {
  if (dateOrder === 'serial') {
    const [, days] = SERIAL.exec(text) ?? [];
    if (days === undefined) return undefined;

    const date = new Date(EPOCH_1900 + Number(days) * DAY);
    return { year: date.getUTCFullYear(), month: date.getUTCMonth() + 1, day: date.getUTCDate() };
  }

  const [, first, second, last] = RUN_TOGETHER.exec(text) ?? [];
  if (last === undefined) {
    if (dateOrder === 'ymd') return first === undefined ? undefined : reading(first, second);

    // 1095 is more likely a number of days than October 2095.
    return dateOrder === 'my' && /^[2-5]/.test(second ?? '') ? reading(second, first) : undefined;
  }

  if (dateOrder === 'my' && text.length === 6) return reading(text.slice(2), first);
  if (dateOrder === 'ymd' && /^20[2-9]\d{3}$/.test(text)) return reading(text.slice(0, 4), last);
  if (dateOrder === 'dmy') return reading(last, second, first);
  if (dateOrder === 'mdy') return reading(last, first, second);
  return dateOrder === 'ymd' && last.length === 2 ? reading(first, second, last) : undefined;
}

function yearLastReadings(match: RegExpExecArray, dateOrder?: DateOrder | null): Reading[] {
  const [, first = '', separator, second, last = ''] = match;
  const dayFirst: Reading = { ...reading(last, second, first), order: 'dmy' };
  const monthFirst: Reading = { ...reading(last, first, second), order: 'mdy' };
  const yearFirst: Reading = { ...reading(first, second, last), order: 'ymd' };
  const isShort = first.length === 2 && last.length === 2;

  if (dateOrder === 'dmy') return [dayFirst];
  if (dateOrder === 'mdy') return [monthFirst];
  if (dateOrder === 'ymd' && isShort) return [yearFirst];
  if (separator === '.') return [reading(last, second, first)];

  // 27-08-30 is a day in 2030 to the Dutch, and one in 2027 to the Swedes.
  return separator === '-' && isShort ? [dayFirst, monthFirst, yearFirst] : [dayFirst, monthFirst];
}

function namedMonthReadings(text: string, dateOrder?: DateOrder | null): Reading[] {
  if (/[^\p{L}\d ,./'-]/u.test(text)) return [];

  const tokens = (text.match(/\p{L}+|'?\d+/gu) ?? []).filter((token) => !FILLER_WORDS.has(token));
  const [word, ...otherWords] = tokens.filter((token) => /\p{L}/u.test(token));
  const month = word === undefined ? undefined : monthNamed(word);
  if (month === undefined || otherWords.length > 0) return [];

  const [first = '', second, ...otherNumbers] = tokens.filter((token) => token !== word);
  if (otherNumbers.length > 0) return [];
  if (second === undefined) {
    const isYear = isSurelyYear(first) || (dateOrder === 'my' && first.length === 2);
    return isYear ? [reading(first, month)] : [];
  }

  const leads =
    first.length === 4 || (dateOrder === 'ymd' && second.length < 4 && tokens[1] === word);
  const [year, day] = leads ? [first, second] : [second, first];

  return /^(\d{4}|'?\d\d)$/.test(year) && /^\d\d?$/.test(day) ? [reading(year, month, day)] : [];
}

/** The 27 of "03/27" or "Mar 27" could as well be a day. */
function isSurelyYear(text = ''): boolean {
  return /^(\d{4}|'\d\d)$/.test(text) || (text.length === 2 && Number(text) > LONGEST_MONTH);
}

function reading(year = '', month: string | number = '', day?: string): Reading {
  return {
    year: year.length === 4 ? Number(year) : 2000 + Number(year.slice(-2)),
    month: Number(month),
    day: day === undefined ? undefined : Number(day),
  };
}
