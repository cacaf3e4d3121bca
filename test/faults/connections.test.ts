import { expect, onTestFinished, test } from 'vitest';
import { findUser } from '../../src/application/accounts/find-user.js';
import { EventFeed } from '../../src/application/events/event-feed.js';
import type { Signal } from '../../src/application/ports/signals.js';
import { inOwnStore } from '../../src/domain/sharing.js';
import { withFirstConnection } from '../../src/infrastructure/postgres/connection/connect.js';
import { Pool } from '../../src/infrastructure/postgres/connection/pool.js';
import { openDatabase } from '../../src/infrastructure/postgres/database.js';
import { PAST, startShop } from '../support/app.js';
import { createDatabase } from '../support/database.js';
import { startDatabaseProxy } from '../support/database-proxy.js';
import { Inbox } from '../support/inbox.js';
import { withClient } from '../support/postgres-urls.js';

const UNAVAILABLE = { code: 'UNAVAILABLE' };

async function open(connectionString: string) {
  const database = await openDatabase({ connectionString }, 2);

  onTestFinished(() => database.close());
  return database;
}

test('a listener that was cut off hears other replicas again', async () => {
  const { url } = await createDatabase();
  const proxy = await startDatabaseProxy(url);
  const [listener, speaker] = [await open(proxy.url), await open(url)];
  const heard = new Inbox<Signal>();
  const signal = { type: 'due', work: 'expiry', at: 1 } as const;

  listener.control.onSignal((signal) => heard.add(signal));
  proxy.refuse();
  await expect(listener.control.checkDatabase()).rejects.toMatchObject(UNAVAILABLE);
  expect(listener.control.isConnected).toBe(false);

  proxy.recover();
  await listener.control.checkDatabase();
  speaker.control.signal(signal);

  expect(await heard.find(({ type }) => type === 'due')).toEqual(signal);
});

test('when the listener is reset, connections that went silent with it are given up too', async () => {
  const proxy = await startDatabaseProxy((await createDatabase()).url);
  const { store } = await open(proxy.url);

  await store.users.list();
  proxy.mute();
  const stranded = store.users.list();
  // The listener is the first connection to stay open.
  proxy.dropOldest();

  await expect(stranded).rejects.toMatchObject(UNAVAILABLE);
  expect(await store.users.list()).toEqual([]);
});

test('a pool with a reply timeout replaces a connection that alone went silent', async () => {
  const proxy = await startDatabaseProxy((await createDatabase()).url);
  const limits = { size: 1, replyTimeout: 1000 };
  const pool = new Pool({ connectionString: proxy.url }, { isPooled: false }, limits, () => {});
  onTestFinished(() => pool.close());

  await pool.query('select');
  proxy.mute();

  await expect(pool.query('select')).rejects.toMatchObject(UNAVAILABLE);
  expect(await pool.query('select 1 as one')).toEqual([{ one: 1 }]);
});

test('a connection that has turned read-only is not used again', async () => {
  const { url } = await createDatabase();
  const pool = new Pool({ connectionString: url }, { isPooled: false }, { size: 1 }, () => {});
  onTestFinished(() => pool.close());

  await pool.query('set default_transaction_read_only = on');

  await expect(pool.query('delete from items')).rejects.toMatchObject(UNAVAILABLE);
  expect(await pool.query('delete from items')).toEqual([]);
});

test('a statement that was given up on stops waiting for its lock', async () => {
  const { url, query } = await createDatabase();
  const limits = { size: 1, replyTimeout: 1000 };
  const pool = new Pool({ connectionString: url }, { isPooled: false }, limits, () => {});
  const waiting = `select from pg_stat_activity
    where datname = current_database() and wait_event_type = 'Lock'`;
  onTestFinished(() => pool.close());

  await withClient(url, async (holder) => {
    await holder.query('begin; lock items');

    await expect(pool.query('select from items')).rejects.toMatchObject(UNAVAILABLE);
    await expect.poll(() => query(waiting)).toEqual([]);
  });
});

test.each([
  ['DateStyle', 'SQL, DMY'],
  ['default_transaction_isolation', 'serializable'],
])('a database with another %s is refused, but only through a pooler', async (setting, value) => {
  const { url, name, query } = await createDatabase();
  const pooler = await startDatabaseProxy(url, { posesAsPooler: true });
  const factsOf = (connectionString) =>
    withFirstConnection({ connectionString }, async (_, facts) => facts);

  expect(await factsOf(pooler.url)).toEqual({ isPooled: true });
  await query(`alter database ${name} set ${setting} = '${value}'`);

  await expect(factsOf(pooler.url)).rejects.toThrow(`${setting} is "${value}"`);
  expect(await factsOf(url)).toEqual({ isPooled: false });
});

test('a replica goes on working after a newer one has added columns', async () => {
  const { app, alice, supplier, item } = await startShop({ env: { DATABASE_POOL_SIZE: '2' } });
  const useTheStore = async (name) => {
    const { id } = await alice.addItem(item({ name, shelfLife: 'P1D' }));

    expect(await alice.rest('PUT', `/items/${id}`, { expirationDate: PAST })).toMatchObject({
      status: 200,
    });
    await supplier.received.find(({ body }) => body.itemName === name);
    await expect
      .poll(() => alice.rest('GET', `/items?search=${name}`))
      .toMatchObject({ body: { data: [{ name }] } });
  };

  await useTheStore('Milk');
  for (const table of ['users', 'items', 'orders', 'events']) {
    await app.database.query(`alter table ${table} add column later text`);
  }
  await useTheStore('Eggs');
});

test('a database that goes away during start-up is an outage, and no bug', async () => {
  const proxy = await startDatabaseProxy((await createDatabase()).url);

  const starting = withFirstConnection({ connectionString: proxy.url }, (client) => {
    proxy.refuse();
    return client.query('select');
  });

  await expect(starting).rejects.toMatchObject(UNAVAILABLE);
});

test('a subscriber that resumes during an outage gets its events, though nothing more is written', async () => {
  const { app, alice, item } = await startShop();
  const after = await alice.ask('{ eventCursor }');
  await alice.addItem(item());

  const proxy = await startDatabaseProxy(app.database.url);
  const { store } = await open(proxy.url);
  const feed = new EventFeed({ store, policy: app.ports.policy });
  const owner = await findUser(app.ports, 'alice');
  const heard: unknown[] = [];

  proxy.refuse();
  const subscription = await feed.subscribe(inOwnStore(owner), { after });
  void subscription.next().then(({ value }) => heard.push(value?.type));
  await expect(store.users.list()).rejects.toMatchObject(UNAVAILABLE);
  proxy.recover();

  await expect.poll(() => feed.check().then(() => heard)).toEqual(['itemAdded']);
});
