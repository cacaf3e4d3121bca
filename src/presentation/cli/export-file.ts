import { createWriteStream } from 'node:fs';
import { pipeline } from 'node:stream/promises';
import {
  exportItems,
  type ExportPart,
  exportWorkbook,
} from '../../application/items/export-items.js';
import { everyPage } from '../../application/items/list-items.js';
import type { Ports } from '../../application/ports/ports.js';
import { inOwnStore } from '../../domain/sharing.js';
import type { User } from '../../domain/user.js';
import { plainItem } from './item-table.js';
import { progressLines } from './progress-lines.js';
import { write } from './terminal.js';

export type ExportFlags = { json?: boolean; format?: 'csv' | 'xlsx' };

export async function exportToFile(
  ports: Ports,
  owner: User,
  path: string | undefined,
  { json, format = /\.xlsx$/i.test(path ?? '') ? 'xlsx' : 'csv' }: ExportFlags,
): Promise<void> {
  if (/\.(ods|xls)$/i.test(path ?? '') && format === 'csv' && !json) {
    process.stderr.write('The file will be CSV. For a workbook, end its name in .xlsx.\n');
  }

  const textParts = json ? jsonParts(ports, owner) : csvParts(ports, owner);
  const parts =
    format === 'xlsx' && !json ? [await exportWorkbook(ports, inOwnStore(owner))] : textParts;

  if (path !== undefined && path !== '-') return pipeline(parts, createWriteStream(path));
  for await (const part of parts) await write(part);
}

async function* csvParts(ports: Ports, owner: User): AsyncGenerator<string> {
  const onProgress = progressLines();
  let after: string | null = null;
  let written = 0;

  do {
    const part: ExportPart = await exportItems(ports, inOwnStore(owner), after);

    yield part.csv;
    written += part.itemCount;
    onProgress('written', written);
    after = part.nextCursor;
  } while (after !== null);
}

async function* jsonParts(ports: Ports, owner: User): AsyncGenerator<string> {
  const onProgress = progressLines();
  let written = 0;

  yield '[';
  for await (const items of everyPage(ports, owner)) {
    if (items.length === 0) continue;

    yield (
      (written > 0 ? ',\n' : '\n') +
      items.map((item) => JSON.stringify(plainItem(item))).join(',\n')
    );
    written += items.length;
    onProgress('written', written);
  }
  yield '\n]\n';
}
