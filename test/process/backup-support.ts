import { PassThrough, Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { gunzipSync, gzipSync } from 'node:zlib';
import { expect } from 'vitest';
import { backUpDatabase, restoreDatabase } from '../../src/assembly/backups.js';
import { readConfig } from '../../src/config.js';
import { PAST, startShop } from '../support/app.js';
import { createDatabase, type TestDatabase } from '../support/database.js';
import { deskOf } from '../support/destinations.js';
import { invite, join } from '../support/sharing.js';
import { hang } from '../support/supplier.js';

export const configFor = ({ url }: TestDatabase) => readConfig({ DATABASE_URL: url });

export async function backUp(database: TestDatabase) {
  const file = new PassThrough();
  const [bytes] = await Promise.all([buffer(file), backUpDatabase(configFor(database), file)]);
  return bytes;
}

export function restore(database: TestDatabase, bytes: Buffer) {
  return restoreDatabase(configFor(database), Readable.from([bytes]), false);
}

export async function restoreIntoNew(bytes: Buffer) {
  const database = await createDatabase({ empty: true });
  return { database, report: await restore(database, bytes) };
}

/** Changes a backup's text, and gives it a checksum that fits. */
export function edit(bytes: Buffer, change: (text: string) => string) {
  return gzipSync(change(gunzipSync(bytes).toString()));
}

/** Every row of every table, as PostgreSQL's own catalogue lists them. */
export async function rowsOf(database: TestDatabase) {
  const tables = await database.query(`
    select tablename from pg_tables
    where schemaname = current_schema() and tablename <> 'migrations'`);
  const rows: Record<string, string[]> = {};

  for (const { tablename } of tables) {
    const found = await database.query(`select t::text as row from ${tablename} t order by 1`);
    rows[tablename] = found.map(({ row }) => row);
  }
  return rows;
}

/** Has what COPY, JSON and UTF-8 each treat specially. */
export const AWKWARD_NAME = 'Crème "fraîche" \\. \\N 牛乳 🥛';

/** A running shop with a row in every table, and an order in every state. */
export async function startFullShop() {
  const shop = await startShop({
    env: { ORDER_RETRY_DELAYS: '1h', PUBLIC_URL: 'https://store.invalid' },
  });
  const { app, alice, supplier, item } = shop;
  const answers: Record<string, number> = { '/failed': 410, '/waiting': 500, '/cancelled': 500 };

  supplier.behaviour = ({ path, response }) =>
    path === '/in-flight' ? hang() : response.writeHead(answers[path] ?? 200).end();

  await alice.updateSettings({ timeZone: 'Europe/Oslo', notifyUrl: `${supplier.origin}/notices` });
  await alice.ask(
    `mutation ($url: String!) {
      createApiToken(name: "Till", access: READ_ONLY) { token }
      createCalendarUrl { user { id } }
      rotateSigningSecret(url: $url) { current }
    }`,
    { url: supplier.url },
  );
  await alice.ask('mutation { startSession { token } }');
  await join(alice, await app.user('bob'), 'EDITOR');
  await invite(alice, 'VIEWER');
  await app.anonymous.rest('POST', '/login', { username: 'alice', password: 'not this one' });

  const everyField = item({
    name: AWKWARD_NAME,
    expirationDate: '2041-04-10',
    orderUrl: supplier.url.replace('//', '//shop:secret@'),
    quantity: 3,
    category: 'Dairy',
    shelfLife: 'P30D',
    remindDaysBefore: [30, 7],
    sku: '00036000291452',
    unit: 'tub',
    location: 'Fridge',
    lot: 'L1',
    note: 'Two\nlines',
  });
  await alice.rest('POST', '/items', everyField, { 'idempotency-key': 'first' });

  const order = async (name: string) => {
    const fields = { name, expirationDate: PAST, orderUrl: `${supplier.origin}/${name}` };
    return (await alice.addItem(fields)).orderId as string;
  };
  const tried = async (name: string) => {
    const id = await order(name);
    await expect.poll(async () => (await alice.order(id)).attempts).toHaveLength(1);
    return id;
  };

  const [, , , id] = await Promise.all(['accepted', 'failed', 'waiting', 'cancelled'].map(tried));
  await alice.ask('mutation ($id: ID!) { cancelOrder(id: $id) { order { id } } }', { id });
  await expect
    .poll(() =>
      app.database.query("select from orders where notice is not null and status = 'ACCEPTED'"),
    )
    .toHaveLength(1);

  const desk = deskOf(alice);
  const shopWithKey = await desk.add({
    kind: 'HTTP',
    url: `${supplier.origin}/held`,
    headers: [{ name: 'X-Key', value: 'secret' }],
    needsApproval: true,
  });
  await desk.order(shopWithKey.id, { name: 'held' });
  const awaited = await desk.order((await desk.add({ kind: 'LIST' })).id, { name: 'awaited' });
  await expect.poll(async () => (await alice.order(awaited)).isAwaited).toBe(true);
  await supplier.received.find(({ body }) => body.type === 'orderHeld');
  await expect
    .poll(() =>
      app.database.query("select from orders where notice is not null and status = 'ACCEPTED'"),
    )
    .toHaveLength(2);

  await order('in-flight');
  await supplier.received.find(({ path }) => path === '/in-flight');
  // This numbers the events, which housekeeping would otherwise do at a time of its own.
  await alice.ask('{ eventCursor }');
  return shop;
}
