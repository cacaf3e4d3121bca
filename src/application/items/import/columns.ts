import { InvalidInput } from '../../../domain/errors.js';
import { quote } from '../../../domain/problem.js';
import { fold } from '../../../domain/text.js';
import { HEADER_NAMES, isExtra } from './header-names.js';

export type Field = keyof typeof HEADER_NAMES;

export interface Column {
  index: number;
  header: string;
  field: Field;
}

const MAX_HEADER_LENGTH = 100;
const MAX_HEADERS_SHOWN = 10;

/** Choosing wrongly between two such columns would misplace orders, so neither is preferred. */
const CRITICAL_FIELDS: Field[] = ['expirationDate', 'orderUrl'];

/** Rank 0 is the field's own name. */
const MEANINGS = new Map(
  Object.entries(HEADER_NAMES).flatMap(([field, names]) =>
    names.split(',').map((name, rank) => [keyOf(name), { field: field as Field, rank }] as const),
  ),
);

export function isHeaderRow(cells: string[]): boolean {
  const fields = fieldsIn(cells);

  return fields.has('name') && fields.has('expirationDate');
}

/** The column that each field is read from, in the order of the file. */
export function chooseColumns(headers: string[]): Column[] {
  const candidates = headers
    .flatMap((header, index) => {
      const meaning = MEANINGS.get(keyOf(header));
      return meaning ? [{ index, header, ...meaning }] : [];
    })
    .sort((a, b) => a.rank - b.rank);
  const chosen = new Map<Field, Column & { rank: number }>();

  for (const candidate of candidates) {
    const { field, header, rank } = candidate;
    const better = chosen.get(field);

    if (!better) {
      chosen.set(field, candidate);
    } else if (isExtra(field)) {
      continue;
    } else if (better.rank === rank || (better.rank > 0 && CRITICAL_FIELDS.includes(field))) {
      throw new InvalidInput({
        file:
          `The columns ${quote(better.header)} and ${quote(header)} could both be the ${field}. ` +
          `Give the header "${field}" to the right one only.`,
      });
    }
  }

  return [...chosen.values()].sort((a, b) => a.index - b.index);
}

/** How much a row looks like a header, for telling the user about the nearest miss. */
export function likeness(cells: string[]): number {
  const filled = cells.filter((cell) => cell.trim() !== '').length;

  return fieldsIn(cells).size + Math.min(filled, 2) / 3;
}

export function missingHeader(nearestMiss: string[]): InvalidInput {
  const cells = nearestMiss.filter((cell) => cell.trim() !== '');
  if (cells.length === 0) {
    return new InvalidInput({ file: 'The file is empty. It needs a header, then one item a row.' });
  }

  const fields = fieldsIn(cells);
  const missing = (['name', 'expirationDate'] as const).filter((field) => !fields.has(field));
  const shown = cells.slice(0, MAX_HEADERS_SHOWN).map(quote).join(', ');

  return new InvalidInput({
    file:
      `No column for ${missing.join(' or ')} was found among ${shown}. ` +
      'Give the columns the headers "name", "expirationDate" and "orderUrl".',
  });
}

/** A column's name in a spreadsheet: A to Z, then AA. */
export function columnLetters(index: number): string {
  const letter = String.fromCharCode('A'.charCodeAt(0) + (index % 26));

  return index < 26 ? letter : columnLetters(Math.floor(index / 26) - 1) + letter;
}

function fieldsIn(cells: string[]): Set<Field> {
  return new Set(cells.flatMap((cell) => MEANINGS.get(keyOf(cell))?.field ?? []));
}

/** A remark in brackets, as in "Expiry (dd/mm/yyyy)", is not part of the name. */
function keyOf(header: string): string {
  return fold(header.trim().slice(0, MAX_HEADER_LENGTH)).replace(
    /(?<=.)(\(.*\)|\[.*\])|[^\p{L}\p{N}]/gu,
    '',
  );
}
