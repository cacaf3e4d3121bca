import { isExpired } from '../../../domain/expiry.js';
import type { Item } from '../../../domain/item.js';
import { isProblem } from '../../../domain/problem.js';
import type { User } from '../../../domain/user.js';
import { inSlices } from '../../in-slices.js';
import type { Ports } from '../../ports/ports.js';
import type { Stores } from '../../ports/store.js';
import type { Reach } from '../../target-input.js';
import { dueEitherWay, nextDueAt } from '../bulk-change.js';
import { changeItem, newItem } from '../item-input.js';
import { isOrderedAtOnce } from '../save-items.js';
import { findKnownItems, idOf, type KnownItem } from './find-known-items.js';
import type { ImportOptions } from './options.js';
import type { OnProgress } from './progress.js';
import type { ItemFile } from './read-file.js';
import { readRow } from './read-row.js';
import { MAX_PROBLEMS_LISTED, refuseRows, type RowProblem } from './refusals.js';
import type { ItemRow } from './source.js';

export interface ImportJob {
  owner: User;
  reach: Reach;
  file: ItemFile;
  options: ImportOptions;
  onProgress?: OnProgress;
}

export interface CheckedRow {
  row: ItemRow;
  /** As the row would leave it. Absent if the row is left out, or its item has been ordered. */
  item?: Item;
  /** Absent for a new item. */
  change?: { dueAt: number } | 'none';
  /** Whether it would be ordered at once. */
  isDue?: boolean;
  leftOutFor?: string;
  /** It leaves of its item's URL only the origin, as a member's export would. */
  cutsUrlShort?: boolean;
}

/** Makes an item of each row. Throws if there are rows that can be neither read nor left out. */
export async function checkRows(
  ports: Pick<Ports, 'clock' | 'random'>,
  tx: Stores,
  { owner, reach, file, options, onProgress }: ImportJob,
  now: Date,
): Promise<CheckedRow[]> {
  const checked: CheckedRow[] = [];
  const problems: RowProblem[] = [];
  const rowsById = new Map<string, ItemRow>();

  function checkRow(row: ItemRow, known: Map<string, KnownItem>): CheckedRow | RowProblem {
    if (row.leftOutFor !== undefined) return { row, leftOutFor: row.leftOutFor };

    const id = idOf(row);
    const stored = id === undefined ? undefined : known.get(id);

    if (id !== undefined && stored) {
      const earlier = rowsById.get(id);
      if (earlier) return repeatedId(row, earlier, id);
      rowsById.set(id, row);
    }
    if (stored === 'ordered' || (stored && isExpired(stored, now))) return { row };

    const details = readRow(reach, owner, row, options, stored?.details());
    if (isProblem(details)) return details;

    // An unknown id is never adopted. An order's id is derived from it, and may be taken already.
    const item = stored ?? newItem(ports, owner, details, now);
    const { url } = details.target;
    const cutsUrlShort = url !== item.orderUrl && url === item.orderOrigin;
    const dateBefore = nextDueAt(item);
    const change =
      stored &&
      (changeItem(stored, owner, details)
        ? { dueAt: dueEitherWay(dateBefore, nextDueAt(item)) }
        : 'none');

    return { row, item, change, cutsUrlShort, isDue: isOrderedAtOnce(item, now) };
  }

  for await (const rows of inSlices(file.rows)) {
    const known = await findKnownItems(ports, tx, owner, rows);

    for (const row of rows) {
      const result = checkRow(row, known);

      if (!isProblem(result)) checked.push(result);
      else if (result.question === 'invalid' && options.invalid === 'skip') {
        checked.push({ row, leftOutFor: result.problem });
      } else problems.push(result);
    }
    if (problems.length > MAX_PROBLEMS_LISTED) break;

    onProgress?.('checked', checked.length);
  }

  if (problems.length > 0) throw refuseRows(problems, file);
  return checked;
}

function repeatedId(row: ItemRow, earlier: ItemRow, id: string): RowProblem {
  const problem = `The id ${id} is also in row ${earlier.number}. Clear it in the row that is new.`;

  return { row, problem, question: 'invalid', choices: [] };
}
