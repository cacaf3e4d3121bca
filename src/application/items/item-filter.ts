import { addDays, endOfDay } from '../../domain/dates/calendar.js';
import {
  type Expiration,
  isWholeMonth,
  readExpiration,
} from '../../domain/dates/read-expiration.js';
import { InvalidInput } from '../../domain/errors.js';
import { type Problem, requireValid } from '../../domain/problem.js';
import type { Specification } from '../../domain/specification.js';
import { fold, readText } from '../../domain/text.js';
import { FIELD_READERS } from './field-readers.js';

const MAX_FILTERS = 50;
const MAX_SEARCH_LENGTH = 255;

/** Every part that is given must hold. */
export interface ItemFilter {
  search?: string | null;
  name?: string | null;
  /** Null matches items without a category. */
  category?: string | null;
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

  const { search, name, category, expiresBefore, expiresAfter } = requireValid({
    search: filter.search?.trim() ? readText(filter.search, MAX_SEARCH_LENGTH) : null,
    name: typeof filter.name === 'string' ? readText(filter.name, MAX_SEARCH_LENGTH) : null,
    category: filter.category === undefined ? undefined : FIELD_READERS.category(filter.category),
    expiresBefore: readDate(filter.expiresBefore),
    expiresAfter: readDate(filter.expiresAfter),
  });

  const rules: Specification[] = [];
  if (search) rules.push({ field: 'foldedName', operator: 'contains', value: fold(search) });
  if (name) rules.push({ field: 'foldedName', operator: '=', value: fold(name) });
  if (category !== undefined) rules.push({ field: 'category', operator: '=', value: category });
  if (expiresBefore) {
    rules.push(before(expiresBefore, isWholeMonth(filter.expiresBefore ?? ''), timeZone));
  }
  if (expiresAfter) {
    rules.push({ field: 'expirationDate', operator: '>', value: expiresAfter.expirationDate });
  }
  return rules;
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
