import { setTimeout as pause } from 'node:timers/promises';
import type pg from 'pg';
import { SECOND } from '../../../domain/time.js';
import { clientConfig } from './connect.js';

/** PostgreSQL takes a moment to drop the connections of a process that has just ended. */
const WAIT_FOR_LEAVERS = 2 * SECOND;
const POLL_INTERVAL = SECOND / 20;

/** Whether another AutoStore is connected to this database. */
export async function hasOtherProcesses(client: pg.Client): Promise<boolean> {
  for (let waited = 0; waited < WAIT_FOR_LEAVERS; waited += POLL_INTERVAL) {
    if (await isAlone(client)) return false;
    await pause(POLL_INTERVAL);
  }
  return true;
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
