import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readConfig, refuseExposedDemo } from '../../src/config.js';
import { runCli, serve, tempFolder } from '../support/cli.js';
import { Client, logIn } from '../support/client.js';
import { createDatabase } from '../support/database.js';
import { startDatabaseProxy } from '../support/database-proxy.js';
import { expectOneLine } from '../support/processes.js';
import { startSupplier } from '../support/supplier.js';

const tryToServe = (env: Record<string, string>, flags: string[] = []) =>
  runCli(['serve', ...flags], { PORT: '0', ...env });

test('a taken port ends the start with one line, and stops the embedded database again', async () => {
  const DATA_DIR = await tempFolder();
  const { port } = new URL((await startSupplier()).url);

  expectOneLine(await tryToServe({ DATA_DIR, PORT: port }), new RegExp(`Port ${port} .* in use`));
  expect(await readdir(join(DATA_DIR, 'postgres'))).not.toContain('postmaster.pid');
});

test('a bad setting ends the start with one line, before anything is made', async () => {
  const DATA_DIR = await tempFolder();

  expectOneLine(await tryToServe({ DATA_DIR, ORDER_TIMEOUT: 'soon' }), /ORDER_TIMEOUT is "soon"/);
  expect(await readdir(DATA_DIR)).toEqual([]);
});

test('a DATA_DIR that is a file ends the start with one line', async () => {
  const DATA_DIR = join(await tempFolder(), 'file');
  await writeFile(DATA_DIR, '');

  expectOneLine(await tryToServe({ DATA_DIR }), /Cannot use DATA_DIR/);
});

test('a DATABASE_URL that refuses or never answers ends the start with one line, without its password', async () => {
  const { url } = await createDatabase();

  const failures = (['refuse', 'fallSilent'] as const).map(async (fault) => {
    const proxy = await startDatabaseProxy(url);
    proxy[fault]();
    return tryToServe({
      DATABASE_URL: Object.assign(new URL(proxy.url), { password: 'hush' }).href,
      PGCONNECT_TIMEOUT: '2',
    });
  });

  for (const failure of await Promise.all(failures)) {
    expectOneLine(failure, /Cannot connect to DATABASE_URL: \w+/);
    expect(failure.stdout + failure.stderr).not.toContain('hush');
  }
});

test('a data folder from another PostgreSQL major is refused untouched', async () => {
  const DATA_DIR = await tempFolder();
  const versionFile = join(DATA_DIR, 'postgres', 'PG_VERSION');
  await mkdir(join(DATA_DIR, 'postgres'));
  await writeFile(versionFile, '17\n');

  expectOneLine(await tryToServe({ DATA_DIR }), /from PostgreSQL 17.*autostore backup/);
  expect(await readdir(DATA_DIR, { recursive: true })).toEqual(['postgres', 'postgres/PG_VERSION']);
  expect(await readFile(versionFile, 'utf8')).toBe('17\n');
});

test('a database from a newer AutoStore is refused untouched', async () => {
  const { url, query } = await createDatabase();
  await query('insert into migrations (format) values (999)');
  const migrations = await query('table migrations');

  expectOneLine(await tryToServe({ DATABASE_URL: url }, ['--demo']), /format 999.*Upgrade/);
  expect(await query('table migrations')).toEqual(migrations);
  expect(await query('select from installation union all select from users')).toEqual([]);
});

test.for([
  { HOST: '0.0.0.0' },
  { HOST: '::' },
  { HOST: '192.0.2.7' },
  { HOST: '127.example.com' },
  { TRUST_PROXY: '1' },
  { TRUST_PROXY: '127.0.0.1' },
  { PUBLIC_URL: 'https://shop.example' },
])('the demo needs --expose-demo with %o', (env) => {
  const check = (flags: object) => () => refuseExposedDemo(readConfig(env, flags), flags);

  expect(check({ demo: true })).toThrow(new RegExp(`^${Object.keys(env)[0]} is .*--expose-demo`));
  expect(check({ demo: true, exposeDemo: true })).not.toThrow();
  expect(check({})).not.toThrow();
});

test.for(['127.0.0.1', '127.0.0.2', 'localhost', '::1'])('the demo may listen on %s', (HOST) => {
  const flags = { demo: true };

  expect(() => refuseExposedDemo(readConfig({ HOST }, flags), flags)).not.toThrow();
});

test('the demo runs behind a proxy only with --expose-demo, and its accounts close without --demo', async () => {
  const env = { DATABASE_URL: (await createDatabase()).url, TRUST_PROXY: '1' };
  expectOneLine(await tryToServe(env, ['--demo']), /TRUST_PROXY is set.*--expose-demo/);
  expectOneLine(await tryToServe(env, ['--expose-demo']), /needs --demo/);

  const demo = await serve(env, ['--demo', '--expose-demo']);
  const { token } = await logIn(demo.url, 'admin', 'admin');

  const { url, stderr } = await serve(env, []);
  await stderr.find((line) => line.includes('The demo accounts are closed'));
  await expect(logIn(url, 'admin', 'admin')).rejects.toThrow('401');
  expect((await new Client(url, token).rest('GET', '/items')).status).toBe(401);

  await runCli(['user', 'passwd', 'admin'], env, 'a better password\n');
  const admin = await logIn(url, 'admin', 'a better password');
  expect((await admin.rest('GET', '/items')).status).toBe(200);
});
