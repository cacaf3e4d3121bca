import { expect, test } from 'vitest';
import { FUTURE, PAST } from '../support/app.js';
import {
  DELETE_DESTINATION,
  deskOf,
  UPDATE_DESTINATION,
  watchOrders,
} from '../support/destinations.js';
import { startShared } from '../support/sharing.js';

const KEY = { name: 'X-Key', value: 'the-owners-key' };

test.each(['EDITOR', 'MANAGER'])(
  'a member who is %s cannot send to a URL of their own',
  async (role) => {
    const { alice, bob, item, desk, supplier } = await startShared(role);
    const { id } = await alice.addItem(item());
    const orderUrl = `${supplier.origin}/mine`;
    const before = await desk.items();

    const statuses = [
      await bob.rest('POST', '/items', item({ orderUrl })),
      await bob.rest('PUT', `/items/${id}`, { orderUrl }),
      // A right guess is refused like a wrong one.
      await bob.rest('PUT', `/items/${id}`, { orderUrl: supplier.url }),
      await bob.rest('POST', `/items/import?orderUrl=${orderUrl}`, `name,expires\nTea,${FUTURE}`),
      await bob.rest('POST', '/items/import', `name,expires,orderUrl\nTea,${FUTURE},${orderUrl}`),
      await bob.rest(
        'POST',
        '/items/import',
        `id,name,expires,orderUrl\n${id},Tea,${FUTURE},${orderUrl}`,
      ),
    ].map(({ status }) => status);
    const many = await bob.graphql(
      `mutation { updateItems(ids: ["${id}"], input: { orderUrl: "${orderUrl}" }) { items { id } } }`,
    );

    expect([...statuses, many.code]).toEqual([403, 403, 403, 403, 400, 400, 'FORBIDDEN']);
    expect(await desk.items()).toEqual(before);
  },
);

test('a member sees only the origin of a URL, and sending that back changes nothing', async () => {
  const { alice, bob, item, supplier } = await startShared('EDITOR');
  const orderUrl = `${supplier.origin.replace('//', '//shop:pw@')}/order?key=1`;
  const { id } = await alice.addItem(item({ orderUrl }));

  const { data: seen } = await bob.rest('GET', `/items/${id}`);
  const { bytes: csv } = await bob.rest('GET', '/items/export');
  const { bytes: workbook } = await bob.rest('GET', '/items/export?format=xlsx');

  expect(seen.orderUrl).toBe(supplier.origin);
  for (const file of [csv, workbook]) {
    expect((await bob.rest('POST', '/items/import', file)).data).toMatchObject({ skipped: 1 });
  }

  await bob.rest('PUT', `/items/${id}`, { ...seen, name: 'Cream' });
  await deskOf(bob).useUp(id);
  expect(await supplier.received.find()).toMatchObject({
    path: '/order?key=1',
    headers: { authorization: `Basic ${btoa('shop:pw')}` },
    body: { itemName: 'Cream' },
  });
});

test("an owner who imports a member's export is warned that it would cut URLs short", async () => {
  const { alice, bob, item } = await startShared('VIEWER');
  await alice.addItem(item());
  const { bytes } = await bob.rest('GET', '/items/export');

  expect(
    (await alice.rest('POST', '/items/import?dryRun=true', bytes)).data.warnings,
  ).toMatchObject([{ code: 'URL_CUT_SHORT' }]);
  expect((await alice.rest('POST', '/items/import?column.orderUrl=', bytes)).data).toMatchObject({
    skipped: 1,
    warnings: [],
  });
});

test('a manager retries an order to its URL or a destination, and never reads where it redirects', async () => {
  const { alice, bob, item, supplier, desk, watch } = await startShared('MANAGER', {
    env: { ORDER_RETRY_DELAYS: '0s' },
  });
  supplier.behaviour = ({ response }) => response.writeHead(302, { location: '/echo' }).end('echo');
  const { orderId } = await alice.addItem(item({ expirationDate: PAST }));
  await watch.next('OrderFailed');

  expect(JSON.stringify(await alice.order(orderId))).toContain('echo');
  expect(JSON.stringify(await bob.order(orderId))).not.toContain('echo');
  await expect(deskOf(bob).retry(orderId, `${supplier.origin}/mine`)).rejects.toThrow('FORBIDDEN');

  for (const url of [undefined, supplier.origin]) {
    expect((await deskOf(bob).retry(orderId, url)).id).toBe(orderId);
    await watch.next('OrderFailed');
  }
  expect(new Set(supplier.received.all.map(({ path }) => path))).toEqual(new Set(['/order']));

  const list = await desk.add({ kind: 'LIST' });
  expect((await deskOf(bob).retry(orderId, `destination:${list.id}`)).destinationId).toBe(list.id);
});

