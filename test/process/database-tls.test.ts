import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { rootCertificates } from 'node:tls';
import { MikroORM } from '@mikro-orm/postgresql';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { withFirstConnection } from '../../src/infrastructure/postgres/connection/connect.js';
import { Pool } from '../../src/infrastructure/postgres/connection/pool.js';
import { PAST, startShop } from '../support/app.js';
import { runCli } from '../support/cli.js';
import { createDatabase, type TestDatabase } from '../support/database.js';
import { startOwnPostgres } from '../support/own-postgres.js';
import { expectOneLine } from '../support/processes.js';
import { type Certificates, makeCertificates, startTlsFront } from '../support/tls-postgres.js';
import { backUp, restore } from './backup-support.js';

const CONNECTS = /^connected$/;
const ADD_CA = /Add sslrootcert=FILE.*sslmode=no-verify/;
const WRONG_CA = /CA is not in .*: set sslrootcert=FILE/;
const WRONG_NAME = /is for DNS:localhost, and not for 127\.0\.0\.1.*sslmode=verify-ca/;
const ADD_TLS = /no encryption.*set sslmode=require/;

let certificates: Certificates;
let database: TestDatabase;
let dropDatabase: () => Promise<void>;

beforeAll(async () => {
  certificates = makeCertificates();
  database = await createDatabase({ onFinished: (drop) => (dropDatabase = drop) });

  const { path } = certificates;
  const encrypt = ['-aes128', '-passout', 'pass:hush', '-out', path('locked.key')];

  execFileSync('openssl', ['pkey', '-in', path('client.key'), ...encrypt]);
  writeFileSync(path('empty.crt'), '');
  writeFileSync(path('public.crt'), `${rootCertificates[0]}\n${readFileSync(path('ca.crt'))}`);
});

afterAll(async () => {
  certificates.remove();
  await dropDatabase();
});

const outcomeOf = (connectionString: string) =>
  withFirstConnection({ connectionString }, async () => 'connected').catch(
    ({ message }) => message,
  );

/** @param settings Parameters and variables, with spaces between them. */
async function tryWith(settings: string, front: object = {}, host?: string) {
  const urlWith = await startTlsFront(database.url, certificates, front);
  const isVariable = (setting: string) => /^[A-Z]/.test(setting);
  const all = settings.split(' ');

  for (const [name, value] of all.filter(isVariable).map((setting) => setting.split('='))) {
    vi.stubEnv(name, value.replace('@', `${certificates.folder}/`));
  }
  return outcomeOf(urlWith(all.filter((setting) => !isVariable(setting)).join('&'), host));
}

test.for([
  'sslmode=allow',
  'sslmode=prefer',
  'sslmode=require',
  'sslmode=verify-ca',
  'sslmode=verify-full',
  'sslmode=misspelt',
  'sslmode=require PGSSLMODE=no-verify',
  'ssl=true',
  'sslnegotiation=direct',
  'sslcert=@client.crt sslkey=@client.key PGSSLMODE=disable',
  'PGSSLMODE=prefer',
  'PGSSLMODE=require uselibpqcompat=true',
])('%s refuses a CA that it does not know, and says what to add', async (settings) => {
  expect(await tryWith(settings)).toMatch(ADD_CA);
});

test.for<[string, RegExp]>([
  ['sslmode=require sslrootcert=@ca.crt', CONNECTS],
  ['sslmode=verify-full sslrootcert=@ca.crt', CONNECTS],
  ['sslmode=verify-full sslrootcert=@other-ca.crt', WRONG_CA],
  ['sslmode=verify-ca sslrootcert=@other-ca.crt', WRONG_CA],
  ['sslmode=verify-ca sslrootcert=@empty.crt', WRONG_CA],
  ['sslmode=require sslrootcert=@other-ca.crt uselibpqcompat=true', WRONG_CA],
  ['sslrootcert=system', WRONG_CA],
  ['sslrootcert=system SSL_CERT_FILE=@ca.crt', CONNECTS],
  ['PGSSLMODE=verify-full PGSSLROOTCERT=@ca.crt', CONNECTS],
  ['sslrootcert=@ca.crt PGSSLROOTCERT=@other-ca.crt', CONNECTS],
  ['sslmode=no-verify', CONNECTS],
  ['ssl=no-verify', CONNECTS],
  ['PGSSLMODE=no-verify', CONNECTS],
  ['sslmode=require uselibpqcompat=true', CONNECTS],
  ['sslmode=prefer uselibpqcompat=true', CONNECTS],
  ['', ADD_TLS],
  ['sslmode=disable sslrootcert=@missing.crt PGSSLMODE=require', ADD_TLS],
  ['ssl=0 PGSSLMODE=require', ADD_TLS],
  ['PGSSLMODE=allow PGSSLROOTCERT=@missing.crt', ADD_TLS],
  ['PGSSLMODE=requir', /^PGSSLMODE is "requir"\. It must be one of/],
  ['sslrootcert=@missing.crt', /no such file.*missing\.crt.*correct sslrootcert/],
  ['sslmode=require PGSSLKEY=@', /Make .* a file.*PGSSLKEY/],
])('with a certificate for its address, "%s" gives %s', async ([settings, outcome]) => {
  expect(await tryWith(settings)).toMatch(outcome);
});

