import { expect, test } from 'vitest';
import { PAST, startApp, startShop } from '../support/app.js';
import { hang } from '../support/supplier.js';

async function replacementOf(client, orderId: string) {
  await expect.poll(() => client.order(orderId)).toMatchObject({ status: 'ACCEPTED' });
  const { replacementItemId } = await client.order(orderId);

  return (await client.rest('GET', `/items/${replacementItemId}`)).data;
}

const itemsOf = async (client) => (await client.rest('GET', '/items')).data;

test.each([
  ['2041-01-31', 'P1D', 'expiresOn', ['2041-02-01', '2041-02-02']],
  ['2041-01-31', 'P1M', 'expiresOn', ['2041-02-28', '2041-03-31']],
  [
    '2041-02-28 08:00',
    'P1M',
    'expirationDate',
    ['2041-03-28T07:00:00.000Z', '2041-04-28T06:00:00.000Z'],
  ],
])(
  'replacements of %s with %s keep its rhythm',
  async (expirationDate, shelfLife, field, dates) => {
    const { app, alice, item, supplier } = await startShop({ now: '2041-01-30T12:00:00Z' });

    await alice.updateSettings({ timeZone: 'Europe/Berlin' });
    let current = await alice.addItem(item({ expirationDate, shelfLife }));

    for (const date of dates) {
      app.jumpTo(Date.parse(current.expirationDate) + 1);
      const { body } = await supplier.received.find(({ body }) => body.itemId === current.id);

      current = await replacementOf(alice, body.orderId);
      expect(current[field]).toBe(date);
    }
  },
);

test('a new shelf life starts a new rhythm', async () => {
  const { app, alice, item, supplier } = await startShop({ now: '2041-01-30T12:00:00Z' });
  const next = async ({ id, expirationDate }) => {
    app.jumpTo(Date.parse(expirationDate) + 1);
    const { body } = await supplier.received.find(({ body }) => body.itemId === id);
    return replacementOf(alice, body.orderId);
  };

  const second = await next(
    await alice.addItem(item({ expirationDate: '2041-01-31', shelfLife: 'P4W' })),
  );
  await alice.rest('PUT', `/items/${second.id}`, { shelfLife: 'P1M' });

  expect([second.expiresOn, (await next(second)).expiresOn]).toEqual(['2041-02-28', '2041-03-28']);
});

test("a late order adds one replacement, good from that day in the owner's zone", async () => {
  const { alice, item } = await startShop({ now: '2041-01-30T20:00:00Z' });
  const details = { quantity: 3, category: 'Dairy', shelfLife: 'P1M', remindDaysBefore: [2] };

  await alice.updateSettings({ timeZone: 'Asia/Tokyo' });
  const old = await alice.addItem(item({ ...details, expirationDate: PAST }));
  const replacement = await replacementOf(alice, old.orderId);

  // It is 31 January in Tokyo, and February has no 31st.
  expect(replacement).toMatchObject({
    ...item(details),
    expiresOn: '2041-02-28',
    expirationDate: '2041-02-28T14:59:59.999Z',
  });
  expect(replacement.id).not.toBe(old.id);
  expect(await itemsOf(alice)).toEqual([replacement]);
});

test('a month of downtime makes one order and one replacement, not one for each day', async () => {
  const { app, alice, item, supplier } = await startShop({ now: '2041-03-01T12:00:00Z' });

  await alice.addItem(item({ expirationDate: '2041-03-01', shelfLife: 'P1D' }));
  await app.stop();

  const later = await startApp({ database: app.database, now: '2041-04-01T12:00:00Z' });
  const { body } = await supplier.received.find();

  expect(await replacementOf(alice.at(later.url), body.orderId)).toMatchObject({
    expiresOn: '2041-04-02',
  });
  await later.stop();
  expect(supplier.received.all).toHaveLength(1);
});

test('an order that two senders both get accepted is replaced once', async () => {
  const env = { ORDER_TIMEOUT: '1h' };
  const { app, alice, item, supplier } = await startShop({ env });

  supplier.behaviour = hang;
  const { orderId } = await alice.addItem(item({ expirationDate: PAST, shelfLife: 'P30D' }));
  await supplier.received.find();

  // To this one the lease has run out, as it would have after a crash.
  const other = await startApp({ env, database: app.database, now: app.in(60_000) });
  for (const { response } of await supplier.received.take(2)) response.end();
  await app.stop();

  const replacement = await replacementOf(alice.at(other.url), orderId);
  await other.stop();
  expect(await app.database.query('select id from items')).toEqual([{ id: replacement.id }]);
});

test('the item limit does not hold back a replacement', async () => {
  const { alice, item, supplier } = await startShop({ env: { MAX_ITEMS_PER_USER: '1' } });

  supplier.behaviour = hang;
  const { orderId } = await alice.addItem(item({ expirationDate: PAST, shelfLife: 'P30D' }));
  const { response } = await supplier.received.find();
  await alice.addItem(item({ name: 'Takes the only place' }));
  response.end();

  expect(await replacementOf(alice, orderId)).toMatchObject({ name: 'Milk' });
  expect(await itemsOf(alice)).toHaveLength(2);
});

test('a failed or cancelled order adds nothing, until a retry is accepted', async () => {
  const { alice, item, supplier } = await startShop({ env: { ORDER_RETRY_DELAYS: '1h' } });
  const expired = item({ expirationDate: PAST, shelfLife: 'P30D' });
  const change = (name: string, id: string) =>
    alice.ask(`mutation ($id: ID!) { ${name}(id: $id) { order { id } } }`, { id });

  supplier.behaviour = 410;
  const failed = await alice.addItem(expired);
  await expect.poll(() => alice.order(failed.orderId)).toMatchObject({ status: 'FAILED' });

  supplier.behaviour = 500;
  const cancelled = await alice.addItem(expired);
  await expect.poll(() => alice.order(cancelled.orderId)).toMatchObject({ attempts: [{}] });
  await change('cancelOrder', cancelled.orderId);
  expect(await itemsOf(alice)).toEqual([]);

  supplier.behaviour = 200;
  await change('retryOrder', failed.orderId);
  const replacement = await replacementOf(alice, failed.orderId);
  expect(await itemsOf(alice)).toEqual([replacement]);
});
