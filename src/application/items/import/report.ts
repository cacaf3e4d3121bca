import type { DateOrder } from '../../../domain/dates/date-spellings.js';
import type { ItemSnapshot } from '../../../domain/item.js';
import { quote } from '../../../domain/problem.js';
import type { Doubt } from './doubts.js';
import type { Plan } from './plan-import.js';
import type { ItemFile } from './read-file.js';
import type { RowNote } from './refusals.js';
import { provenOrder } from './source.js';

export interface ImportReport {
  added: number;
  updated: number;
  ordered: number;
  skipped: number;
  /** Also the sheets that are not read, so that none is left out unnoticed. */
  ignoredColumns: string[];
  /** The first 100, as read. */
  items: ItemSnapshot[];
  /** How the headers were understood. */
  columns: { header: string; field: string }[];
  /** As given, or as the file's header or dates show it. */
  dateOrder: DateOrder | null;
  warnings: Doubt[];
  leftOut: RowNote[];
  /** Those that were read. A text file has none. */
  sheets: { name: string; rows: number }[];
}

const MAX_IGNORED_COLUMNS = 200;

export function reportOf({ sheets, sources, warnings }: ItemFile, plan: Plan): ImportReport {
  const columns = sources
    .flatMap((source) => source.columns)
    .map(({ header, field }) => ({ header, field }));

  const ignored = sheets.flatMap(({ name, source }) => {
    if (source === undefined) return [];
    return sources.includes(source) ? [...source.ignored] : `sheet ${quote(name ?? '')}`;
  });

  return {
    ...plan.counts,
    ignoredColumns: [...new Set(ignored)].slice(0, MAX_IGNORED_COLUMNS),
    items: plan.preview,
    columns: [
      ...new Map(columns.map((column) => [`${column.field} ${column.header}`, column])).values(),
    ],
    dateOrder:
      sources.map((source) => source.dateOrder ?? provenOrder(source)).find(Boolean) ?? null,
    warnings: [...warnings, ...plan.warnings],
    leftOut: plan.leftOut,
    sheets: sources.flatMap(({ sheet, rows }) =>
      sheet === null ? [] : { name: sheet, rows: rows.length },
    ),
  };
}
