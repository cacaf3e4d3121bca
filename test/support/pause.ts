import { expect, onTestFinished } from 'vitest';
import { connect } from '../../src/infrastructure/postgres/connection/connect.js';
import type { TestDatabase } from './database.js';

const WAITING = 'select from pg_locks where pg_backend_pid() = any(pg_blocking_pids(pid))';

/**
 * Stops any transaction at a write, as if it had got that far through a great many rows.
 * @param write As in a trigger: `update on items`.
 */
export async function pauseAt(database: TestDatabase, write: string, when = 'true') {
  const client = await connect({ connectionString: database.url });
  onTestFinished(() => client.end());

  await client.query(`
    create function pause() returns trigger language plpgsql
      as 'begin perform pg_advisory_xact_lock_shared(1); return coalesce(new, old); end';
    create trigger pause before ${write} for each row when (${when}) execute function pause();
    select pg_advisory_lock(1)`);

  return {
    reached: () => expect.poll(async () => (await client.query(WAITING)).rowCount).toBeTruthy(),
    resume: () => client.query('select pg_advisory_unlock(1)'),
  };
}
