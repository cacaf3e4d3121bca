import { expect, test } from 'vitest';
import { PAST } from '../support/app.js';
import { startDesk } from '../support/destinations.js';

const UPDATE = `mutation ($ids: [ID!]!, $input: UpdateItemInput!) {
  updateItems(ids: $ids, input: $input) { items { id } orders { id } }
}`;
const DELETE = 'mutation ($ids: [ID!]!) { deleteItems(ids: $ids) { ids } }';
const idsOf = (items: { id: string }[]) => items.map(({ id }) => id);

test('many items are changed at once, and those that are not in the store are passed over', async () => {
  const { app, alice, item, desk } = await startDesk();
  const bob = await app.user('bob');
  const [kept, ...chosen] = await alice.addItems(Array(251).fill(item({ lot: 'L1' })));
  const others = [(await bob.addItem(item())).id, 'nonsense'];
  const list = await desk.add({ kind: 'LIST' });

  const input = { location: 'Cellar', destinationId: list.id };
  const { items } = await alice.ask(UPDATE, { ids: [...idsOf(chosen), ...others], input });

  expect(idsOf(items).sort()).toEqual(idsOf(chosen).sort());
  expect((await alice.rest('GET', '/items?location=Cellar')).data).toMatchObject(
    Array(250).fill({ ...input, lot: 'L1' }),
  );

  const { ids } = await alice.ask(DELETE, { ids: [...idsOf(chosen), ...others] });
  expect(ids).toHaveLength(250);
  expect(idsOf(await desk.items())).toEqual([kept.id]);
  expect((await bob.rest('GET', '/items')).data).toMatchObject([{ location: null }]);
  expect(await desk.orders()).toEqual([]);
});

test('a change that one item cannot take is made to none, and names that item', async () => {
  const { alice, item, desk } = await startDesk();
  const ids = idsOf(
    await alice.addItems([
      ...Array(150).fill(item()),
      item({ name: 'Cream', shelfLife: 'P3D', expirationDate: '2040-01-01' }),
    ]),
  );
  const before = await desk.items();

  const { fields } = await alice.graphql(UPDATE, { ids, input: { orderDaysBefore: 5 } });

  expect(fields.orderDaysBefore).toContain('"Cream"');
  expect(await desk.items()).toEqual(before);
  expect((await alice.graphql(DELETE, { ids: Array(1001).fill(ids[0]) })).fields).toHaveProperty(
    'ids',
  );
});

test('a past date orders each item once, and deleting cancels an order that is still held', async () => {
  const { app, alice, item, desk, http, supplier } = await startDesk();
  const ids = idsOf(await alice.addItems([item(), item()]));

  const { orders } = await alice.ask(UPDATE, {
    ids: [...ids, ...ids],
    input: { expirationDate: PAST },
  });
  await supplier.received.until(() => supplier.received.all.length === 2);
  expect(supplier.received.all.map(({ body }) => body.orderId).sort()).toEqual(
    idsOf(orders).sort(),
  );

  const shop = await http({ needsApproval: true });
  const ahead = await desk.keep(shop.id, { expirationDate: app.in(3_600_000), orderDaysBefore: 1 });
  await alice.ask(DELETE, { ids: [ahead.id] });
  expect((await alice.order(ahead.orderId)).status).toBe('CANCELLED');
});

test('only the orders that were pending before count against a change of many', async () => {
  const { alice, desk, http } = await startDesk({ env: { MAX_PENDING_ORDERS_PER_USER: '50' } });
  const shop = await http({ needsApproval: true });
  const ids = idsOf(await desk.orderMany(shop.id, 150, { expirationDate: '2041-04' }));

  expect((await alice.ask(UPDATE, { ids, input: { expirationDate: PAST } })).orders).toHaveLength(
    150,
  );
});

test('changing many items takes turns with approving their orders', async () => {
  const { app, alice, desk, http } = await startDesk();
  const shop = await http({ needsApproval: true, dailyLimit: 1 });
  const ahead = { expirationDate: app.in(3_600_000), orderDaysBefore: 1 };
  const ids = idsOf(await desk.orderMany(shop.id, 30, ahead));
  const orderIds = idsOf(await desk.orders());

  const [changed, approved] = await Promise.all([
    alice.ask(UPDATE, { ids, input: { location: 'Cellar' } }),
    desk.approve(...orderIds),
  ]);

  expect([changed.items.length, approved.length]).toEqual([30, 30]);
});