test.each([
  ['EDITOR', [403, 400, 200]],
  ['MANAGER', [200, 200, 200]],
])(
  'a member who is %s moves an item off a destination that needs approval: %j',
  async (role, expected) => {
    const { bob, desk, http } = await startShared(role);
    const [guarded, free] = [await http({ needsApproval: true }), await http()];
    const [first, second] = [await desk.keep(guarded.id), await desk.keep(guarded.id)];
    const csv = `id,name,expires,destinationId\n${second.id},Milk,${FUTURE},${free.id}`;

    const statuses = [
      await bob.rest('PUT', `/items/${first.id}`, { destinationId: free.id }),
      await bob.rest('POST', '/items/import', csv),
      await bob.rest('PUT', `/items/${first.id}`, { ...first, name: 'Cream' }),
    ].map(({ status }) => status);

    expect(statuses).toEqual(expected);
  },
);

test("a manager's change of URL, method or body drops the secrets, and any other keeps them", async () => {
  const { bob, http, supplier } = await startShared('MANAGER');
  const change = async (input: object) =>
    (await deskOf(bob).update((await http({ headers: [KEY] })).id, input)).headerNames;

  expect(await change({ url: `${supplier.origin}/echo` })).toEqual([]);
  expect(await change({ method: 'PUT' })).toEqual([]);
  expect(await change({ body: '{"delete":true}' })).toEqual([]);
  expect(await change({ name: 'Ours', method: 'POST', body: null, dailyLimit: 3 })).toEqual([
    'X-Key',
  ]);
});

test('a manager must give again what is secret in a URL, a header or a preset', async () => {
  const { bob, desk, http, supplier } = await startShared('MANAGER');
  const inputs = (values: object) =>
    Object.entries(values).map(([name, value]) => ({ name, value }));
  const refusal = async ({ id }, input: object) =>
    (await bob.graphql(UPDATE_DESTINATION, { id, input })).fields;

  const hook = await http({ url: `${supplier.origin}/hooks/T0KEN` });
  const keyed = await http({ headers: [KEY] });
  const bot = await desk.add({
    preset: 'telegram',
    presetInputs: inputs({ url: supplier.origin, token: '1:owner', chat: '1' }),
  });
  const why = expect.stringContaining("owner's secrets");

  expect(await refusal(hook, { body: '{}' })).toEqual({ url: why });
  expect(await refusal(keyed, { method: 'PUT', headers: [{ name: 'X-Key' }] })).toEqual({
    headers: why,
  });
  expect(await refusal(bot, { body: '{}' })).toEqual({ url: why });
  expect(await refusal(bot, { presetInputs: inputs({ chat: '2' }) })).toEqual({
    presetInputs: why,
  });

  await deskOf(bob).update(bot.id, { presetInputs: inputs({ chat: '2', token: '2:bob' }) });
  await desk.order(bot.id);
  expect((await supplier.received.find()).path).toBe('/bot2:bob/sendMessage');
});

test("a manager cannot move the owner's notices by deleting or changing their destination", async () => {
  const { alice, bob, http } = await startShared('MANAGER');
  const [inbox, other] = [await http(), await http()];
  await alice.updateSettings({ notifyDestinationId: inbox.id });

  await expect(deskOf(bob).update(inbox.id, { url: `${inbox.origin}/mine` })).rejects.toThrow(
    'FORBIDDEN',
  );
  await deskOf(bob).update(inbox.id, { dailyLimit: 5 });

  expect((await bob.graphql(DELETE_DESTINATION, { id: inbox.id, moveTo: other.id })).code).toBe(
    'FORBIDDEN',
  );
});

test('an editor cannot end a hold by postponing its item, unless the next order is held as well', async () => {
  const { app, alice, bob, desk, http } = await startShared('EDITOR');
  const [guarded, free] = [await http({ needsApproval: true }), await http()];
  const ahead = { expirationDate: app.in(3_600_000), orderDaysBefore: 1 };
  const [stays, moved] = [await desk.keep(guarded.id, ahead), await desk.keep(guarded.id, ahead)];
  const postpone = async ({ id }) =>
    (await bob.rest('PUT', `/items/${id}`, { orderDaysBefore: null })).status;

  await alice.rest('PUT', `/items/${moved.id}`, { destinationId: free.id });

  expect([await postpone(stays), await postpone(moved)]).toEqual([200, 403]);
  expect(await desk.orders()).toMatchObject([{ id: moved.orderId, hold: 'APPROVAL' }]);
});

test("an editor cannot end a hold by receiving an earlier order with the pack's date", async () => {
  const { app, alice, bob, desk, http } = await startShared('EDITOR');
  const [guarded, free] = [await http({ needsApproval: true }), await http()];
  const watch = await watchOrders(alice);
  const first = await desk.order(free.id, { shelfLife: 'P30D' });
  await watch.next('Ordered');

  const [{ id }] = await desk.items();
  const ahead = { expirationDate: app.in(3_600_000), orderDaysBefore: 1 };
  await alice.rest('PUT', `/items/${id}`, { ...ahead, destinationId: guarded.id });
  await alice.rest('PUT', `/items/${id}`, { destinationId: free.id });

  await expect(deskOf(bob).receive(first, { expirationDate: FUTURE })).rejects.toThrow('FORBIDDEN');
  expect(await desk.orders('held: true')).toMatchObject([{ hold: 'APPROVAL' }]);

  await desk.receive(first, { expirationDate: FUTURE });
  expect(await desk.orders('held: true')).toEqual([]);
});
