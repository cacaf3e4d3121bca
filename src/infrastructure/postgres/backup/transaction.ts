import type pg from 'pg';
import { SetupError } from '../../../domain/errors.js';
import {
  type DatabaseAddress,
  type ServerFacts,
  withFirstConnection,
} from '../connection/connect.js';
import { LIFT_TIME_LIMITS } from '../connection/time-limits.js';

/** Dates are written one way, whatever the server's habit, and no limit meant for requests applies. */
const SETTINGS = `
  set local datestyle = 'ISO';
  set local timezone = 'UTC';
  ${LIFT_TIME_LIMITS}`;

/**
 * Runs `work` in one transaction. A failure can leave a COPY half done, when no rollback could be
 * sent, so the transaction is then ended by dropping its connection.
 */
export function withCopyTransaction<Result>(
  address: DatabaseAddress,
  isolation: 'repeatable read, read only' | 'read committed',
  work: (client: pg.Client, facts: ServerFacts) => Promise<Result>,
): Promise<Result> {
  return withFirstConnection(address, async (client, facts) => {
    let loss: Error | undefined;
    client.once('error', (error: Error) => (loss = error));

    try {
      await client.query(`begin isolation level ${isolation}; ${SETTINGS}`);
      const result = await work(client, facts);

      await client.query('commit');
      return result;
    } catch (error) {
      throw loss ? new SetupError(`The database was lost on the way: ${loss.message}.`) : error;
    }
  });
}

export async function transactionTime(client: pg.Client): Promise<Date> {
  const { rows } = await client.query('select now()');
  return (rows[0] as { now: Date }).now;
}
