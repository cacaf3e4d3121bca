import { type Problem, quote } from '../problem.js';
import { endOfDay, LAST_INSTANT } from './calendar.js';
import type { DateOrder } from './date-spellings.js';
import { daysInMonth, FIRST_YEAR, readDay } from './read-day.js';
import { splitOffTime } from './time-spellings.js';
import { instantAt } from './zone-offsets.js';

export interface Expiration {
  expirationDate: Date;
  /** The last good day, when a day or a month was given and not a time. */
  expiresOn: string | null;
}

export interface DateFacts {
  /** As written, in no zone. Absent if it cannot be read. */
  day?: string;
  /** 27/08/2041 proves 'dmy', 04/05/2041 is 'ambiguous', and 2041-04-10 says nothing. */
  order?: DateOrder | 'ambiguous';
  /** Since midnight, if it has a time without a zone. */
  localTimeMs?: number;
}

/** Longer than any spelling, and short enough that no pattern can be made to run for long. */
const MAX_LENGTH = 100;

/** What stands before the date on a pack. */
const LABEL =
  /^(?:exp(?:iry|ires|iration)?(?: date)?|best (?:before(?: end)?|by)|use (?:by|before)|bb[de]?|mhd|tht|cad|venc|val|scad)(?![a-z])[.: ]*/;

/** The zeros of the Arabic, Persian, Devanagari, Bengali and Thai digits. Each is followed by 1 to 9. */
const ZEROS = [0x660, 0x6f0, 0x966, 0x9e6, 0xe50];

const ISO_INSTANT =
  /^(\d{4})-(\d\d)-(\d\d)T(?:[01]\d|2[0-3]):[0-5]\d:[0-5]\d(?:\.\d{1,9})?(?:Z|[+-](?:0\d|1[0-4]):[0-5]\d)$/;

/**
 * Reads an expiration date as people and programs write it. A day or a month is good to its end
 * in `timeZone`. A misread date would place an order, so text with two readings is refused unless
 * `dateOrder` settles it.
 */
export function readExpiration(
  text: string,
  timeZone: string,
  dateOrder?: DateOrder | null,
): Expiration | Problem {
  if (isIsoInstant(text)) return exactly(Date.parse(text));

  if (text.trim() === '') return { problem: 'The date is missing. Give one such as 2041-04-10.' };
  const refuse = (reason: string): Problem => ({
    problem: `${quote(text.trim())} ${reason}`,
  });

  const { date, time } = splitOffTime(tidy(text));
  const read = readDay(date, dateOrder);
  if ('reason' in read) return refuse(read.reason);
  if (!time) return { expirationDate: endOfDay(read.day, timeZone), expiresOn: read.day };

  if (read.isWholeMonth) return refuse('has a time but no day. Add the day, or drop the time.');
  if (time.hasUnknownZone) {
    return refuse('ends in letters that name no certain zone. Give an offset, such as -06:00.');
  }
  if (!time.exists) {
    return refuse('has a time that no clock shows. Write it like 14:00 or 2:00 PM.');
  }

  const wallClock = Date.parse(read.day) + time.sinceMidnightMs;

  // Of a time that happens twice, the later is taken, so that nothing is ordered early.
  return exactly(
    time.offsetMs === undefined
      ? instantAt(wallClock, timeZone, 'later')
      : wallClock - time.offsetMs,
  );
}

/** What one date says about its column. */
export function inspectDate(text: string, dateOrder?: DateOrder): DateFacts {
  if (isIsoInstant(text)) return { day: text.slice(0, text.indexOf('T')) };

  const { date, time } = splitOffTime(tidy(text));
  const read = readDay(date, dateOrder);
  if ('reason' in read) return { order: read.needsOrder ? 'ambiguous' : undefined };

  const isLocal = time !== undefined && time.offsetMs === undefined && !time.hasUnknownZone;
  return {
    day: read.day,
    order: read.order,
    localTimeMs: isLocal ? time.sinceMidnightMs : undefined,
  };
}

export function withoutTime(text: string): string {
  return splitOffTime(tidy(text)).date;
}

export function isWholeMonth(text: string): boolean {
  const read = readDay(tidy(text));
  return 'day' in read && read.isWholeMonth;
}

/** What programs send, and `Date.parse` reads correctly once the day is known to exist. */
function isIsoInstant(text: string): boolean {
  const match = ISO_INSTANT.exec(text);
  if (!match) return false;

  const year = Number(match[1]);
  const day = Number(match[3]);

  return year >= FIRST_YEAR && day >= 1 && day <= daysInMonth(year, Number(match[2]));
}

/** Undoes typography: other digits, no-break spaces, long dashes, invisible direction marks. */
function tidy(text: string): string {
  const trimmed = text.trim();
  if (trimmed.length > MAX_LENGTH) return '';

  return trimmed
    .normalize('NFKC')
    .replace(/\p{Cf}/gu, '')
    .replace(/(?!\d)\p{Nd}/gu, westernDigit)
    .replace(/[\p{Pd}−]/gu, '-')
    .replace(/’/g, "'")
    .replace(/\s+/g, ' ')
    .trim()
    .toLowerCase()
    .replace(LABEL, '');
}

function westernDigit(digit: string): string {
  const values = ZEROS.map((zero) => digit.charCodeAt(0) - zero);

  return String(values.find((value) => value >= 0 && value <= 9) ?? digit);
}

/** An offset can push an instant out of the years that are accepted when it is sent back. */
function exactly(instant: number): Expiration {
  return {
    expirationDate: new Date(Math.min(Math.max(instant, 0), LAST_INSTANT)),
    expiresOn: null,
  };
}
