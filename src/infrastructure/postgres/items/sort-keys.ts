import type { ItemSort } from '../../../application/ports/item-store.js';
import { fold } from '../../../domain/text.js';
import { columnOf } from './item-rows.js';

/** The letters of the Cyrillic alphabets, in one order. Their code points are not in it. */
const CYRILLIC = 'аәбвгґғдђѓеєжзѕиіїйјкқлљмнңњоөпрстћќуўұүфхһцчџшщъыьэюя';
const RANKS = [...CYRILLIC].map((_, rank) => String.fromCodePoint(0x400 + rank)).join('');
const RANK_OF_E = RANKS.charAt(CYRILLIC.indexOf('е'));
const LETTERS = `${CYRILLIC}ёЁ${CYRILLIC.toUpperCase()}`;

/** Numbers of up to this many digits sort by their value. */
const DIGITS = 15;

/**
 * What a list is sorted by, as SQL, and the same for a cursor's key. Text sorts by code point,
 * whatever the database's locale.
 * @param values The statement's parameters so far. `keyOf` adds to them.
 */
export function sortKeys(
  field: ItemSort['field'],
  values: unknown[],
): { key: string; keyOf: (given: string) => string } {
  const parameter = (value: string): string => `$${values.push(value)}`;
  const column = columnOf(field).name;

  if (field !== 'name') {
    return { key: field === 'foldedName' ? `${column} collate "C"` : column, keyOf: parameter };
  }
  return {
    key: naturalKey(column, columnOf('foldedName').name),
    keyOf: (name) => naturalKey(`${parameter(name)}::text`, `${parameter(fold(name))}::text`),
  };
}

/** It is not stored, so that no migration has to write every item. Folding would make и of й. */
function naturalKey(name: string, foldedName: string): string {
  const ranked = (text: string): string =>
    `translate(${text} collate "C", '${LETTERS}', '${RANKS}${RANK_OF_E.repeat(2)}${RANKS}')`;
  const composed = `normalize(${name}, NFKC) collate "C"`;

  const letters = `case
    when ${foldedName} collate "C" !~ '[а-џ]' then ${foldedName} collate "C"
    when ${composed} ~ '[йЙїЇўЎѓЃќЌ]' then ${ranked(`lower(${composed})`)}
    else ${ranked(foldedName)} end`;
  const padded = `regexp_replace(${letters}, '[0-9]+', '${'0'.repeat(DIGITS)}\\&', 'g')`;

  return `regexp_replace(${padded}, '(?<![0-9])0+(?=[0-9]{${DIGITS}})', '', 'g')`;
}
