import { once } from 'node:events';
import { type IncomingMessage, request } from 'node:http';
import { expect, onTestFinished, test, vi } from 'vitest';
import WebSocket from 'ws';
import { tidyUp } from '../../src/application/tidy-up.js';
import { DAY } from '../../src/domain/time.js';
import { PostgresEventStore } from '../../src/infrastructure/postgres/events/event-store.js';
import { PAST, startApp, startShop } from '../support/app.js';
import { Client } from '../support/client.js';
import { createDatabase } from '../support/database.js';
import { withClient } from '../support/postgres-urls.js';

const EVENTS =
  'subscription ($after: String) { events(after: $after) { cursor item { id name } } }';
const CURSOR = '{ eventCursor }';
const idsOf = (events) => events.map(({ item }) => item.id);
const codeOf = async (client: Client, after: string) =>
  (await client.subscribe(EVENTS, { after })).find().catch(([error]) => error.extensions.code);

test('a reader that keeps resuming, on any replica, gets each event once while writers race', async () => {
  const { app, alice, item } = await startShop();
  const replicas = [alice, alice.at((await startApp({ database: app.database })).url)];
  let after = await alice.ask(CURSOR);

  const writing = Promise.all(
    Array.from({ length: 8 }, async (_, writer) => {
      const ids = [];
      while (ids.length < 30) ids.push((await replicas[writer % 2].addItem(item())).id);
      return ids;
    }),
  );

  const heard = [];
  for (let turn = 0; turn < 12; turn += 1) {
    const events = await replicas[turn % 2].subscribe(EVENTS, { after });
    heard.push(...(await events.take(20)));
    after = heard.at(-1).cursor;
    events.stop();
  }

  expect(idsOf(heard).sort()).toEqual((await writing).flat().sort());
  expect(await alice.ask(CURSOR)).toBe(after);
});

test('an event that commits late is not skipped, and does not hold up later ones', async () => {
  const { app, alice, item } = await startShop();
  const events = await alice.subscribe(EVENTS);
  await alice.addItem(item({ name: 'first' }));

  await withClient(app.database.url, async (slow) => {
    await slow.query(`begin; insert into events (user_id, type, occurred_at, item)
      select user_id, type, occurred_at, (item::jsonb || '{"name":"slow"}')::json from events`);
    await alice.addItem(item({ name: 'quick' }));
    await events.take(2);
    // It sends no notification either, so only the sweep can find it.
    await slow.query('commit');
  });

  expect((await events.take(3)).map(({ item }) => item.name)).toEqual(['first', 'quick', 'slow']);
});

test('a cursor works after a restart, and for a subscription to one kind of event', async () => {
  const { app, alice, item, supplier } = await startShop();
  const after = await alice.ask(CURSOR);
  const items = await alice.addItems(Array(450).fill(item({ expirationDate: PAST })));
  await supplier.received.take(450);
  await app.stop();

  const again = alice.at((await startApp({ database: app.database })).url);
  const ordered = await again.subscribe(
    `subscription { ordered(after: "${after}") { item { id } } }`,
  );

  expect(idsOf(await ordered.take(450)).sort()).toEqual(items.map(({ id }) => id).sort());
});

test('events are kept 30 days, and orders for good; an older cursor is CURSOR_EXPIRED', async () => {
  const { app, alice, item } = await startShop();
  const start = await alice.ask(CURSOR);
  const events = await alice.subscribe(EVENTS);
  await alice.addItem(item({ expirationDate: PAST }));
  const [first, , last] = await events.take(3);

  app.jumpTo(app.in(29 * DAY));
  await tidyUp(app.ports);
  expect(await (await alice.subscribe(EVENTS, { after: start })).find()).toEqual(first);

  app.jumpTo(app.in(2 * DAY));
  await tidyUp(app.ports);
  expect(await codeOf(alice, start)).toBe('CURSOR_EXPIRED');
  expect((await alice.rest('GET', '/orders')).data).toHaveLength(1);

  // Nothing was missed after the last event, so its cursor still holds.
  const { id } = await alice.addItem(item());
  expect((await (await alice.subscribe(EVENTS, { after: last.cursor })).find()).item.id).toBe(id);
});

test('ORDER_RETENTION drops closed orders, and never a pending one', async () => {
  const { app, alice, item, supplier } = await startShop({
    env: { ORDER_RETENTION: '7d', ORDER_RETRY_DELAYS: '30d' },
  });
  const statuses = async () =>
    (await alice.rest('GET', '/orders')).data.map(({ status }) => status).sort();

  supplier.behaviour = ({ body, response }) => response.writeHead(Number(body.itemName)).end();
  await alice.addItems(['200', '410', '500'].map((name) => item({ name, expirationDate: PAST })));
  await expect.poll(statuses).toEqual(['ACCEPTED', 'FAILED', 'PENDING']);

  app.jumpTo(app.in(8 * DAY));
  await tidyUp(app.ports);
  expect(await statuses()).toEqual(['PENDING']);
});

