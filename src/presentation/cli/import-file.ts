import { createReadStream } from 'node:fs';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { type Choice, messageOf } from '../../application/items/import/doubts.js';
import { importItems, type ImportRequest } from '../../application/items/import/import-items.js';
import { withChoice } from '../../application/items/import/options.js';
import type { ImportReport } from '../../application/items/import/report.js';
import { MAX_IMPORT_BYTES } from '../../application/limits.js';
import type { Ports } from '../../application/ports/ports.js';
import { DATE_ORDERS } from '../../domain/dates/date-spellings.js';
import { inOwnStore } from '../../domain/sharing.js';
import type { User } from '../../domain/user.js';
import { adviceInFlags, settleWarnings } from './import-dialogue.js';
import { plainItem, printItems } from './item-table.js';
import { progressLines } from './progress-lines.js';
import { print, printable, printJson, readWholeNumber } from './terminal.js';

type Column = { field: string; header: string };

export type ImportFlags = Omit<ImportRequest, 'file' | 'columns' | 'sheets'> & {
  column?: Column[];
  sheet?: string[];
  forSheet?: Omit<Choice, 'label'>[];
  json?: boolean;
  yes?: boolean;
};

export function addImportOptions(command: Command): Command {
  const oneOf = (flags: string, description: string, choices: readonly string[]): Option =>
    new Option(flags, description).choices(choices);

  return command
    .option(
      '--column <field=header>',
      'read a field from that column, or from none; may repeat',
      addColumn,
    )
    .option('--sheet <name>', 'read only this sheet; may repeat', (name, others: string[] = []) => [
      ...others,
      name,
    ])
    .option(
      '--for-sheet <sheet:option=value>',
      'as Stock:column.name=Drug or Stock:dateOrder=mdy; may repeat',
      addForSheet,
    )
    .option('--encoding <name>', 'of text that is not Unicode, as windows-1250')
    .option('--header-row <number>', 'where the header is; 0 for none', readWholeNumber)
    .option('--last-row <number>', 'read no further', readWholeNumber)
    .addOption(oneOf('--date-order <order>', 'how to read 04/05/2041 or 03/27', DATE_ORDERS))
    .addOption(oneOf('--midnight <reading>', 'read the time 00:00 as the whole day', ['day']))
    .addOption(oneOf('--far-dates <action>', 'for dates over 50 years ahead', ['skip', 'thai']))
    .addOption(
      oneOf('--expired <action>', 'for rows that would be ordered at once', ['order', 'skip']),
    )
    .addOption(oneOf('--numbers <reading>', 'read 1,500 and 1.500 as 1500', ['thousands']))
    .addOption(oneOf('--invalid <action>', 'for rows that cannot be read', ['skip']))
    .addOption(oneOf('--duplicates <action>', 'for rows that equal an item in the store', ['skip']))
    .option('--yes', 'do not stop at warnings');
}

export async function importFromFile(
  ports: Ports,
  owner: User,
  path: string,
  { json, yes, column, sheet, forSheet = [], ...flags }: ImportFlags,
): Promise<void> {
  let request: ImportRequest = {
    ...flags,
    columns: column,
    sheets: sheet,
    file: await readUpToLimit(path),
  };

  request = forSheet.reduce(withChoice, request);

  const isWatched = process.stdin.isTTY && process.stdout.isTTY && path !== '-' && !json;
  const asks = isWatched && !yes && !flags.dryRun;
  if (asks) {
    request = await settleWarnings(request, (tried) =>
      importItems(ports, inOwnStore(owner), tried),
    );
  }

  const report = await importItems(ports, inOwnStore(owner), {
    ...request,
    onProgress: progressLines(),
  });
  const warnings = report.warnings.map((warning) => ({
    code: warning.code,
    message: messageOf(warning),
  }));

  if (json) return printJson({ ...report, items: report.items.map(plainItem), warnings });
  if (flags.dryRun) await printPreview(report);

  const { added, updated, ordered, skipped, ignoredColumns, leftOut } = report;
  const counts = `${added} added, ${updated} updated, ${ordered} ordered, ${skipped} skipped.`;

  for (const warning of asks ? [] : report.warnings) {
    process.stderr.write(
      `${printable(`Warning: ${warning.reason} ${adviceInFlags(warning)}`.trim())}\n`,
    );
  }
  for (const { row, reason } of leftOut) await print(printable(`Left out row ${row}: ${reason}`));
  if (ignoredColumns.length > 0) await print(printable(`Ignored: ${ignoredColumns.join(', ')}`));
  await print(flags.dryRun ? `Dry run, nothing stored: ${counts}` : counts);
}

function addColumn(text: string, others: Column[] = []): Column[] {
  const [, field, header = ''] = /^([^=]+)=(.*)$/s.exec(text) ?? [];
  if (field === undefined) throw new InvalidArgumentError('Write it like name=Medicine.');

  return [...others, { field, header }];
}

function addForSheet(text: string, others: ImportFlags['forSheet'] = []): ImportFlags['forSheet'] {
  const [, sheet, option, value = ''] =
    /^(.*?):(column\.\w+|dateOrder|headerRow|lastRow)=(.*)$/s.exec(text) ?? [];
  if (sheet === undefined || option === undefined) {
    throw new InvalidArgumentError(
      'After the sheet, give column.<field>, dateOrder, headerRow or lastRow.',
    );
  }
  return [...others, { option, values: [value], sheets: [sheet] }];
}

async function printPreview({ columns, sheets, items }: ImportReport): Promise<void> {
  const mapping = columns.map(({ header, field }) => `${header} as ${field}`).join(', ');
  const names = sheets.map(({ name, rows }) => `${name} (${rows})`).join(', ');

  if (sheets.length > 0) await print(printable(`Sheets: ${names}`));
  await print(printable(`Columns: ${mapping}`));
  await printItems(items);
}

/** Stops just past the limit, which is enough for the import to refuse the file. */
async function readUpToLimit(path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;

  for await (const chunk of path === '-' ? process.stdin : createReadStream(path)) {
    chunks.push(chunk as Buffer);
    size += (chunk as Buffer).length;
    if (size > MAX_IMPORT_BYTES) break;
  }
  return Buffer.concat(chunks);
}
