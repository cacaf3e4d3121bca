import { randomBytes } from 'node:crypto';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { TestProject } from 'vitest/node';
import { openEmbeddedPostgres } from '../../src/infrastructure/postgres/embedded/embedded-postgres.js';
import { migrate } from '../../src/infrastructure/postgres/migrations/migrate.js';
import { urlOfEmbedded, withClient, withDatabaseName } from './postgres-urls.js';

declare module 'vitest' {
  interface ProvidedContext {
    postgres: { serverUrl: string; template: string };
  }
}

/** One PostgreSQL for the whole run, with a migrated template. `DATABASE_URL` is never read. */
export default async function setUp(project: TestProject) {
  const server = await startPostgres();
  const template = `autostore_test_${randomBytes(4).toString('hex')}`;

  await withClient(server.url, (client) => client.query(`create database ${template}`));
  await withClient(withDatabaseName(server.url, template), migrate);
  project.provide('postgres', { serverUrl: server.url, template });

  return async () => {
    await withClient(server.url, (client) => client.query(`drop database ${template}`));
    await server.stop();
  };
}

async function startPostgres() {
  const url = process.env.TEST_DATABASE_URL;
  if (url) return { url, stop: async () => {} };

  const folder = await mkdtemp(join(tmpdir(), 'autostore-test-'));
  const embedded = await openEmbeddedPostgres(folder, 'server');
  const embeddedUrl = urlOfEmbedded(embedded.address.host!);

  // Tests that crash a database start one of their own.
  await withClient(embeddedUrl, async (client) => {
    await client.query('alter system set fsync = off');
    await client.query('select pg_reload_conf()');
  });

  return {
    url: embeddedUrl,
    async stop() {
      await embedded.stop();
      await rm(folder, { recursive: true, force: true });
    },
  };
}