test("a cursor that is malformed, from the future or another user's is refused", async () => {
  const { app, alice } = await startShop();
  const cursor = await alice.ask(CURSOR);

  expect(await codeOf(alice, 'nonsense')).toBe('BAD_USER_INPUT');
  expect(await codeOf(alice, cursor.replace(/0$/, '7'))).toBe('CURSOR_EXPIRED');
  expect(await codeOf(await app.user('bob'), cursor)).toBe('CURSOR_EXPIRED');
});

test.each([1, 2, 3])(
  'after a failover that lost two events, and %i new ones, only cursors from before the loss resume',
  async (count) => {
    const { app, alice, item } = await startShop();
    await alice.addItem(item());
    const before = await alice.ask(CURSOR);
    await app.stop();

    const standby = await createDatabase({ copyOf: app.database.name });
    const onPrimary = alice.at((await startApp({ database: app.database })).url);
    await onPrimary.addItems([item(), item()]);
    const lost = await (await onPrimary.subscribe(EVENTS, { after: before })).take(2);

    const onStandby = alice.at((await startApp({ database: standby })).url);
    const added = await onStandby.addItems(Array(count).fill(item()));

    for (const { cursor } of lost) expect(await codeOf(onStandby, cursor)).toBe('CURSOR_EXPIRED');
    const resumed = await onStandby.subscribe(EVENTS, { after: before });
    expect(idsOf(await resumed.take(count))).toEqual(added.map(({ id }) => id));
  },
);

test('a subscription that stays open while its last events are lost gets CURSOR_EXPIRED', async () => {
  const { app, alice, item } = await startShop();
  const events = await alice.subscribe(EVENTS);
  await alice.addItem(item());
  await events.take(1);

  // In one step, the event is forgotten and two others happen.
  await app.database.query(`
    with lost as (delete from events returning *), counter as (
      update event_counters set last_position = 0, last_stamp = null
    )
    insert into events (user_id, type, occurred_at, item)
    select user_id, type, occurred_at, item from lost, generate_series(1, 2)`);

  await expect(events.take(2)).rejects.toMatchObject([{ extensions: { code: 'CURSOR_EXPIRED' } }]);
});

/** Each event is 80 KB, so a few hundred fill every buffer between the server and the reader. */
const BULKY = `subscription { events { item { ${Array.from({ length: 40 }, (_, n) => `u${n}: orderUrl`).join(' ')} } } }`;

const stalledReaders = {
  async WebSocket(client: Client) {
    const socket = new WebSocket(
      `${client.url.replace('http', 'ws')}/graphql`,
      'graphql-transport-ws',
    );
    const send = (message: object) => socket.send(JSON.stringify(message));
    onTestFinished(() => socket.terminate());

    await once(socket, 'open');
    send({ type: 'connection_init', payload: client.headers });
    await once(socket, 'message');
    send({ type: 'subscribe', id: '1', payload: { query: BULKY } });
    send({ type: 'subscribe', id: '2', payload: { query: '{ __typename }' } });
    await once(socket, 'message');
    socket.pause();
    return () => socket.resume();
  },

  async SSE(client: Client) {
    const headers = {
      ...client.headers,
      'content-type': 'application/json',
      accept: 'text/event-stream',
    };
    const call = request(`${client.url}/graphql`, { method: 'POST', headers }).end(
      JSON.stringify({ query: BULKY }),
    );
    onTestFinished(() => void call.destroy());

    const [response] = (await once(call, 'response')) as [IncomingMessage];
    return () => response.on('error', () => {}).resume();
  },
};

test.each(Object.entries(stalledReaders))(
  'a reader that stalls on %s is read for no further, holds up nobody, and can catch up',
  async (_, stall) => {
    const { app, alice, item, supplier } = await startShop();
    const resume = await stall(alice);
    const read = vi.spyOn(PostgresEventStore.prototype, 'read');
    onTestFinished(() => read.mockRestore());
    const furthest = () =>
      Math.max(...read.mock.calls.filter(([owner]) => owner === userId).map(([, after]) => after));

    const bob = await app.user('bob');
    const others = await bob.subscribe(EVENTS);
    const { id: userId } = await alice.ask('{ me { id } }');
    const inputs = Array(1000).fill(item({ orderUrl: `${supplier.url}/${'x'.repeat(2000)}` }));

    await alice.addItems(inputs);
    await bob.addItems([...inputs, ...inputs, ...inputs]);
    await others.take(3000);
    expect(furthest()).toBeLessThanOrEqual(400);

    resume();
    await expect.poll(furthest).toBe(1000);
  },
);
