import { expect, test } from 'vitest';
import {
  DATA_FORMAT,
  migrateInTransaction,
} from '../../src/infrastructure/postgres/migrations/migrate.js';
import { PAST, startApp, startShop } from '../support/app.js';
import { createDatabase, type TestDatabase } from '../support/database.js';
import { withClient } from '../support/postgres-urls.js';
import { backUp, restore } from './backup-support.js';

const THEIRS = ['migrations', 'users', 'installation', 'login_failures'];

function withParameter(database: TestDatabase, parameter: string) {
  const { url } = database;
  return { ...database, url: `${url}${url.includes('?') ? '&' : '?'}${parameter}` };
}

const withPath = (database: TestDatabase, path: string) =>
  withParameter(database, `options=-c search_path=${path}`);

/** Makes another application's tables, and returns a check that they are as they were. */
async function addTheirs({ query }: TestDatabase, schema: string, names = THEIRS) {
  await query(`create schema if not exists ${schema}`);
  for (const name of names) {
    await query(`create table ${schema}.${name} (theirs int primary key)`);
    await query(`insert into ${schema}.${name} values (1)`);
  }

  return async () => {
    for (const name of names) {
      expect(await query(`table ${schema}.${name}`)).toEqual([{ theirs: 1 }]);
    }
  };
}

async function placeAnOrder(database: TestDatabase) {
  const { app, alice, supplier, item } = await startShop({ database });

  await alice.addItem(item({ expirationDate: PAST }));
  await supplier.received.find();
  await app.stop();
}

async function atFirstFormat() {
  const database = await createDatabase({ empty: true });

  await withClient(database.url, (client) => migrateInTransaction(client, 1));
  return database;
}

const formatIn = async ({ query }: TestDatabase, ledger: string) =>
  (await query(`select max(format) from ${ledger}`))[0].max;

test.for([
  { where: 'a later schema', schema: 'other', names: THEIRS, ledger: 'migrations' },
  { where: 'our schema', schema: 'public', names: ['migrations'], ledger: 'autostore_migrations' },
])("another application's tables in $where are left alone", async ({ schema, names, ledger }) => {
  const create = async () => withPath(await createDatabase({ empty: true }), 'public,other');
  const [source, empty, started] = [await create(), await create(), await create()];
  const checks = await Promise.all(
    [source, empty, started].map((database) => addTheirs(database, schema, names)),
  );

  await expect(backUp(source)).rejects.toThrow('no AutoStore data');
  await placeAnOrder(source);
  await (await startApp({ database: started })).stop();
  const bytes = await backUp(source);

  for (const target of [empty, started]) {
    expect(await restore(target, bytes)).toMatchObject({ users: 1, orders: 1 });
    expect(await formatIn(target, `public.${ledger}`)).toBe(DATA_FORMAT);
  }
  for (const check of checks) await check();
});

test('a database of the first format opens from a later schema, and keeps its ledger', async () => {
  const database = await atFirstFormat();
  const check = await addTheirs(database, 'other', ['migrations']);

  await placeAnOrder(withPath(database, 'other,public'));

  expect(await formatIn(database, 'public.migrations')).toBe(DATA_FORMAT);
  expect(await database.query("select from pg_tables where schemaname = 'other'")).toHaveLength(1);
  await check();
});

test('a ledger that was moved away from the other tables is still found', async () => {
  const database = withPath(await atFirstFormat(), 'other,public');
  await database.query('create schema other; alter table migrations set schema other');

  await placeAnOrder(database);

  expect(await formatIn(database, 'other.migrations')).toBe(DATA_FORMAT);
});

test('tables that hide ours stop the server with what to add, but not backup or restore', async () => {
  const [source, target] = [await createDatabase(), await createDatabase()];
  const hidden = (database: TestDatabase) => withPath(database, 'other,public');
  const checks = [await addTheirs(source, 'other'), await addTheirs(target, 'other')];

  const { message } = await startApp({ database: hidden(source) }).catch((error) => error);
  expect(message).toMatch(/public\.installation is hidden/);
  await placeAnOrder(withParameter(hidden(source), /options=\S+/.exec(message)![0]));

  const report = await restore(hidden(target), await backUp(hidden(source)));
  expect(report).toMatchObject({ users: 1, orders: 1 });
  for (const check of checks) await check();
});

test('a clash of names in one schema changes nothing, and the advice mends it', async () => {
  const database = await createDatabase({ empty: true });
  const check = await addTheirs(database, 'public', ['migrations', 'users']);

  const { message } = await startApp({ database }).catch((error) => error);
  expect(message).toMatch(/^.*"users" already exists.*CREATE SCHEMA autostore.*$/);
  await expect(restore(database, await backUp(await createDatabase()))).rejects.toThrow(message);
  expect(await database.query('select from pg_stat_user_tables')).toHaveLength(2);

  const advised = withParameter(database, /options=\S+/.exec(message)![0]);
  await expect(startApp({ database: advised })).rejects.toThrow(/no schema.*CREATE SCHEMA/);
  await database.query('create schema autostore');
  await placeAnOrder(advised);
  await check();
});
