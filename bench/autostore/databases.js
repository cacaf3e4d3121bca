// The databases that trials start from. Each is made on first use, once in a run, and then copied.
import assert from 'node:assert/strict';
import { setTimeout as pause } from 'node:timers/promises';
import { decodeJwt, decodeProtectedHeader, SignJWT } from 'jose';
import { scoped } from '../harness/clean-ups.js';
import { checkDeliveries, makeItems } from '../harness/deliver.js';
import { waitFor } from '../harness/waiting.js';
import { createItemsTable } from '../peers/items-table.js';
import { OWNERS, PAGE, SOCKETS_PER_OWNER } from '../sizes.js';
import { toOutput } from './client.js';
import * as seed from './seed.js';
import { startAutoStoreSender } from './sender.js';
import { addUser, JWT_SECRET, startAutoStore } from './server.js';

const MINUTE = 60_000;
const YEAR = 365 * 24 * 60 * MINUTE;
const QUIET_TIME = 500;
/** Items of each owner that are remembered, to check replies against. */
const KNOWN_ITEMS = 50;

/** Users, and nothing else. One logs in; the others get that token's claims under their own id. */
export const withOwners = madeOnce(async (bench) => {
  const database = await bench.postgres.createDatabase();
  const settings = { DATABASE_URL: database.url };
  const account = await addUser(settings);

  const server = await startAutoStore(bench, settings);
  const model = await server.client.logIn(account);
  await server.stop();

  const count = Math.max(OWNERS, bench.sizes.subscriptions / SOCKETS_PER_OWNER);
  const everyone = [];

  for (const id of await seed.multiplyUsers(database, count - 1)) {
    const jwt = new SignJWT({ ...decodeJwt(model), sub: id });
    jwt.setProtectedHeader(decodeProtectedHeader(model));
    everyone.push({ id, token: await jwt.sign(Buffer.from(JWT_SECRET)) });
  }
  return { database, everyone, owners: everyone.slice(0, OWNERS) };
});

/** Items that are due in a year, added through the API, and the same in a table for the peers. */
export const withItems = madeOnce(async (bench) => {
  const { database, owners, items } = await stock(bench, bench.sizes.storedItems);
  const peerDatabase = await bench.postgres.createDatabase();

  await createItemsTable(peerDatabase, items.map(toOutput));
  await settle(bench, database);
  return { database, peerDatabase, owners, known: soonestByOwner(items) };
});

/** A multiple of those items, and as many past orders. */
export const withHistory = madeOnce(async (bench, multiple) => {
  const { database: template, owners, known } = await withItems(bench);
  const database = await bench.postgres.createDatabase(template);
  const total = bench.sizes.storedItems * multiple;

  const expired = await placeOrders(bench, database, owners);

  await Promise.all([
    seed.multiplyItems(database, multiple - 1),
    seed.multiplyOrders(database, total / expired.length - 1),
  ]);
  assert.deepEqual(await seed.countRows(database), { items: total, orders: total });

  await settle(bench, database);
  return { database, owners, known };
});

/** One owner with very many accepted orders. The few of each other status are the oldest. */
export const withLongHistory = madeOnce(async (bench) => {
  const { database: template, owners } = await withOwners(bench);
  const database = await bench.postgres.createDatabase(template);
  const all = bench.sizes.ordersOfOneOwner;
  const few = { PENDING: PAGE, FAILED: PAGE, CANCELLED: PAGE };

  const expired = await placeOrders(bench, database, [owners[0]]);
  await seed.multiplyOrders(database, all / expired.length - 1);
  for (const status of Object.keys(few)) await seed.markOldestOrders(database, status, PAGE);

  await settle(bench, database);
  const counts = { all, ACCEPTED: all - Object.keys(few).length * PAGE, ...few };
  return { database, owner: owners[0], counts };
});

/** A page of items for each owner that are due in a year, and very many that are overdue. */
export const withOverdueItems = madeOnce(async (bench) => {
  const { database, owners, items } = await stock(bench, OWNERS * PAGE);

  await seed.addOverdueCopies(database, bench.sizes.overdue / items.length);
  await database.query('vacuum analyze');
  return { database, owners, known: soonestByOwner(items) };
});

export function makeLastingItems(count, owners, orderUrl) {
  const start = Date.now() + YEAR;
  return makeItems(count, owners, orderUrl, (index) => start + index * MINUTE);
}

/** Returns the items, whose orders have all been accepted. */
async function placeOrders(bench, database, owners) {
  const { receiver } = bench;
  const sender = await startAutoStoreSender(bench, database);
  const dueAt = Date.now();
  const expired = makeItems(OWNERS * PAGE, owners, receiver.url, () => dueAt);

  await sender.add(expired);
  await receiver.receive(expired.length, Date.now());
  await checkDeliveries(receiver, sender, expired);
  await sender.stop();
  return expired;
}

async function stock(bench, count) {
  const { database: template, owners } = await withOwners(bench);
  const database = await bench.postgres.createDatabase(template);
  const items = makeLastingItems(count, owners, bench.receiver.url);

  const server = await startAutoStore(bench, { DATABASE_URL: database.url });
  await server.client.addItems(items);
  await server.stop();
  return { database, owners, items };
}

/** Does now the housekeeping that a bulk load leaves, which would otherwise fall into every trial. */
async function settle(bench, database) {
  const server = await startAutoStore(bench, { DATABASE_URL: database.url });
  const snapshot = async () => (await database.query('select pg_current_snapshot() as id'))[0].id;
  const isQuiet = async () => {
    const before = await snapshot();
    await pause(QUIET_TIME);
    return before === (await snapshot());
  };

  await waitFor('AutoStore to finish its housekeeping', isQuiet, 5 * MINUTE);
  await server.stop();
  await database.query('vacuum analyze');
}

function soonestByOwner(items) {
  return Map.groupBy(items.slice(0, OWNERS * KNOWN_ITEMS), ({ owner }) => owner);
}

function madeOnce(make) {
  const made = new Map();

  return async (bench, variant) => {
    if (!made.has(variant)) made.set(variant, await scoped(() => make(bench, variant)));
    return made.get(variant);
  };
}
