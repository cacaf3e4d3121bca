import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';
import { expect, onTestFinished, test, vi } from 'vitest';
import { clientConfig } from '../../src/infrastructure/postgres/connection/connect.js';
import { openDatabase } from '../../src/infrastructure/postgres/database.js';
import { spawnCli } from '../support/cli.js';
import { createDatabase } from '../support/database.js';
import { startDatabaseProxy } from '../support/database-proxy.js';

/** Milliseconds. A running server gives a connection less, unless it is told otherwise. */
const WAKE_UP = 3500;

async function open(connectionString: string) {
  const database = await openDatabase({ connectionString }, 2);

  onTestFinished(() => database.close());
  return database;
}

function secondsFor(query: string) {
  const address = { connectionString: `postgres://127.0.0.1/db?${query}` };

  return (['first', 'later'] as const).map(
    (turn) => clientConfig(address, turn).connectionTimeoutMillis / 1000,
  );
}

test('a paused database is waited for at the start', async () => {
  const proxy = await startDatabaseProxy((await createDatabase()).url);

  proxy.sleep(WAKE_UP);
  expect(await (await open(proxy.url)).store.users.list()).toEqual([]);
});

test('with connect_timeout, a running server waits for it too', async () => {
  const proxy = await startDatabaseProxy((await createDatabase()).url);
  const url = new URL(proxy.url);
  url.searchParams.set('connect_timeout', '20');
  const { store, control } = await open(url.href);

  proxy.refuse();
  await expect(control.checkDatabase()).rejects.toMatchObject({ code: 'UNAVAILABLE' });
  proxy.recover();
  proxy.sleep(WAKE_UP);

  expect(await Promise.all([store.users.list(), control.checkDatabase()])).toEqual([[], true]);
});

test('connect_timeout is in seconds, comes before its variable, and is bounded once running', () => {
  expect(secondsFor('')).toEqual([30, 3]);
  expect(secondsFor('connect_timeout=90')).toEqual([90, 30]);
  expect(secondsFor('connect_timeout=0')).toEqual([86_400, 30]);
  expect(secondsFor('connect_timeout=soon')).toEqual([30, 3]);

  vi.stubEnv('PGCONNECT_TIMEOUT', '7');
  expect(secondsFor('')).toEqual([7, 7]);
  expect(secondsFor('connect_timeout=20')).toEqual([20, 20]);
});

test('a server that is still waiting for its database ends on SIGTERM', async () => {
  const silent = createServer().listen(0, '127.0.0.1');
  await once(silent, 'listening');
  onTestFinished(() => void silent.close());

  const { port } = silent.address() as AddressInfo;
  const DATABASE_URL = `postgres://me@127.0.0.1:${port}/db?connect_timeout=0`;
  const server = spawnCli(['serve'], { DATABASE_URL, PORT: '0' });
  const [socket] = await once(silent, 'connection');
  socket.on('error', () => {}).resume();

  expect(await server.stop()).toBe(0);
});
