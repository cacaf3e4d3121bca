import { join } from 'node:path';
import { Webhook } from 'standardwebhooks';
import { expect, test } from 'vitest';
import { FUTURE, PAST } from '../support/app.js';
import { runCli, serve, tempFolder } from '../support/cli.js';
import { Client, logIn } from '../support/client.js';
import { createDatabase } from '../support/database.js';
import { statusOf } from '../support/demo-server.js';
import { deskOf } from '../support/destinations.js';
import { expectOneLine } from '../support/processes.js';
import { hang, startSupplier } from '../support/supplier.js';
import { useRelease } from './release.js';

const release = useRelease('849cc83');

// As that release's programs ask, whatever has been added since.
const ITEM = `id name expirationDate expiresOn orderUrl quantity category shelfLife remindDaysBefore
  userId createdAt`;
const EVERYTHING = `query ($url: String!) {
  me { id username timeZone remindDaysBefore notifyUrl createdAt }
  apiTokens { id name access }
  signingSecret(url: $url) { current previous }
  items { nodes { ${ITEM} } }
  orders { nodes {
    id status createdAt nextAttemptAt replacesOrderId replacedByOrderId replacementItemId
    item { ${ITEM} } attempts { attemptedAt durationMs statusCode error }
  } }
}`;
const EVENTS = 'subscription ($after: String) { events(after: $after) { __typename item { id } } }';
const KEY = { 'idempotency-key': 'first' };
const ANSWERS = { '/failed': 410, '/waiting': 500, '/cancelled': 500 };

const add = async (client: Client, item: object) =>
  (await client.rest('POST', '/items', item)).data;

/** What its owner sees, but for the order in flight and what comes of it. */
async function settled(client: Client, url: string) {
  const { data, errors } = await client.graphql(EVERYTHING, { url });

  expect(errors).toBeUndefined();
  data.orders = data.orders.nodes.filter(({ item }) => item.name !== 'in-flight');
  data.items = data.items.nodes.filter(({ name }) => name !== 'in-flight');
  return data;
}

/** A data folder and a backup, left by a server that was killed with an order in every state. */
async function fillThroughRelease() {
  const folder = await tempFolder();
  const env = { DATA_DIR: join(folder, 'data'), ORDER_RETRY_DELAYS: '1d', ORDER_TIMEOUT: '1h' };
  const server = await release.serve(env);
  const { admin } = server;
  const supplier = await startSupplier(({ path, response }) =>
    path === '/in-flight' ? hang() : response.writeHead(ANSWERS[path] ?? 200).end(),
  );

  await admin.updateSettings({ timeZone: 'Europe/Oslo', notifyUrl: `${supplier.origin}/notices` });
  const { data: made } = await admin.graphql(
    `mutation ($url: String!) {
      createApiToken(name: "Till", access: READ_WRITE) { token }
      createCalendarUrl { user { calendarUrl } }
      rotateSigningSecret(url: $url) { current }
    }`,
    { url: supplier.url },
  );

  const input = {
    name: 'Crème "fraîche" 牛乳',
    expirationDate: '2041-04-10',
    orderUrl: supplier.url.replace('//', '//shop:secret@'),
    quantity: 3,
    category: 'Dairy',
    shelfLife: 'P30D',
    remindDaysBefore: [30, 7],
  };
  const cream = (await admin.rest('POST', '/items', input, KEY)).data;
  const cursor = await admin.ask('{ eventCursor }');

  for (const name of ['accepted', 'failed', 'waiting', 'cancelled', 'in-flight']) {
    const orderUrl = `${supplier.origin.replace('//', '//shop:secret@')}/${name}`;
    await add(admin, { name, expirationDate: PAST, orderUrl, shelfLife: 'P1Y' });
  }
  const tried = async () =>
    (await settled(admin, supplier.url)).orders.filter(({ attempts }) => attempts.length > 0);
  await expect.poll(tried).toHaveLength(4);

  const { id } = (await tried()).find(({ item }) => item.name === 'cancelled');
  await admin.ask('mutation ($id: ID!) { cancelOrder(id: $id) { order { id } } }', { id });
  await supplier.received.find(({ path }) => path === '/in-flight');

  const seen = await settled(admin, supplier.url);
  const backup = join(folder, 'shop.backup');
  expect(await release.spawn(['backup', backup], env).exited).toBe(0);
  await server.stop('SIGKILL');

  return { env, backup, supplier, admin, made, input, cream, cursor, seen };
}

