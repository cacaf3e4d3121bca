import { gtinOf, spellingsOf } from '../../domain/barcodes/gtin.js';
import { addDays, endOfDay } from '../../domain/dates/calendar.js';
import {
  type Expiration,
  isWholeMonth,
  readExpiration,
} from '../../domain/dates/read-expiration.js';
import { InvalidInput } from '../../domain/errors.js';
import { isProblem, type Problem, requireValid } from '../../domain/problem.js';
import type { Specification } from '../../domain/specification.js';
import { fold, readText } from '../../domain/text.js';
import { FIELD_READERS } from './field-readers.js';

const MAX_FILTERS = 50;
const MAX_SEARCH_LENGTH = 255;
const MAX_WORDS = 20;

/** Every part that is given must hold. */
export interface ItemFilter {
  search?: string | null;
  words?: string | null;
  name?: string | null;
  /** Null matches items without a category. */
  category?: string | null;
  location?: string | null;
  expiresBefore?: string | null;
  expiresAfter?: string | null;
  and?: ItemFilter[] | null;
  or?: ItemFilter[] | null;
  not?: ItemFilter | null;
}

export function readItemFilter(filter: ItemFilter, timeZone: string): Specification {
  let filters = 0;

  const read = (part: ItemFilter): Specification => {
    filters += 1;
    if (filters > MAX_FILTERS) {
      throw new InvalidInput({ where: `Combine at most ${MAX_FILTERS} filters.` });
    }

    const rules = readConditions(part, timeZone);
    if (part.and) rules.push({ and: part.and.map(read) });
    if (part.or) rules.push({ or: part.or.map(read) });
    if (part.not) rules.push({ not: read(part.not) });
    return { and: rules };
  };

  return read(filter);
}

function readConditions(filter: ItemFilter, timeZone: string): Specification[] {
  const readDate = (text?: string | null): Expiration | Problem | null =>
    typeof text === 'string' ? readExpiration(text, timeZone) : null;

  const { search, words, name, category, location, expiresBefore, expiresAfter } = requireValid({
    search: filter.search?.trim() ? readText(filter.search, MAX_SEARCH_LENGTH) : null,
    words: filter.words?.trim() ? readWords(filter.words) : null,
    name: typeof filter.name === 'string' ? readText(filter.name, MAX_SEARCH_LENGTH) : null,
    category: filter.category === undefined ? undefined : FIELD_READERS.category(filter.category),
    location: filter.location === undefined ? undefined : FIELD_READERS.location(filter.location),
    expiresBefore: readDate(filter.expiresBefore),
    expiresAfter: readDate(filter.expiresAfter),
  });

  const rules: Specification[] = [];
  if (search) rules.push({ field: 'foldedName', operator: 'contains', value: fold(search) });
  if (words) rules.push(...words.map(hasWord));
  if (name) rules.push({ field: 'foldedName', operator: '=', value: fold(name) });
  if (category !== undefined) rules.push({ field: 'category', operator: '=', value: category });
  if (location !== undefined) rules.push({ field: 'location', operator: '=', value: location });
  if (expiresBefore) {
    rules.push(before(expiresBefore, isWholeMonth(filter.expiresBefore ?? ''), timeZone));
  }
  if (expiresAfter) {
    rules.push({ field: 'expirationDate', operator: '>', value: expiresAfter.expirationDate });
  }
  return rules;
}

function readWords(given: string): string[] | Problem {
  const text = readText(given, MAX_SEARCH_LENGTH);
  if (isProblem(text)) return text;

  // A comma, a bracket or a quotation mark need not stand in the name as it was typed.
  const words = fold(text)
    .split(/[\s"'ʼ„“”«»()]+|[,;](?!\d)/)
    .filter(Boolean);

  if (words.length === 0) return [fold(text)];
  if (words.length <= MAX_WORDS) return words;
  return { problem: `Has ${words.length} words. Use at most ${MAX_WORDS}.` };
}

/** A barcode is found in any of its spellings. */
function hasWord(word: string): Specification {
  const gtin = gtinOf(word);
  const values = new Set([word, ...(gtin === null ? [] : spellingsOf(gtin))]);

  return {
    or: [...values].flatMap((value): Specification[] => [
      { field: 'foldedName', operator: 'contains', value },
      { field: 'foldedLabels', operator: 'contains', value },
    ]),
  };
}

/** Before a day or a month means before it begins. */
function before(
  { expirationDate, expiresOn }: Expiration,
  isMonth: boolean,
  timeZone: string,
): Specification {
  if (expiresOn === null) return { field: 'expirationDate', operator: '<', value: expirationDate };

  const firstDay = isMonth ? expiresOn.replace(/\d\d$/, '01') : expiresOn;
  const value = endOfDay(addDays(firstDay, -1), timeZone);
  return { field: 'expirationDate', operator: '<=', value };
}
