import { isOutage } from '../domain/errors.js';
import { SECOND } from '../domain/time.js';
import type { BadRow, Clock, Monitor } from './ports/system.js';

/** How long a row is left out of the work that it made fail. */
export const SET_ASIDE_TIME = 5 * SECOND;
/** With more than this, the fault is not in the rows. */
const MAX_SET_ASIDE = 1000;

/**
 * Does some work on a batch. If that fails, it is done on each half, and so on, so that one bad row
 * stops no other. Returns the rows that fail alone. An outage is no row's fault, and is thrown.
 *
 * @param work It must be all or nothing, or safe to repeat.
 */
export async function findBadRows<Row>(
  rows: Row[],
  work: (rows: Row[]) => Promise<unknown>,
): Promise<{ row: Row; error: unknown }[]> {
  const [row, ...others] = rows;
  if (row === undefined) return [];

  try {
    await work(rows);
    return [];
  } catch (error) {
    if (isOutage(error)) throw error;
    if (others.length === 0) return [{ row, error }];
  }

  const half = Math.ceil(rows.length / 2);
  const first = await findBadRows(rows.slice(0, half), work);
  return [...first, ...(await findBadRows(rows.slice(half), work))];
}

/** Like `findBadRows`, for rows that are known by their ids. */
export async function findBadIds(
  ids: string[],
  work: (ids: string[]) => Promise<unknown>,
): Promise<BadRow[]> {
  return (await findBadRows(ids, work)).map(({ row, error }) => ({ id: row, error }));
}

/** The rows that a statement which picks its own batch must pass over, for a while. */
export class RowsSetAside {
  private readonly until = new Map<string, number>();

  constructor(
    private readonly work: string,
    private readonly ports: { clock: Clock; monitor: Monitor },
  ) {}

  ids(now: Date): string[] {
    for (const [id, until] of this.until) if (until <= now.getTime()) this.until.delete(id);
    return [...this.until.keys()];
  }

  /**
   * After the statement has failed, does its work by id, and sets aside the rows that are to blame.
   * Throws its error if none is.
   */
  async recover(
    error: unknown,
    listBatch: () => Promise<string[]>,
    work: (ids: string[]) => Promise<unknown>,
  ): Promise<void> {
    if (isOutage(error) || this.until.size >= MAX_SET_ASIDE) throw error;

    const bad = await findBadIds(await listBatch(), work);
    if (bad.length === 0) throw error;

    const until = this.ports.clock.now().getTime() + SET_ASIDE_TIME;
    for (const { id } of bad) this.until.set(id, until);
    this.ports.monitor.setAside(this.work, bad);
  }
}
