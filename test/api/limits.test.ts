import { once } from 'node:events';
import { request } from 'node:http';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { readConfig } from '../../src/config.js';
import { DAY } from '../../src/domain/time.js';
import { PAST, startApp, startShop } from '../support/app.js';
import { ITEM, ORDER } from '../support/client.js';

const repeat = (count: number, part: (n: number) => string) =>
  Array.from({ length: count }, (_, n) => part(n)).join(' ');

test('a body that is too large is refused by its length, before it is sent', async () => {
  const { app, alice } = await startShop();
  const cases = [
    ['/api/v1/items', alice, 65 * 1024, '64 KB'],
    ['/api/v1/items/import', alice, 51 * 1024 * 1024, '50 MB'],
    ['/graphql', alice, 5 * 1024 * 1024, '4 MB'],
    ['/graphql', app.anonymous, 65 * 1024, '64 KB'],
  ] as const;

  for (const [path, client, length, limit] of cases) {
    const call = request(app.url + path, {
      method: 'POST',
      headers: { ...client.headers, 'content-length': length },
    });
    call.flushHeaders();
    const [response] = await once(call, 'response');

    expect(response.statusCode, path).toBe(413);
    expect(await text(response)).toContain(limit);
    call.destroy();
  }
});

test('a body without a length is refused once it passes the limit, though it has not ended', async () => {
  const { app, alice } = await startShop();
  const call = request(`${app.url}/api/v1/items`, { method: 'POST', headers: alice.headers });

  call.write(Buffer.alloc(100 * 1024, ' '));
  expect((await once(call, 'response'))[0].statusCode).toBe(413);
  call.destroy();
});

test('a WebSocket frame over 1 MB closes the socket', async () => {
  const { alice } = await startShop();
  const socket = alice.socket();

  socket.run(`{ __typename } # ${'x'.repeat(1024 * 1024)}`);
  expect(await socket.closes.find()).toBe(1009);
});

test('a query past a limit is refused, and the reply says which', async () => {
  const { alice } = await startShop();
  const doubling = repeat(30, (n) => `fragment F${n} on Query { ...F${n + 1} ...F${n + 1} }`);
  const cases = [
    [`{ __type(name: "Item") { ${'ofType { '.repeat(25)} name ${'}'.repeat(25)} } }`, /depth/],
    [`${'{ a '.repeat(15_000)}${'}'.repeat(15_000)}`, /depth/],
    [`{ ${repeat(51, (n) => `a${n}: __typename`)} }`, /aliases/],
    [`{ ${repeat(20, (n) => `a${n}: items(first: 1000) { nodes { ${ITEM} } }`)} }`, /cost/],
    [`{ me { ${'id '.repeat(700)} } }`, /fields and fragments/],
    [`{ ...F0 } ${doubling} fragment F30 on Query { isDemo }`, /fields and fragments/],
    ['{ ...A } fragment A on Query { ...A }', /fields and fragments/],
    [`{ items(where: ${'{ not: '.repeat(40)} {} ${'}'.repeat(40)}) { totalCount } }`, /depth/],
    [`{ items(where: { or: [${'{ search: "a" } '.repeat(60)}] }) { totalCount } }`, /50 filters/],
    [`{ items(where: { or: [${'{} '.repeat(30_000)}] }) { totalCount } }`, /tokens/],
    ['{ items(first: 1001) { totalCount } }', /at most 1000/],
  ] as const;

  for (const [query, reason] of cases) {
    const { code, errors } = await alice.graphql(query);
    expect([code, errors?.[0].message], query.slice(0, 60)).toEqual([
      'BAD_USER_INPUT',
      expect.stringMatching(reason),
    ]);
  }
});

test('variables nested without end are refused', async () => {
  const { app, alice } = await startShop();
  const query = 'query ($where: ItemFilter) { items(where: $where) { totalCount } }';
  const where = `${'{"not":'.repeat(50_000)}{}${'}'.repeat(50_000)}`;
  const response = await fetch(`${app.url}/graphql`, {
    method: 'POST',
    headers: { ...alice.headers, 'content-type': 'application/json' },
    body: `{"query":"${query}","variables":{"where":${where}}}`,
  });

  expect((await response.json()).errors).toMatchObject([
    { extensions: { code: 'BAD_USER_INPUT' } },
  ]);
});

test('full pages of items and orders, with every field, are within the limits', async () => {
  const { alice } = await startShop();
  const { errors } = await alice.graphql(`{
    items(first: 1000) { totalCount nodes { ${ITEM} } edges { cursor node { ${ITEM} } } }
    orders(first: 1000) { totalCount nodes { ${ORDER} } }
  }`);

  expect(errors).toBeUndefined();
});

