import type { Item } from '../../../domain/item.js';
import { isProblem } from '../../../domain/problem.js';
import type { Stores } from '../../ports/store.js';
import type { BulkChange } from '../bulk-change.js';
import { inSlices } from '../../in-slices.js';
import { changeItem } from '../item-input.js';
import { storeChanges, storeNewItems } from '../save-items.js';
import type { ImportJob } from './check-rows.js';
import type { Change, Plan } from './plan-import.js';
import { readRow } from './read-row.js';
import { refuseRows } from './refusals.js';

/** A new item needs no more work than to be written, so its slices can be longer. */
const NEW_ITEMS_PER_SLICE = 500;

/** Stores what was planned, and corrects the plan's counts for items that have gone meanwhile. */
export async function carryOut(
  tx: Stores,
  bulk: BulkChange,
  job: ImportJob,
  { madeAt, counts, newItems, changes }: Plan,
): Promise<void> {
  let stored = 0;

  for await (const added of inSlices(newItems, NEW_ITEMS_PER_SLICE)) {
    await storeNewItems(tx, added, madeAt);
    stored += added.length;
    job.onProgress?.('stored', stored);
  }

  // Changes come last, since an item cannot be ordered from when it is locked until the commit.
  for await (const slice of inSlices(changes.toSorted((a, b) => b.dueAt - a.dueAt))) {
    const ids = slice.map(({ id }) => id);
    const tooLate = await bulk.slice(ids, (items, now) => applyChanges(tx, job, slice, items, now));

    for (const { outcome } of tooLate) {
      counts[outcome] -= 1;
      counts.skipped += 1;
    }
    stored += slice.length;
    job.onProgress?.('stored', stored);
  }
}

/** Returns the changes that came too late, because their item has expired or been deleted. */
async function applyChanges(
  tx: Stores,
  { owner, reach, file, options }: ImportJob,
  changes: Change[],
  items: Item[],
  now: Date,
): Promise<Change[]> {
  const locked = new Map(items.map((item) => [item.id, item]));
  const updated: Item[] = [];
  const tooLate: Change[] = [];

  for (const change of changes) {
    const item = locked.get(change.id);
    if (item === undefined) {
      tooLate.push(change);
      continue;
    }

    // The row is read again, so that an edit made since the plan survives in the fields it lacks.
    const details = readRow(reach, owner, change.row, options, item.details());
    if (isProblem(details)) throw refuseRows([details], file);
    if (changeItem(item, owner, details)) updated.push(item);
  }

  await storeChanges(tx, { owner, role: reach.role }, updated, now);
  return tooLate;
}
