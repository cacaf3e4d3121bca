import { expect, test } from 'vitest';
import { PAST } from '../support/app.js';
import { createDatabase } from '../support/database.js';
import { startDatabaseProxy } from '../support/database-proxy.js';
import { serveDemo, statusOf } from '../support/demo-server.js';
import { hang, startSupplier } from '../support/supplier.js';

const ORDERED = 'subscription { ordered { item { name } } }';

async function serveThroughProxy() {
  const database = await createDatabase();
  const proxy = await startDatabaseProxy(database.url);
  const server = await serveDemo({ DATABASE_URL: proxy.url });
  const probe = (path: string) => statusOf(`${server.url}/${path}`);

  return { database, proxy, server, probe, admin: server.admin };
}

test('while the database is away the API answers 503, and afterwards all resumes with nothing sent twice', async () => {
  const { database, proxy, probe, admin } = await serveThroughProxy();
  const supplier = await startSupplier(hang);
  const ordered = await admin.subscribe(ORDERED);
  const item = { orderUrl: supplier.url };

  await admin.addItem({ ...item, name: 'Due meanwhile', expirationDate: '2041-01-01' });
  await admin.addItem({ ...item, name: 'In flight', expirationDate: PAST });
  const inFlight = await supplier.received.find();

  proxy.refuse();
  supplier.behaviour = 200;
  inFlight.response.end();
  await database.query('update items set expiration_date = now()');

  await expect.poll(() => probe('readyz')).toBe(503);
  expect(await probe('healthz')).toBe(200);
  expect(await probe('metrics')).toBe(200);
  expect((await admin.rest('GET', '/items')).status).toBe(503);
  expect(
    (await admin.rest('POST', '/items', { ...item, name: 'Refused', expirationDate: PAST })).status,
  ).toBe(503);
  expect((await admin.graphql('{ items { totalCount } }')).code).toBe('UNAVAILABLE');

  proxy.recover();
  await expect.poll(() => probe('readyz')).toBe(200);
  expect((await admin.rest('GET', '/items')).status).toBe(200);

  const names = (await ordered.take(2)).map((event) => event.item.name);
  expect(names.sort()).toEqual(['Due meanwhile', 'In flight']);
  expect(supplier.received.all).toHaveLength(2);
});

test('connections that die silently are given up, and all resumes', async () => {
  const { proxy, probe, admin } = await serveThroughProxy();
  const supplier = await startSupplier();
  const ordered = await admin.subscribe(ORDERED);

  proxy.fallSilent();
  expect((await admin.rest('GET', '/items')).status).toBe(503);
  // A request that needs a new connection gives up sooner than the check behind /readyz does.
  await expect.poll(() => probe('readyz')).toBe(503);

  proxy.recover();
  await expect.poll(() => probe('readyz')).toBe(200);
  await admin.addItem({ expirationDate: PAST, orderUrl: supplier.url });

  expect(await ordered.take(1)).toEqual([{ item: { name: 'Milk' } }]);
});
