import { expect, test } from 'vitest';
import type { Client } from '../support/client.js';
import { startDesk } from '../support/destinations.js';

const EAN = '4012345678901';
const CODE = `(01)0${EAN}(17)410331(10)L7`;

const scan = (client: Client, code = CODE) =>
  client.ask(
    `query ($code: String!) {
      readBarcode(code: $code) {
        sku expiresOn lot awaitedOrder { id }
        known { name shelfLife location orderUrl destinationId expiresOn }
      }
    }`,
    { code },
  );

test('a code brings back the last details that its owner saved, even of an item long gone', async () => {
  const { app, alice, desk } = await startDesk({ now: '2030-01-31T12:00:00Z' });
  const list = await desk.add({ kind: 'LIST' });
  const pack = { sku: `0${EAN}`, expiresOn: '2041-03-31', lot: 'L7', awaitedOrder: null };
  expect(await scan(alice)).toEqual({ ...pack, known: null });

  const { id } = await desk.keep(list.id, { name: 'Milk', sku: EAN, shelfLife: 'P1M' });
  await alice.rest('PUT', `/items/${id}`, { name: 'Whole milk', location: 'Fridge' });
  await alice.rest('DELETE', `/items/${id}`);

  const known = {
    name: 'Whole milk',
    shelfLife: 'P1M',
    location: 'Fridge',
    expiresOn: '2030-02-28',
  };
  expect(await scan(alice)).toEqual({
    ...pack,
    known: { ...known, destinationId: list.id, orderUrl: `destination:${list.id}` },
  });
  expect(await app.database.query('select from known_items')).toHaveLength(1);
  expect((await scan(await app.user('bob'))).known).toBeNull();

  await desk.remove(list.id);
  expect((await scan(alice)).known).toEqual({ ...known, destinationId: null, orderUrl: null });
});

test('a URL comes back, unless it would lack its credentials', async () => {
  const { alice, item, supplier } = await startDesk();

  await alice.rest(
    'POST',
    '/items/import',
    `name,expires,sku,orderUrl\nTea,2041-01,${EAN},${supplier.url}`,
  );
  expect((await scan(alice, EAN)).known).toMatchObject({ name: 'Tea', orderUrl: supplier.url });

  await alice.addItem(item({ sku: EAN, orderUrl: supplier.url.replace('//', '//a:b@') }));
  expect((await scan(alice, EAN)).known).toMatchObject({ name: 'Milk', orderUrl: null });
});

test('a code names the order for it that has been awaited longest', async () => {
  const { alice, desk, watch } = await startDesk();
  const list = await desk.add({ kind: 'LIST' });
  await desk.order(list.id, { sku: '96385074' });
  const awaited = [
    await desk.order(list.id, { sku: EAN }),
    await desk.order(list.id, { sku: `0${EAN}` }),
  ];
  await watch.count('Ordered', 3);

  for (const id of awaited) {
    expect((await scan(alice)).awaitedOrder).toEqual({ id });
    await desk.receive(id, { expirationDate: '2041-03-31', lot: 'L7' });
  }
  expect((await scan(alice)).awaitedOrder).toBeNull();
  expect((await alice.rest('GET', '/items?words=l7')).data).toHaveLength(2);
});

test('a code names an order for it that is held, to its own store alone', async () => {
  const { app, alice, desk, http } = await startDesk();
  const shop = await http({ needsApproval: true });
  const pendingFor = async (client: Client) =>
    (await client.ask(`{ readBarcode(code: "${CODE}") { sku pendingOrder { id hold } } }`))
      .pendingOrder;

  await desk.order(shop.id, { sku: '96385074' });
  const id = await desk.order(shop.id, { sku: EAN });
  await expect.poll(() => pendingFor(alice)).toEqual({ id, hold: 'APPROVAL' });
  expect(await pendingFor(await app.user('bob'))).toBeNull();

  await desk.cancel(id);
  expect(await pendingFor(alice)).toBeNull();
});

test('a bad code, and a bad date, are refused by name', async () => {
  const { alice } = await startDesk();

  expect(await alice.graphql('{ readBarcode(code: "4012345678902") { sku } }')).toMatchObject({
    fields: { code: expect.stringContaining('check digit') },
  });
  expect(await alice.ask('{ readDate(text: "03/2041") { expiresOn expirationDate } }')).toEqual({
    expiresOn: '2041-03-31',
    expirationDate: '2041-03-31T23:59:59.999Z',
  });
  expect((await alice.graphql('{ readDate(text: "soon") { expiresOn } }')).fields).toHaveProperty(
    'text',
  );
});

test('what is remembered is what a person gave last, and follows a renamed category and a moved destination', async () => {
  const { app, alice, desk, http } = await startDesk();
  const [shop, next] = [await http(), await http()];
  const known = async () =>
    (await alice.ask(`{ readBarcode(code: "${EAN}") { known { name category destinationId } } }`))
      .known;
  const old = await desk.keep(shop.id, {
    name: 'Old',
    sku: EAN,
    category: 'diary',
    shelfLife: 'P1Y',
  });
  app.jumpTo(app.in(1000));
  const { id } = await desk.keep(shop.id, { name: 'New', sku: EAN, category: 'diary' });
  await alice.rest('DELETE', `/items/${id}`);

  const order = await desk.useUp(old.id);
  await expect.poll(async () => (await alice.order(order.id)).replacementItemId).not.toBeNull();
  await alice.ask('mutation { renameCategory(from: "diary", to: "Dairy") { count } }');
  await desk.remove(shop.id, next.id);

  expect(await known()).toEqual({ name: 'New', category: 'Dairy', destinationId: next.id });
});
