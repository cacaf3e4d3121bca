import { existsSync } from 'node:fs';
import { mkdir, rm, symlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { postmasterOf, startOwnPostgres } from '../support/own-postgres.js';
import { withClient } from '../support/postgres-urls.js';

test.runIf(existsSync('/dev/full'))('the embedded database does not need its log', async () => {
  const postgres = await startOwnPostgres();
  const log = join(postgres.folder, 'postgres.log');
  const query = (sql: string) => withClient(postgres.url, (client) => client.query(sql));
  const startTime = async () => (await query('select pg_postmaster_start_time() as at')).rows[0];

  // Not even root can open a folder for writing.
  for (const spoil of [() => mkdir(log), () => symlink('/dev/full', log)]) {
    const before = await startTime();
    await rm(log, { recursive: true });
    await spoil();
    process.kill(await postmasterOf(postgres.folder), 'SIGKILL');

    await expect.poll(startTime).not.toEqual(before);
    await expect(query('select 1 / 0')).rejects.toThrow('division by zero');
  }

  await postgres.stop();
  await writeFile(
    join(postgres.folder, 'postgres', 'postgresql.auto.conf'),
    'shared_buffers = lots\n',
  );
  await expect(postgres.start()).rejects.toThrow(/did not start.*postgres.log can be written/);
});
