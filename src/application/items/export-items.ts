import { AutoStoreError } from '../../domain/errors.js';
import { inStoreAt } from '../../domain/expiry.js';
import type { ItemSnapshot } from '../../domain/item.js';
import { type Actor, urlShownTo } from '../../domain/sharing.js';
import { PerOwnerLimit } from '../concurrency-limit.js';
import { MAX_IMPORT_ROWS } from '../limits.js';
import type { Ports } from '../ports/ports.js';
import type { WorkbookCell } from '../ports/spreadsheets.js';
import { leadsText } from './import/cell-values.js';
import type { Field } from './import/columns/header-names.js';
import { listItems } from './list-items.js';

type ExportPorts = Pick<Ports, 'store' | 'clock' | 'spreadsheets'>;

/** Few enough to be read and written without holding up the event loop. */
const ITEMS_PER_PART = 500;

/** Every field that an import reads, written so that it reads back the same. */
const COLUMNS: Record<Field, (item: ItemSnapshot) => WorkbookCell> = {
  name: (item) => item.name,
  expirationDate: (item) => ({ date: item.expiresOn ?? item.expirationDate }),
  orderUrl: (item) => item.orderUrl,
  quantity: (item) => item.quantity,
  category: (item) => item.category ?? '',
  shelfLife: (item) => item.shelfLife ?? '',
  remindDaysBefore: (item) => leadsText(item.remindDaysBefore),
  id: (item) => item.id,
  sku: (item) => item.sku ?? '',
  unit: (item) => item.unit ?? '',
  location: (item) => item.location ?? '',
  lot: (item) => item.lot ?? '',
  note: (item) => item.note ?? '',
  destinationId: (item) => item.destinationId ?? '',
  orderDaysBefore: (item) => item.orderDaysBefore ?? '',
};

/** A workbook is held in memory until it is whole. */
const workbooks = new PerOwnerLimit('exports', { running: 2, queued: 8 });

export interface ExportPart {
  csv: string;
  itemCount: number;
  nextCursor: string | null;
}

/** One part of the owner's items as CSV. The parts, concatenated, are the file. */
export async function exportItems(
  ports: ExportPorts,
  actor: Actor,
  after?: string | null,
): Promise<ExportPart> {
  const { rows, isFirst, nextCursor } = await readPart(ports, actor, after);
  const texts = rows.map((cells) =>
    cells.map((cell) => (typeof cell === 'object' ? cell.date : String(cell))),
  );

  return {
    csv: await ports.spreadsheets.writeCsv(texts, isFirst ? Object.keys(COLUMNS) : undefined),
    itemCount: rows.length,
    nextCursor,
  };
}

/** All the owner's items as an .xlsx file. */
export async function exportWorkbook(ports: ExportPorts, actor: Actor): Promise<Uint8Array> {
  if (
    (await ports.store.items.count(actor.owner.id, inStoreAt(ports.clock.now()))) > MAX_IMPORT_ROWS
  ) {
    const limit = MAX_IMPORT_ROWS.toLocaleString('en');
    throw new AutoStoreError('CONFLICT', `A workbook holds at most ${limit} items. Export CSV.`);
  }

  async function* parts(): AsyncGenerator<WorkbookCell[][]> {
    let part = await readPart(ports, actor);
    yield part.rows;

    while (part.nextCursor !== null) {
      part = await readPart(ports, actor, part.nextCursor);
      yield part.rows;
    }
  }

  return workbooks.run(actor.owner.id, () =>
    ports.spreadsheets.writeWorkbook(Object.keys(COLUMNS), parts()),
  );
}

async function readPart(
  ports: ExportPorts,
  actor: Actor,
  after?: string | null,
): Promise<{ rows: WorkbookCell[][]; isFirst: boolean; nextCursor: string | null }> {
  // In any other order, an item edited between two parts could be missed or written twice.
  const orderBy = { field: 'createdAt', descending: false } as const;
  const page = await listItems(ports, actor.owner, { first: ITEMS_PER_PART, after, orderBy });
  const last = page.nodes.at(-1);

  return {
    rows: page.nodes
      .map((item) => ({ ...item, orderUrl: urlShownTo(actor.role, item.orderUrl) }))
      .map((item) => Object.values(COLUMNS).map((cellOf) => cellOf(item))),
    isFirst: !page.hasPreviousPage,
    nextCursor: page.hasNextPage && last ? page.cursorOf(last) : null,
  };
}
