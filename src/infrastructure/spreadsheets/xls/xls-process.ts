// A program: reads an .xls file from standard input, and prints what it finds, as a line of JSON each.
import { createRequire } from 'node:module';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';

import type * as Library from '@e965/xlsx';
import iconv from 'iconv-lite';

import type { Cell } from '../../../application/ports/spreadsheets.js';
import { EPOCH_1900 } from '../../../domain/dates/date-spellings.js';
import { MAX_COLUMNS, MAX_TEXT_LENGTH, SAVE_AS } from '../limits.js';
import { passwordProtected } from '../workbook/archive.js';
import {
  BUILT_IN_FORMATS,
  EPOCH_1904,
  formatOfCode,
  numberCell,
} from '../workbook/cell-formats.js';
import type { XlsLine } from './read-xls.js';
import { tidyMarkup } from './tidy-markup.js';

/** Only its CommonJS build loads the code pages that old files need. */
const library = createRequire(import.meta.url)('@e965/xlsx') as typeof Library;

const BUILT_IN = 'built-in ';

function* linesOf(file: Buffer, encoding: string | undefined): Generator<XlsLine> {
  // The library knows only the Western ones, and would give the other dates as plain numbers.
  const { load } = library.SSF as { load: (code: string, id: number) => void };
  for (const id of BUILT_IN_FORMATS.keys()) load(BUILT_IN + id, id);

  const book = library.read(encoding ? tidyMarkup(iconv.decode(file, encoding)) : file, {
    type: encoding ? 'string' : 'buffer',
    dense: true,
    // A web page has only text, in which the library would take 04/05/2041 for April.
    raw: true,
    cellNF: true,
    cellText: false,
    cellHTML: false,
    cellFormula: false,
  });
  const epoch = book.Workbook?.WBProps?.date1904 ? EPOCH_1904 : EPOCH_1900;

  for (const [place, name] of book.SheetNames.entries()) {
    const sheet = book.Sheets[name] as Library.DenseSheet | undefined;
    yield { sheet: name, isHidden: Boolean(book.Workbook?.Sheets?.[place]?.Hidden) };

    for (const { s: first, e: last } of (sheet?.['!merges'] ?? []) as Library.Range[]) {
      if (last.r > first.r) {
        yield { merge: { column: first.c, firstRow: first.r + 1, lastRow: last.r + 1 } };
      }
    }

    // The rows are sparse, and `entries` would visit each gap.
    for (const [index, row] of Object.entries(sheet?.['!data'] ?? [])) {
      const cells = Array.from(row.slice(0, MAX_COLUMNS), (cell) => valueOf(cell, epoch));
      yield { row: { number: Number(index) + 1, cells } };
    }
  }
}

function valueOf(cell: Library.CellObject | undefined, epoch: number): Cell {
  const { t: type, v: value = '', z: code = '' } = cell ?? {};

  if (type === 'e') return { unreadable: 'an error' };
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (typeof value !== 'number') return String(value).slice(0, MAX_TEXT_LENGTH);

  const text = String(code);
  const format = text.startsWith(BUILT_IN)
    ? BUILT_IN_FORMATS.get(Number(text.slice(BUILT_IN.length)))
    : formatOfCode(text);

  return numberCell(value, format, epoch);
}

function* output(file: Buffer, encoding: string | undefined): Generator<string> {
  try {
    for (const line of linesOf(file, encoding)) yield `${JSON.stringify(line)}\n`;
  } catch (error) {
    const kind = encoding ? 'XML or a web page without a table' : 'damaged, or is no workbook';
    const refusal = /password|encrypt/i.test(String(error))
      ? passwordProtected().fields.file
      : `The file is ${kind}. ${SAVE_AS}`;

    yield `${JSON.stringify({ refusal })}\n`;
  }
}

const file = await buffer(process.stdin);
await pipeline(Readable.from(output(file, process.argv[2])), process.stdout);
