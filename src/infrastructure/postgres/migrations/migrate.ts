import type { ClientBase } from 'pg';
import { SetupError } from '../../../domain/errors.js';
import { LIFT_TIME_LIMITS } from '../connection/time-limits.js';
import { initial } from './0001-initial.js';
import { secondRelease } from './0002-second-release.js';
import { createLedger, findLedger, type Ledger, putHomeFirst } from './ledger.js';
import { explainClash, refuseHiddenTables } from './name-clashes.js';

/** The data format is the number of these that have been applied. */
const MIGRATIONS = [initial, secondRelease];
export const DATA_FORMAT = MIGRATIONS.length;

/** Any number does, if nothing else in the database uses it. */
const MIGRATION_LOCK = 0x4155544f;

/**
 * Brings the database to this release's format, all or nothing. Any number may run at once.
 * @param beforeUpgrade Called if it has an older format. It may throw, to leave it so.
 */
export async function migrate(
  client: ClientBase,
  beforeUpgrade?: () => Promise<void>,
): Promise<void> {
  try {
    // At a stricter level, we would not see the work of a replica that we had waited for.
    await client.query(`begin isolation level read committed; ${LIFT_TIME_LIMITS}`);
    const ledger = await readLedger(client);

    if (ledger) await refuseHiddenTables(client, ledger);
    if (ledger && ledger.format > 0 && ledger.format < DATA_FORMAT) await beforeUpgrade?.();
    if (ledger?.format !== DATA_FORMAT) await migrateInTransaction(client);
    await client.query('commit');
  } catch (error) {
    await client.query('rollback').catch(() => undefined);
    throw error;
  }
}

/**
 * @param target The format to stop at.
 * @returns The ledger as it was before.
 */
export async function migrateInTransaction(
  client: ClientBase,
  target = DATA_FORMAT,
): Promise<Ledger> {
  // A transaction's lock, because a session's does not work through a pooler.
  await client.query('select pg_advisory_xact_lock($1)', [MIGRATION_LOCK]);

  const ledger = (await readLedger(client)) ?? (await createLedger(client));
  const { table, format: applied } = ledger;
  await putHomeFirst(client, ledger);

  for (const [offset, migration] of MIGRATIONS.slice(applied, target).entries()) {
    await client.query(migration).catch((error: unknown) => {
      throw explainClash(error, ledger);
    });
    await client.query(`insert into ${table} (format) values ($1)`, [applied + offset + 1]);
  }
  return ledger;
}

/** Null for a database that AutoStore has never used. One from a newer release is refused. */
export async function readLedger(client: ClientBase): Promise<Ledger | null> {
  const ledger = await findLedger(client);
  if (ledger === null || ledger.format <= DATA_FORMAT) return ledger;

  throw new SetupError(
    `The database has data format ${ledger.format}, from a newer AutoStore; this one knows up to ` +
      `${DATA_FORMAT}. Nothing was changed. Upgrade AutoStore, or restore a backup into an empty database.`,
  );
}