test('a request whose headers never end is timed out', async () => {
  const app = await startApp();
  const socket = connect(Number(new URL(app.url).port), '127.0.0.1');

  socket.write('GET /healthz HTTP/1.1\r\nHost: localhost\r\n');
  expect(await text(socket)).toMatch(/^HTTP\/1.1 408/);
});

test('a save that would order at once is refused while too many orders are pending', async () => {
  const { app, alice, item, supplier } = await startShop({
    env: { MAX_PENDING_ORDERS_PER_USER: '3', ORDER_RETRY_DELAYS: '1d' },
  });
  const past = item({ expirationDate: PAST });
  const file = (rows) => `name,expiry,url${`\nTea,${PAST},${supplier.url}`.repeat(rows)}`;
  const pending = async () => (await alice.rest('GET', '/orders?status=PENDING')).data;

  // One save may pass the limit, however many slices it is stored in.
  supplier.behaviour = 500;
  await alice.rest('POST', '/items/import?expired=order', file(600));
  const kept = await alice.addItem(item({ expirationDate: app.in(60_000) }));

  for (const [method, path, body] of [
    ['POST', '/items', past],
    ['PUT', `/items/${kept.id}`, past],
    ['POST', '/items/import?expired=order', file(1)],
    ['POST', '/items/import?expired=order&dryRun=true', file(1)],
  ] as const) {
    expect((await alice.rest(method, path, body)).body, path).toMatchObject({
      code: 409,
      message: expect.stringContaining('MAX_PENDING_ORDERS_PER_USER'),
    });
  }
  expect((await (await app.user('bob')).rest('POST', '/items', past)).status).toBe(201);

  // What expires in the store is ordered all the same.
  await expect.poll(() => app.database.query('select from orders where failures = 0')).toEqual([]);
  app.jumpTo(kept.expirationDate);
  await supplier.received.find(({ body }) => body.itemId === kept.id);
  expect(await alice.ask('{ orders { totalCount } }')).toEqual({ totalCount: 601 });

  await expect.poll(() => app.database.query('select from orders where failures = 0')).toEqual([]);
  supplier.behaviour = 200;
  app.jumpTo(app.in(2 * DAY));
  await expect.poll(pending).toEqual([]);
  expect((await alice.rest('POST', '/items', past)).status).toBe(201);
});

test.each([
  [{}, 250_000],
  [{ MAX_ITEMS_PER_USER: '5000' }, 5000],
  [{ MAX_ITEMS_PER_USER: '10' }, 1000],
])('with %o, an owner may have %i orders pending', (env, limit) => {
  expect(readConfig(env).policy.maxPendingOrdersPerUser).toBe(limit);
});

test('an order keeps its first and its latest attempts, and counts them all', async () => {
  const { alice, item, supplier } = await startShop({
    env: { ORDER_RETRY_DELAYS: Array(34).fill('0s').join() },
  });
  const failed = await alice.subscribe(
    'subscription { orderFailed { order { attemptCount attempts { statusCode } } } }',
  );

  supplier.behaviour = ({ response }) =>
    response.writeHead(500 + supplier.received.all.length).end();
  await alice.addItem(item({ expirationDate: PAST }));
  const { order } = await failed.find();

  const latest = Array.from({ length: 29 }, (_, n) => 507 + n);
  expect(order.attempts.map(({ statusCode }) => statusCode)).toEqual([501, ...latest]);
  expect(order.attemptCount).toBe(35);
});

test('saves that come together do not pass the limit on pending orders together', async () => {
  const { alice, item, supplier } = await startShop({
    env: { MAX_PENDING_ORDERS_PER_USER: '100' },
  });
  const inputs = Array(100).fill(item({ expirationDate: PAST }));

  supplier.behaviour = 500;
  await Promise.allSettled(Array.from({ length: 10 }, () => alice.addItems(inputs)));

  expect(await alice.ask('{ orders { totalCount } }')).toEqual({ totalCount: 100 });
});

test('a past-dated item that will be replaced counts against the item limit', async () => {
  const { alice, item, supplier } = await startShop({ env: { MAX_ITEMS_PER_USER: '2' } });
  const file = `name,expiry,url,shelf life${`\nTea,${PAST},${supplier.url},P1D`.repeat(3)}`;
  const inputs = Array(3).fill(item({ expirationDate: PAST, shelfLife: 'P1D' }));

  await expect(alice.addItems(inputs)).rejects.toThrow('MAX_ITEMS_PER_USER');
  expect((await alice.rest('POST', '/items/import?expired=order', file)).status).toBe(409);
  expect(await alice.addItems(Array(3).fill(item({ expirationDate: PAST })))).toHaveLength(3);
});
