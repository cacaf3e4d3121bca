import { type DateOrder, dateOrderShownBy } from '../../../domain/dates/read-expiration.js';
import { isProblem, quote, withoutCredentials } from '../../../domain/problem.js';
import type { Cell, Row, Spreadsheets, Table } from '../../ports/spreadsheets.js';
import { FIELD_READERS } from '../field-readers.js';
import { looksMisplaced, readExtraCell } from './cell-values.js';
import {
  chooseColumns,
  type Column,
  columnLetters,
  type Field,
  isHeaderRow,
  likeness,
  missingHeader,
} from './columns.js';
import { isExtra } from './header-names.js';
import type { OnProgress } from './progress.js';

/** What the rows of one table have in common. */
export interface Source {
  sheet: string | null;
  columns: Column[];
  /** The orders of day and month that its dates prove. Two prove nothing. */
  provenOrders: Set<DateOrder>;
}

export interface ItemRow {
  source: Source;
  number: number;
  /** A field is absent when the table has no column for it. */
  cells: Partial<Record<Field, Cell>>;
  hasAmbiguousDate: boolean;
  problem: string | undefined;
}

export interface ItemFile {
  sources: Source[];
  rows: ItemRow[];
  /** Also the sheets that have no header, so that none is left out unnoticed. */
  ignoredColumns: Set<string>;
}

const MAX_IGNORED_COLUMNS = 200;
const MAX_SHOWN_HEADER_LENGTH = 100;

/** Reads the cells that stand for an item's fields. It checks none of them. */
export async function readFile(
  spreadsheets: Spreadsheets,
  bytes: Uint8Array,
  onProgress?: OnProgress,
): Promise<ItemFile> {
  const file: ItemFile = { sources: [], rows: [], ignoredColumns: new Set() };
  let nearestMiss: string[] = [];

  const tables = spreadsheets.readTables(bytes, (cells) => {
    if (likeness(cells) > likeness(nearestMiss)) nearestMiss = cells;
    return isHeaderRow(cells);
  });

  for await (const table of tables) {
    if ('rows' in table) await readTable(table, file, onProgress);
    else file.ignoredColumns.add(`sheet ${quote(table.sheet ?? '')}`);
  }
  if (file.sources.length === 0) throw missingHeader(nearestMiss);

  return file;
}

export function provenOrder({ provenOrders }: Source): DateOrder | undefined {
  return provenOrders.size === 1 ? [...provenOrders][0] : undefined;
}

async function readTable(
  { sheet, headers, rows }: Table,
  file: ItemFile,
  onProgress?: OnProgress,
): Promise<void> {
  const source: Source = { sheet, columns: chooseColumns(headers), provenOrders: new Set() };
  const accountedFor = new Set(source.columns.map(({ index }) => index));

  // A column counts as ignored if it has a header, or anything under the lack of one.
  const noteIgnored = (cell: Cell | undefined, index: number): void => {
    if (!cell || accountedFor.has(index) || file.ignoredColumns.size >= MAX_IGNORED_COLUMNS) return;

    const header = withoutCredentials(headers[index] ?? '').slice(0, MAX_SHOWN_HEADER_LENGTH);
    file.ignoredColumns.add(header || `column ${columnLetters(index)}`);
    accountedFor.add(index);
  };

  file.sources.push(source);
  headers.forEach(noteIgnored);

  for await (const row of rows) {
    row.cells.forEach(noteIgnored);
    if (!source.columns.some(({ index, field }) => !isExtra(field) && row.cells[index])) continue;

    for (const column of source.columns.filter((each) => spoils(row, each))) {
      source.columns = source.columns.filter((other) => other !== column);
      for (const earlier of file.rows) {
        if (earlier.source === source) delete earlier.cells[column.field];
      }

      accountedFor.delete(column.index);
      noteIgnored(column.header, column.index);
    }

    file.rows.push(itemRow(row, source));
    onProgress?.('read', file.rows.length);
  }
}

/** Whether the row has a cell that keeps this column from being read as an extra field. */
function spoils({ cells }: Row, { field, index, header }: Column): boolean {
  const cell = cells[index];
  if (!cell || !isExtra(field)) return false;
  if (typeof cell === 'object') return true;

  // Under the field's own name, as in our export, it is meant.
  if (header !== field && looksMisplaced(field, cell)) return true;
  return isProblem(FIELD_READERS[field](readExtraCell(field, cell)));
}

function itemRow(row: Row, source: Source): ItemRow {
  const cells: ItemRow['cells'] = {};
  for (const { field, index } of source.columns) cells[field] = row.cells[index] ?? '';

  const date = cells.expirationDate;
  const order = typeof date === 'string' ? dateOrderShownBy(date) : undefined;
  if (order === 'dmy' || order === 'mdy') source.provenOrders.add(order);

  const hasAmbiguousDate = order === 'ambiguous';
  return { source, number: row.number, cells, hasAmbiguousDate, problem: row.problem };
}
