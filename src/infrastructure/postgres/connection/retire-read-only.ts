import type pg from 'pg';
import { SECOND } from '../../../domain/time.js';

const READ_ONLY_TRANSACTION = '25006';
/** Long enough to serve reads during the spell, and short enough that writes soon follow its end. */
const READ_ONLY_LIFE = SECOND / 2;

/**
 * A connection that is made while the database is read-only stays so, and after a failover an older
 * one may lead to a server that no longer takes writes. Neither may stay in the pool.
 */
export async function retireWhenReadOnly(client: pg.Client): Promise<void> {
  // Knex closes a connection with this mark instead of lending it again. Its present user can finish.
  const retire = (): void => void Object.assign(client, { __knex__disposed: 'It is read-only.' });

  client.connection.on('errorMessage', ({ code }: pg.DatabaseError) => {
    if (code === READ_ONLY_TRANSACTION) retire();
  });

  const { rowCount } = await client.query(
    "select where current_setting('transaction_read_only')::boolean",
  );
  if (rowCount) setTimeout(retire, READ_ONLY_LIFE).unref();
}
