import type { DateOrder } from '../../../domain/dates/date-spellings.js';
import type { Cell } from '../../ports/spreadsheets.js';
import type { ColumnPlan } from './columns/choose-columns.js';
import { textOf } from './columns/column-values.js';
import type { Header } from './columns/find-header.js';
import type { Field } from './columns/header-names.js';
import type { TableColumn } from './columns/table.js';
import type { Choice } from './doubts.js';

/** One sheet, or a text file, as far as it has been understood. */
export interface Source extends ColumnPlan {
  sheet: string | null;
  header: Header;
  table: TableColumn[];
  /** The first under the header, as text, in the order of `table`. */
  firstRows: { number: number; cells: string[] }[];
  /** Headers of the columns that are not read. */
  ignored: Set<string>;
  rows: ItemRow[];
  /** The numbers of rows that have a lot or a quantity, and too little else to be an item. */
  bareRows: Set<number>;
  /** As it was given, or as the header has it. */
  dateOrder?: DateOrder;
  isOrderGiven?: boolean;
  /** The orders that its dates prove. Two prove nothing. */
  provenOrders: Set<DateOrder>;
}

export interface ItemRow {
  source: Source;
  number: number;
  /** A field is absent when the table has no column for it. */
  cells: Partial<Record<Field, Cell>>;
  hasAmbiguousDate?: boolean;
  /** Why it cannot be read, whatever its cells hold. */
  problem?: string;
  /** The orders of its date that would settle the problem. */
  dateChoices?: Choice[];
  /** Why the owner's options leave it out. */
  leftOutFor?: string;
}

/** For a pass that only looks at each row, which is quick. */
export const ROWS_PER_SLICE = 2000;

export function provenOrder({ provenOrders }: Source): DateOrder | undefined {
  const orders = [...provenOrders].filter((order) => order !== 'ymd' || provenOrders.size === 1);

  return orders.length === 1 ? orders[0] : undefined;
}

export function dateOf(row: ItemRow): string {
  return textOf(row.cells.expirationDate);
}

export function dateIndexOf({ columns }: Source): number {
  return columns.find(({ field }) => field === 'expirationDate')?.index ?? 0;
}

export function sheetNamesOf(sources: Source[]): string[] {
  return sources.map(({ sheet }) => sheet ?? '');
}

export function headerOf({ columns }: Source, field: string): string | undefined {
  return columns.find((column) => column.field === field)?.header;
}
