import { randomBytes } from 'node:crypto';
import pg from 'pg';
import { inject, onTestFinished } from 'vitest';
import { withClient, withDatabaseName } from './postgres-urls.js';

/** Registers a clean-up. They run in reverse order. */
export type OnFinished = (cleanUp: () => Promise<void>) => void;

export type TestDatabase = Awaited<ReturnType<typeof createDatabase>>;

const { serverUrl, template } = inject('postgres');
const server = new pg.Pool({ connectionString: serverUrl, allowExitOnIdle: true });

/** A database for one test: a clone of the migrated template or of one not in use, or an empty one. */
export async function createDatabase({
  empty = false,
  copyOf = template,
  onFinished = onTestFinished as OnFinished,
} = {}) {
  const name = `${template}_${randomBytes(4).toString('hex')}`;
  const url = withDatabaseName(serverUrl, name);

  await server.query(`create database ${name} template ${empty ? 'template0' : copyOf}`);
  onFinished(async () => void (await server.query(`drop database ${name} with (force)`)));

  return {
    name,
    url,
    query: async (sql: string, values?: unknown[]) =>
      (await withClient(url, (client) => client.query(sql, values))).rows,
  };
}
