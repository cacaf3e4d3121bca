import { expect, test } from 'vitest';
import { HOUR } from '../../src/domain/time.js';
import { PAST, startShop } from '../support/app.js';
import { pauseAt } from '../support/pause.js';
import { hang, startSupplier } from '../support/supplier.js';

test.each([
  ['is saved with a past date', () => PAST],
  ['expires in the store', (app) => app.in(100)],
])("an order that %s gets the next socket, before another owner's backlog", async (_, date) => {
  const env = { ORDER_TIMEOUT: '1h', ORDER_CONCURRENCY_PER_HOST: '2' };
  const { app, alice, item, supplier } = await startShop({ env });
  const bob = await app.user('bob');
  const expired = await bob.subscribe('subscription { itemExpired { cursor } }');

  supplier.behaviour = hang;
  await alice.addItems(Array(1500).fill(item({ expirationDate: PAST })));
  await supplier.received.take(2);
  await bob.addItems(Array(3).fill(item({ name: "Bob's", expirationDate: date(app) })));
  await expired.take(3);

  // The supplier answers one order at a time. The owners take turns until Bob has none left.
  for (let answered = 0; answered < 6; answered += 1) {
    supplier.received.all[answered].response.end();
    await supplier.received.take(answered + 3);
  }

  const names = supplier.received.all.slice(2, 8).map(({ body }) => body.itemName);
  expect(names.filter((name) => name === "Bob's")).toHaveLength(3);
  expect(names.slice(0, 2)).toContain("Bob's");
});

test("an item that is due with another owner's crowd, or after it, does not wait for the crowd", async () => {
  const { app, alice, item, supplier } = await startShop();
  const bob = await app.user('bob');
  const midnight = app.in(HOUR);
  const afterwards = app.in(2 * HOUR);

  await alice.addItems(Array(3000).fill(item({ expirationDate: midnight })));
  await alice.addItem(item({ name: 'Stuck', expirationDate: midnight }));
  await alice.addItems(Array(3000).fill(item({ expirationDate: midnight })));
  await (await app.user('carol')).addItem(item({ name: 'With', expirationDate: midnight }));
  await bob.addItem(item({ name: 'After', expirationDate: afterwards }));

  // The crowd never gets past its middle.
  const pause = await pauseAt(app.database, 'delete on items', "old.name = 'Stuck'");
  app.jumpTo(midnight);
  await pause.reached();
  await supplier.received.find(({ body }) => body.itemName === 'With');

  // The jump makes leases run out, so the crowd's orders must be at rest first.
  await expect
    .poll(() => app.database.query("select from orders where status = 'PENDING'"))
    .toEqual([]);
  app.jumpTo(afterwards);
  await supplier.received.find(({ body }) => body.itemName === 'After');

  await pause.resume();
  const orders = await supplier.received.take(6003);
  expect(new Set(orders.map(({ body }) => body.itemId)).size).toBe(6003);
});

test('a crowd leaves the store although its supplier hangs, and only the orders in flight stay leased', async () => {
  const { app, alice, item, supplier } = await startShop({ env: { ORDER_TIMEOUT: '1h' } });
  const midnight = app.in(HOUR);
  const count = async (table) => (await app.database.query(`select from ${table}`)).length;

  supplier.behaviour = hang;
  await alice.addItems(Array(3000).fill(item({ expirationDate: midnight })));
  app.jumpTo(midnight);

  await expect.poll(() => count('items')).toBe(0);
  await expect.poll(() => count('orders where lease_id is not null')).toBe(16);
  expect(supplier.received.all).toHaveLength(16);
});

test("an item that is due with another owner's crowd is sent, though that crowd's suppliers all hang", async () => {
  const env = { ORDER_TIMEOUT: '1h', ORDER_CONCURRENCY_PER_HOST: '400' };
  const { app, alice, item, supplier } = await startShop({ env });
  const hung = [await startSupplier(hang), await startSupplier(hang)];
  const crowd = (expirationDate) =>
    hung.flatMap(({ url }) => Array(500).fill(item({ expirationDate, orderUrl: url })));

  await alice.addItems(crowd(PAST));
  await expect.poll(() => hung[0].received.all.length + hung[1].received.all.length).toBe(800);

  // Soon enough that no lease runs out by the jump.
  const midnight = app.in(4000);
  await alice.addItems(crowd(midnight));
  await (await app.user('bob')).addItem(item({ expirationDate: midnight }));
  app.jumpTo(midnight);

  expect((await supplier.received.find()).body.expirationDate).toBe(midnight);
});
