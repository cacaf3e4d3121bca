import { expect, test } from 'vitest';
import { translateDatabaseError } from '../../src/infrastructure/postgres/connection/database-errors.js';
import {
  migrate,
  migrateInTransaction,
} from '../../src/infrastructure/postgres/migrations/migrate.js';
import { startShop } from '../support/app.js';
import { createDatabase } from '../support/database.js';
import { withClient } from '../support/postgres-urls.js';

const LIMITS = ['statement_timeout', 'lock_timeout'];

test.for(LIMITS)('a request that runs into %s gets 503, and the next one works', async (limit) => {
  const database = await createDatabase();
  await database.query(`alter database ${database.name} set ${limit} = '500ms'`);
  const { alice, item } = await startShop({ database });

  await withClient(database.url, async (holder) => {
    await holder.query(`begin; set local ${limit} = 0; lock items, api_tokens`);

    // The first is written in SQL, and the second goes through the ORM.
    const [added, listed] = await Promise.all([
      alice.rest('POST', '/items', item()),
      alice.graphql('{ apiTokens { name } }'),
    ]);
    expect([added.status, listed.code]).toEqual([503, 'UNAVAILABLE']);
  });
  expect((await alice.rest('POST', '/items', item())).status).toBe(201);
});

test('a transaction that is ended for being idle is an outage, and no bug', async () => {
  const error = await withClient((await createDatabase()).url, async (client) => {
    const ended = new Promise((resolve) => client.once('error', resolve));

    await client.query('begin; set local idle_in_transaction_session_timeout = 1');
    return ended;
  });

  expect(translateDatabaseError(error)).toMatchObject({ code: 'UNAVAILABLE' });
});

test('a migration waits for another beyond every time limit, and leaves the limits set', async () => {
  const { url, query } = await createDatabase({ empty: true });
  const longWaits = `select from pg_stat_activity where datname = current_database()
    and wait_event = 'advisory' and query_start < now() - interval '600ms'`;

  await withClient(url, async (first) => {
    await first.query('begin');
    await migrateInTransaction(first);

    await withClient(url, async (second) => {
      await second.query(`set default_transaction_isolation = 'repeatable read'`);
      await second.query(
        "select set_config(name, '300ms', false) from pg_settings where name = any ($1)",
        [[...LIMITS, 'transaction_timeout']],
      );

      const release = async () => {
        await expect.poll(() => query(longWaits)).toHaveLength(1);
        await first.query('commit');
      };
      await Promise.all([migrate(second), release()]);

      expect((await second.query('show lock_timeout')).rows).toEqual([{ lock_timeout: '300ms' }]);
    });
  });
});
