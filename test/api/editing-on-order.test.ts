import { expect, test } from 'vitest';
import { holdRestoredOrders } from '../../src/application/orders/hold-restored.js';
import { startDesk } from '../support/destinations.js';

/** Its time to order has passed. */
const ON_ORDER = { expirationDate: '2041-01-03', orderDaysBefore: 20, shelfLife: 'P1M' };

async function startEditing() {
  const shop = await startDesk({ now: '2041-01-01T12:00:00Z' });

  const edit = async (id: string, change: object) =>
    expect((await shop.alice.rest('PUT', `/items/${id}`, change)).status).toBe(200);
  return { ...shop, edit, careful: await shop.http({ needsApproval: true }) };
}

test('an order that was never attempted follows its item, and so does the replacement', async () => {
  const { careful, desk, edit, supplier, watch } = await startEditing();
  const { id, orderId } = await desk.keep(careful.id, { ...ON_ORDER, quantity: 100 });

  await edit(id, { expirationDate: '2041-01-20', quantity: 1 });
  await desk.approve(orderId);
  await watch.next('Ordered');

  expect(supplier.received.all).toMatchObject([
    { body: { orderId, quantity: 1, expirationDate: '2041-01-20T23:59:59.999Z' } },
  ]);
  expect((await desk.items())[1]).toMatchObject({ quantity: 1, expiresOn: '2041-02-20' });
});

test('moving its item keeps a hold, and moving it to NONE cancels the order', async () => {
  const { alice, careful, desk, edit, supplier } = await startEditing();
  const { id, orderId } = await desk.keep(careful.id, ON_ORDER);

  await edit(id, { orderUrl: supplier.url });
  expect(await alice.order(orderId)).toMatchObject({ hold: 'APPROVAL', destinationId: null });

  await edit(id, { destinationId: (await desk.add({ kind: 'NONE' })).id });
  expect((await alice.order(orderId)).status).toBe('CANCELLED');

  await edit(id, { orderUrl: supplier.url });
  expect(await alice.order(orderId)).toMatchObject({ status: 'PENDING', hold: 'APPROVAL' });
  expect(supplier.received.all).toEqual([]);
});

test('an item that leaves NONE is ordered, and one whose order was cancelled is not', async () => {
  const { alice, careful, desk, edit, supplier } = await startEditing();
  const spare = await desk.keep((await desk.add({ kind: 'NONE' })).id, ON_ORDER);
  const unwanted = await desk.keep(careful.id, ON_ORDER);

  await desk.cancel(unwanted.orderId);
  for (const { id } of [unwanted, spare]) await edit(id, { orderUrl: supplier.url });

  expect((await supplier.received.find()).body.itemId).toBe(spare.id);
  expect((await alice.order(unwanted.orderId)).status).toBe('CANCELLED');
});

test('goods are received as the item was last edited, also after it has expired', async () => {
  const { alice, app, desk, edit, watch } = await startEditing();
  const [list, none] = [await desk.add({ kind: 'LIST' }), await desk.add({ kind: 'NONE' })];
  const { id, orderId } = await desk.keep(list.id, ON_ORDER);

  await watch.next('Ordered');
  await edit(id, { name: 'Oat milk', destinationId: none.id, shelfLife: 'P1Y' });
  app.jumpTo('2041-01-04T12:00:00Z');
  await watch.next('ItemExpired');

  expect(await alice.ask(`{ order(id: "${orderId}") { replacementShelfLife } }`)).toEqual({
    replacementShelfLife: 'P1Y',
  });
  expect(await desk.receive(orderId)).toMatchObject({
    order: { item: { name: 'Milk' } },
    item: { name: 'Oat milk', destinationId: none.id, expiresOn: '2042-01-03' },
  });
});

test('an order from a backup is taken back only by a later date', async () => {
  const { app, careful, desk, edit } = await startEditing();
  const { id } = await desk.keep(careful.id, ON_ORDER);

  await app.database.query("update installation set restore_hold = 'ALL'");
  await holdRestoredOrders(app.ports);

  await edit(id, { orderDaysBefore: 1, quantity: 5 });
  expect(await desk.orders()).toMatchObject([{ hold: 'RESTORED', item: { quantity: 1 } }]);

  await edit(id, { expirationDate: '2042-01-03' });
  expect(await desk.orders()).toEqual([]);
});

test('an export brings back an item that was deleted before its order was sent', async () => {
  const { alice, careful, desk } = await startEditing();
  const { id } = await desk.keep(careful.id, ON_ORDER);
  const { bytes } = await alice.rest('GET', '/items/export');

  await alice.rest('DELETE', `/items/${id}`);
  await alice.rest('POST', '/items/import?expired=order', bytes);
  expect(await desk.items()).toMatchObject([{ order: { status: 'PENDING' } }]);
});

test('moving an item to NONE and back does not undo the cancelling of its order', async () => {
  const { alice, careful, desk, edit } = await startEditing();
  const { id, orderId } = await desk.keep(careful.id, ON_ORDER);

  await desk.cancel(orderId);
  await edit(id, { destinationId: (await desk.add({ kind: 'NONE' })).id });
  await edit(id, { destinationId: careful.id });

  expect((await alice.order(orderId)).status).toBe('CANCELLED');
});

test("goods follow their item's new destination, when that is deleted and moved", async () => {
  const { careful, desk, edit, watch } = await startEditing();
  const [list, between] = [await desk.add({ kind: 'LIST' }), await desk.add({ kind: 'NONE' })];
  const { id, orderId } = await desk.keep(list.id, ON_ORDER);

  await watch.next('Ordered');
  await edit(id, { destinationId: between.id });
  await desk.remove(between.id, careful.id);

  expect((await desk.receive(orderId)).item.destinationId).toBe(careful.id);
});

test('a renamed category does not come back with an unsent order, or with awaited goods', async () => {
  const { alice, careful, desk, watch } = await startEditing();
  const list = await desk.add({ kind: 'LIST' });
  const dairy = { category: 'Dairy', shelfLife: 'P1M' };
  const held = await desk.keep(careful.id, { ...ON_ORDER, ...dairy });
  const ahead = await desk.keep(list.id, { ...ON_ORDER, ...dairy });
  const expired = await desk.order(list.id, dairy);
  await watch.count('Ordered', 2);

  await alice.ask('mutation { renameCategory(from: "Dairy", to: "Cold") { count } }');
  await desk.approve(held.orderId);
  await watch.count('Ordered', 3);
  for (const id of [ahead.orderId, expired]) await desk.receive(id);

  expect((await desk.items()).map(({ category }) => category)).toEqual(Array(5).fill('Cold'));
});
