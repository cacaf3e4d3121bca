import { isExpired } from '../../../domain/expiry.js';
import type { Item, ItemSnapshot } from '../../../domain/item.js';
import type { Ports } from '../../ports/ports.js';
import type { Stores } from '../../ports/store.js';
import { inSlices } from '../../in-slices.js';
import { type CheckedRow, checkRows, type ImportJob } from './check-rows.js';
import { choice, type Doubt, rowsHave, unreadChoice } from './doubts.js';
import { findDuplicates } from './find-duplicates.js';
import { askAboutExpired, noteOn, type RowNote } from './refusals.js';
import { type ItemRow, ROWS_PER_SLICE } from './source.js';

type Outcome = 'added' | 'updated' | 'ordered' | 'skipped';

/** A row that differs from the item that it names. */
export interface Change {
  id: string;
  row: ItemRow;
  outcome: Outcome;
  dueAt: number;
}

export interface Plan {
  madeAt: Date;
  /** Each row counts once. */
  counts: Record<Outcome, number>;
  preview: ItemSnapshot[];
  newItems: Item[];
  changes: Change[];
  leftOut: RowNote[];
  warnings: Doubt[];
}

const PREVIEW_LENGTH = 100;

/** A longer list would hold up the server while it is sent. */
const MAX_LEFT_OUT_LISTED = 10_000;

/** Works out what an import would do, and changes nothing. Throws if it must be refused. */
export async function planImport(
  ports: Pick<Ports, 'clock' | 'random'>,
  tx: Stores,
  job: ImportJob,
): Promise<Plan> {
  const { file, options } = job;
  const now = ports.clock.now();
  const counts = { added: 0, updated: 0, ordered: 0, skipped: 0 };
  const plan: Plan = {
    madeAt: now,
    counts,
    preview: [],
    newItems: [],
    changes: [],
    leftOut: [],
    warnings: [],
  };

  const checked = await checkRows(ports, tx, job, now);
  const duplicateOf = await lookForDuplicates(tx, job, checked);
  const duplicates: ItemRow[] = [];
  const ordered: { row: ItemRow; item: Item }[] = [];
  let leftOutCount = 0;

  function planRow({ row, item, isDue, change, leftOutFor }: CheckedRow): Outcome {
    const duplicate = item && duplicateOf(item);
    const reason = options.duplicates === 'skip' ? (leftOutFor ?? duplicate) : leftOutFor;

    if (reason !== undefined && leftOutCount++ < MAX_LEFT_OUT_LISTED) {
      plan.leftOut.push(noteOn(row, reason, file));
    }
    if (reason !== undefined || !item) return 'skipped';

    if (plan.preview.length < PREVIEW_LENGTH) plan.preview.push(item.snapshot());
    if (change === 'none' || (isDue && options.expired === 'skip')) return 'skipped';
    if (isDue) ordered.push({ row, item });
    if (duplicate) duplicates.push(row);

    if (change === undefined) {
      plan.newItems.push(item);
      return isDue ? 'ordered' : 'added';
    }

    const outcome = isDue ? 'ordered' : 'updated';
    plan.changes.push({ id: item.id, row, outcome, dueAt: change.dueAt });
    return outcome;
  }

  for await (const slice of inSlices(checked, ROWS_PER_SLICE)) {
    for (const one of slice) counts[planRow(one)] += 1;
  }

  const [first] = ordered;
  if (first && options.expired !== 'order') {
    const areAnyAhead = ordered.some(({ item }) => !isExpired(item, now));
    throw askAboutExpired(ordered.length, first.row, first.item.snapshot(), areAnyAhead);
  }

  if (duplicates.length > 0) {
    plan.warnings.push({
      code: 'DUPLICATES',
      reason: `${rowsHave(duplicates)} the name, date and lot of an item that you have, or have ordered again. Each would be ordered twice.`,
      choices: [choice('duplicates', 'skip', 'Leave those rows out')],
    });
  }
  plan.warnings.push(...warnOfShortUrls(checked));

  if (leftOutCount > MAX_LEFT_OUT_LISTED) {
    const reason = `${leftOutCount} rows are left out. Only the first ${MAX_LEFT_OUT_LISTED} are listed.`;
    plan.warnings.push({ code: 'LIST_CUT_SHORT', reason, choices: [] });
  }

  return plan;
}

function warnOfShortUrls(checked: CheckedRow[]): Doubt[] {
  const rows = checked.filter(({ cutsUrlShort }) => cutsUrlShort).map(({ row }) => row);
  if (rows.length === 0) return [];

  const reason = `${rowsHave(rows)} only the start of the item's order URL, as a member's export does. The rest of the URL would be lost.`;
  const choices = [unreadChoice('orderUrl')];

  return [{ code: 'URL_CUT_SHORT', reason, choices }];
}

/** For a new item, in what way it has been here before. One that is due has left the store since. */
async function lookForDuplicates(
  tx: Stores,
  { owner, options }: ImportJob,
  checked: CheckedRow[],
): Promise<(item: Item) => string | undefined> {
  const added: Item[] = [];
  const due: Item[] = [];

  for (const { item, change, isDue } of checked) {
    if (item && change === undefined) added.push(item);
    if (item && change === undefined && isDue && options.expired !== 'skip') due.push(item);
  }

  const stored = await findDuplicates(owner, added, tx.items);
  const ordered = await findDuplicates(owner, due, tx.orders);

  return (item) => {
    if (stored.has(item)) return 'The store has an item of this name, date and lot.';
    return ordered.has(item) ? 'An item of this name, date and lot has been ordered.' : undefined;
  };
}