test.for<[string, RegExp]>([
  ['sslmode=verify-full sslrootcert=@ca.crt', WRONG_NAME],
  ['sslmode=require sslrootcert=@ca.crt', WRONG_NAME],
  ['sslmode=verify-ca sslrootcert=@ca.crt', CONNECTS],
  ['PGSSLMODE=verify-ca sslrootcert=@ca.crt', CONNECTS],
  ['sslmode=verify-ca sslrootcert=@public.crt', WRONG_NAME],
  ['sslmode=verify-ca sslrootcert=@public.crt uselibpqcompat=true', CONNECTS],
  ['sslmode=verify-ca sslrootcert=system SSL_CERT_FILE=@ca.crt', WRONG_NAME],
])('with a certificate for another name, "%s" gives %s', async ([settings, outcome]) => {
  expect(await tryWith(settings, { name: 'localhost' })).toMatch(outcome);
});

test('a host name is checked as a name, and an address may be the common name', async () => {
  const settings = 'sslmode=verify-full sslrootcert=@ca.crt';

  expect(await tryWith(settings, { name: 'localhost' }, 'localhost')).toMatch(CONNECTS);
  expect(await tryWith(settings, { name: 'address' }, 'localhost')).toMatch(/not for localhost/);
  expect(await tryWith(settings, { name: 'common-name' })).toMatch(CONNECTS);
});

test.for<[string, RegExp]>([
  ['PGSSLCERT=@client.crt PGSSLKEY=@client.key', CONNECTS],
  ['sslcert=@client.crt sslkey=@locked.key sslpassword=hush', CONNECTS],
  ['sslcert=@client.crt sslkey=@locked.key', /Check .*sslpassword/],
  ['sslcert=@client.crt sslkey=@ca.key', /are a pair/],
])('where a client certificate is needed, "%s" gives %s', async ([settings, outcome]) => {
  const front = { needsClientCertificate: true };

  expect(await tryWith(`sslrootcert=@ca.crt ${settings}`, front)).toMatch(outcome);
});

test('a server that declines TLS is not trusted in its place, and the error says how to', async () => {
  const server = createServer((socket) => socket.once('data', () => socket.end('N')));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  const { port } = server.address() as AddressInfo;

  expect(await outcomeOf(`postgres://me@127.0.0.1:${port}/db?sslmode=prefer`)).toMatch(
    /does not support SSL.*sslmode=disable/,
  );
});

test('a Unix socket needs no TLS, whatever the mode', async () => {
  const { url } = await startOwnPostgres();

  expect(await outcomeOf(`${url}&sslmode=require`)).toMatch(CONNECTS);
});

test('a failed check ends a command with one line, and no warning from the driver', async () => {
  const urlWith = await startTlsFront(database.url, certificates);

  expectOneLine(
    await runCli(['user', 'list'], { DATABASE_URL: urlWith('sslmode=require') }),
    ADD_CA,
  );
});

test.each([
  ['verify-ca', /is not checked.*set sslmode=verify-full/],
  ['verify-full', /^$/],
])('with sslmode=%s, a command says whether the name goes unchecked', async (mode, warning) => {
  const urlWith = await startTlsFront(database.url, certificates);
  const DATABASE_URL = urlWith(`sslmode=${mode}&sslrootcert=@ca.crt`);

  expect(await runCli(['user', 'list'], { DATABASE_URL })).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(warning),
  });
});

test("the server, backup, restore and MikroORM's tools all read the URL alike", async () => {
  const behindTls = async (plain: TestDatabase) => {
    const urlWith = await startTlsFront(plain.url, certificates, { needsClientCertificate: true });
    const query = 'sslmode=verify-full&sslrootcert=@ca.crt&sslcert=@client.crt&sslkey=@client.key';
    return { ...plain, url: urlWith(query) };
  };
  const source = await behindTls(await createDatabase());
  const target = await behindTls(await createDatabase({ empty: true }));
  const { alice, supplier, item } = await startShop({ database: source });

  await alice.addItem(item({ expirationDate: PAST }));
  await supplier.received.find();
  expect(await restore(target, await backUp(source))).toMatchObject({ users: 1, orders: 1 });

  vi.stubEnv('DATABASE_URL', target.url);
  // The query gets a copy of the module that has not read the variable yet.
  const orm = await MikroORM.init((await import('../../mikro-orm.config.js?tls')).default);
  onTestFinished(() => orm.close());
  expect(await orm.em.execute('select username from users')).toEqual([{ username: 'alice' }]);
});

test('a pool is unavailable while its CA file is missing or wrong, and takes up a new one', async () => {
  const urlWith = await startTlsFront(database.url, certificates);
  const connectionString = urlWith('sslrootcert=@renewed.crt');
  const pool = new Pool({ connectionString }, { isPooled: false }, { size: 1 }, () => {});
  const renew = (file: string) =>
    copyFileSync(certificates.path(file), certificates.path('renewed.crt'));
  onTestFinished(() => pool.close());

  await expect(pool.query('select')).rejects.toMatchObject({ code: 'UNAVAILABLE' });
  renew('other-ca.crt');
  await expect(pool.query('select')).rejects.toMatchObject({ code: 'UNAVAILABLE' });
  renew('ca.crt');
  expect(await pool.query('select 1 as one')).toEqual([{ one: 1 }]);
});