test.each(['data folder', 'backup'])(
  "the release's %s opens whole, and carries on",
  async (way) => {
    const { env, backup, supplier, made, input, cream, cursor, seen, ...old } =
      await fillThroughRelease();
    const before = supplier.received.all.splice(0);

    if (way === 'backup') {
      env.DATA_DIR = await tempFolder();
      expect(await runCli(['restore', backup], env)).toMatchObject({ code: 0 });
    }
    supplier.behaviour = 200;
    const { url } = await serve(env);
    const admin = old.admin.at(url);

    // Passwords, tokens, links and idempotency keys.
    expect(await settled(admin, supplier.url)).toEqual(seen);
    await logIn(url, 'admin', 'admin');
    const till = new Client(url, made.createApiToken.token);
    expect((await till.rest('POST', '/items', input, KEY)).data).toMatchObject(cream);
    const { pathname } = new URL(made.createCalendarUrl.user.calendarUrl);
    expect(await (await fetch(url + pathname)).text()).toContain(cream.id);

    // Pending orders keep their ids, bytes, credentials and secret.
    const { id } = seen.orders.find(({ item }) => item.name === 'waiting');
    await admin.ask('mutation ($id: ID!) { retryOrder(id: $id) { order { id } } }', { id });

    for (const wanted of ['/waiting', '/in-flight']) {
      const first = before.find(({ path }) => path === wanted)!;
      const { raw, headers } = await supplier.received.find(({ path }) => path === wanted);

      expect(raw).toBe(first.raw);
      expect(headers.authorization).toBe(`Basic ${btoa('shop:secret')}`);
      expect(new Webhook(made.rotateSigningSecret.current).verify(raw, headers)).toEqual(
        first.body,
      );
    }
    await expect
      .poll(async () => (await admin.rest('GET', '/items?search=waiting')).data)
      .toHaveLength(1);

    const events = await admin.subscribe(EVENTS, { after: cursor });
    if (way === 'backup') {
      await expect(events.find()).rejects.toMatchObject([
        { extensions: { code: 'CURSOR_EXPIRED' } },
      ]);
    } else {
      const added = await add(admin, { ...input, name: 'New' });
      await events.find(({ item }) => item.id === added.id);
      expect(events.all.filter(({ __typename }) => __typename === 'ItemExpiredEvent')).toHaveLength(
        5,
      );
    }
  },
);

test('a process of the release that outlives the upgrade can write no item and send no order', async () => {
  const database = await createDatabase({ empty: true });
  const env = { DATABASE_URL: database.url, ORDER_RETRY_DELAYS: '1d' };
  const old = await release.serve(env);
  const { admin } = old;
  const supplier = await startSupplier(500);
  const item = { name: 'Milk', expirationDate: FUTURE, orderUrl: supplier.url };

  const { id } = await add(admin, item);
  await add(admin, { ...item, expirationDate: PAST });
  await expect.poll(() => database.query('select from orders where failures = 1')).toHaveLength(1);

  // A command leaves the database to the server that has it. A new server does not.
  expectOneLine(await runCli(['user', 'list'], env), /earlier release.*Nothing was changed/);
  expect(await (await serve(env)).stop()).toBe(0);

  expect((await admin.rest('POST', '/items', item)).status).toBe(500);
  expect((await admin.rest('PUT', `/items/${id}`, { quantity: 2 })).status).toBe(500);
  expect((await admin.rest('DELETE', `/items/${id}`)).status).toBe(500);

  await database.query(
    'update items set expiration_date = now(); update orders set next_attempt_at = now()',
  );
  await old.stdout.find((line) => line.includes('Failed while claiming orders'));
  await expect.poll(() => statusOf(`${old.url}/readyz`)).toBe(503);
  expect(supplier.received.all).toHaveLength(1);

  await old.stop();
  const again = release.spawn(['serve'], env);
  expect(await again.exited).toBe(1);
  expect(again.stderr.all.join()).toContain('from a newer AutoStore');

  supplier.behaviour = 200;
  await serve(env);
  expect((await supplier.received.take(3)).map(({ body }) => body.itemId)).toContain(id);
});

