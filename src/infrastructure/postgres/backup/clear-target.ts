import { setTimeout as pause } from 'node:timers/promises';
import type pg from 'pg';
import { SetupError } from '../../../domain/errors.js';
import { SECOND } from '../../../domain/time.js';
import { clientConfig, type ServerFacts } from '../connection/connect.js';
import { migrateInTransaction } from '../migrations/migrate.js';
import { describeTables, namesOf, type Table } from './tables.js';

/** A server fills these without anyone having an account, so their rows are nobody's data. */
const DISPOSABLE = ['installation', 'login_failures'];

/** PostgreSQL takes a moment to drop the connections of a process that has just ended. */
const WAIT_FOR_LEAVERS = 2 * SECOND;
const POLL_INTERVAL = SECOND / 20;

/**
 * Takes a database back to format 0, so that a backup of any format fits. It may be new, or one
 * that a server has merely started on. No other process can migrate it until the transaction ends.
 */
export async function clearTarget(client: pg.Client, { isPooled }: ServerFacts): Promise<void> {
  const ledger = await migrateInTransaction(client, 0);
  const tables = await describeTables(client, ledger.format);

  // These come before the lock, so that a restore aimed at a live database does not stall it.
  await refuseData(client, tables);
  // A pooler keeps connections open for clients that have left, so there they prove nothing.
  if (!isPooled) await refuseOtherProcesses(client);

  if (ledger.format === 0) return;

  await client.query(`delete from ${ledger.table}`);
  await client.query(`lock table ${namesOf(tables)}`);
  await refuseData(client, tables);
  await client.query(`drop table ${namesOf(tables)}`);
}

async function refuseData(client: pg.Client, tables: Table[]): Promise<void> {
  for (const { name } of tables.filter(({ name }) => !DISPOSABLE.includes(name))) {
    const { rowCount } = await client.query(`select from ${name} limit 1`);
    if (rowCount === 0) continue;

    throw new SetupError(
      `The database is not empty: it has ${name}. Nothing was changed. Restore into a new ` +
        'DATA_DIR, or point DATABASE_URL at a new database.',
    );
  }
}

/** A running server would send orders at once, and go on with the secrets that it started with. */
async function refuseOtherProcesses(client: pg.Client): Promise<void> {
  for (let waited = 0; waited < WAIT_FOR_LEAVERS; waited += POLL_INTERVAL) {
    if (await isAlone(client)) return;
    await pause(POLL_INTERVAL);
  }

  throw new SetupError(
    'Another AutoStore is using the database. Nothing was changed. Stop it, restore, and then ' +
      'start it again.',
  );
}

async function isAlone(client: pg.Client): Promise<boolean> {
  // A transaction would otherwise see the same activity each time.
  await client.query('select pg_stat_clear_snapshot()');

  const { rowCount } = await client.query(
    `select from pg_stat_activity
     where datname = current_database() and application_name = $1 and pid <> pg_backend_pid()`,
    [clientConfig({}).application_name],
  );
  return rowCount === 0;
}
