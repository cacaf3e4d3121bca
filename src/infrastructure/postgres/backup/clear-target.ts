import type pg from 'pg';
import { SetupError } from '../../../domain/errors.js';
import type { ServerFacts } from '../connection/connect.js';
import { hasOtherProcesses } from '../connection/other-processes.js';
import { migrateInTransaction } from '../migrations/migrate.js';
import { describeTables, namesOf, type Table } from './tables.js';

/** A server fills these without anyone having an account, so their rows are nobody's data. */
const DISPOSABLE = ['installation', 'login_failures'];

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
  if (!(await hasOtherProcesses(client))) return;

  throw new SetupError(
    'Another AutoStore is using the database. Nothing was changed. Stop it, restore, and then ' +
      'start it again.',
  );
}