test('a process of the release can neither send a held order, nor touch an item of the new kind', async () => {
  const database = await createDatabase({ empty: true });
  const env = { DATABASE_URL: database.url };
  const old = await release.serve(env);
  const supplier = await startSupplier();

  const fresh = await serve(env);
  const admin = await logIn(fresh.url, 'admin', 'admin');
  const desk = deskOf(admin);
  const shop = await desk.add({ url: supplier.url, needsApproval: true });

  const [held, elsewhere] = [await desk.order(shop.id), await desk.order(shop.id)];
  const heldForUrl = await desk.retry(elsewhere, supplier.url);
  const kept = await desk.keep(shop.id, { orderDaysBefore: 3 });
  await fresh.stop();

  expect((await old.admin.rest('PUT', `/items/${kept.id}`, { quantity: 2 })).status).toBe(500);

  await database.query('update items set expiration_date = now(), order_at = now()');
  const stored = () =>
    Promise.all(
      ['items', 'orders'].map((table) => database.query(`select * from ${table} order by id`)),
    );
  const before = await stored();

  const retry = (id: string) =>
    old.admin.graphql(
      `mutation { retryOrder(id: "${id}", orderUrl: "${supplier.url}") { order { id } } }`,
    );

  expect((await retry(held)).code).toBe('INTERNAL_SERVER_ERROR');
  expect(before[0]).toMatchObject([{ quantity: 1 }]);
  await old.stdout.find((line) => line.includes('Failed while expiring items'));
  expect(await stored()).toEqual(before);

  // To its own URL, the release only makes it due. The hold stays, for either build.
  await retry(heldForUrl.id);
  await old.stdout.find((line) => line.includes('Failed while claiming orders'));
  await old.stop();

  const again = admin.at((await serve(env)).url);
  const free = await again.addItem({ expirationDate: PAST, orderUrl: supplier.url });
  await expect.poll(async () => (await again.order(free.orderId)).status).toBe('ACCEPTED');

  expect(supplier.received.all.map(({ body }) => body.orderId)).toEqual([free.orderId]);
  expect((await again.order(heldForUrl.id)).hold).toBe('APPROVAL');
});

test("a notice that the release has queued no longer quotes a supplier's redirect", async () => {
  const database = await createDatabase({ empty: true });
  const env = { DATABASE_URL: database.url, ORDER_RETRY_DELAYS: '0s' };
  const old = await release.serve(env);
  const { admin } = old;
  const phone = await startSupplier(hang);
  const supplier = await startSupplier(({ response }) =>
    response.writeHead(308, { location: '/v2?api_key="SECRET"' }).end(),
  );

  await admin.updateSettings({ notifyUrl: phone.url });
  await add(admin, { name: 'Milk', expirationDate: PAST, orderUrl: supplier.url });
  expect((await phone.received.find()).raw).toContain('SECRET');
  await old.stop('SIGKILL');
  await database.query('update orders set next_attempt_at = now() where notice is not null');

  phone.behaviour = 200;
  await serve(env);
  expect((await phone.received.take(2))[1].body.message).toBe(
    'Milk could not be ordered. The supplier answered 308 Permanent Redirect. ' +
      'Redirects are not followed. Retry or cancel it in AutoStore.',
  );
});
