import { expect, test } from 'vitest';
import { findUser } from '../../src/application/accounts/find-user.js';
import { removeUser } from '../../src/application/accounts/remove-user.js';
import { HOUR, MINUTE } from '../../src/domain/time.js';
import { FUTURE, PAST, startShop } from '../support/app.js';
import { pauseAt } from '../support/pause.js';
import { hang } from '../support/supplier.js';

/** More than the pool has connections. */
const MANY = 12;
const times = <Result>(count: number, run: () => Result) => Array.from({ length: count }, run);

type Shop = Awaited<ReturnType<typeof startShop>>;

/** Another owner imports, is ordered for, and is restocked. */
async function expectBobToBeServed({ app, item, supplier }: Shop) {
  const bob = await app.user('bob');
  const ordered = await bob.subscribe('subscription { ordered { order { replacementItemId } } }');
  const file = `name,expiry,url\nTea,${PAST},${supplier.url}`;

  await bob.addItem(item({ name: 'Tea', expirationDate: PAST, shelfLife: 'P1D' }));
  expect(await ordered.find()).toEqual({ order: { replacementItemId: expect.any(String) } });
  expect((await bob.rest('POST', '/items/import?expired=order', file)).status).toBe(200);
  await ordered.take(2);
}

test("during a change of zone, the owner's adds, orders and restocks go on, and so do others'", async () => {
  const shop = await startShop({ now: '2041-04-01T12:00:00Z' });
  const { app, alice, item, supplier } = shop;
  const soon = await alice.addItem(item({ expirationDate: app.in(HOUR), shelfLife: 'P1D' }));
  const ordered = await alice.subscribe('subscription { ordered { order { replacementItemId } } }');

  await alice.addItems(times(250, () => item({ expirationDate: '2041-04-10' })));
  await alice.addItem(item({ name: 'Last', expirationDate: '2041-04-11' }));
  const pause = await pauseAt(app.database, 'update on items', "new.name = 'Last'");
  const change = alice.updateSettings({ timeZone: 'Asia/Tokyo' });
  await pause.reached();

  const added = await Promise.all(
    times(MANY, () => alice.addItem(item({ expirationDate: '2041-05' }))),
  );
  expect(added[0].expirationDate).toBe('2041-05-31T14:59:59.999Z');

  app.jumpTo(soon.expirationDate);
  expect((await supplier.received.find()).body.itemId).toBe(soon.id);
  expect(await ordered.find()).toEqual({ order: { replacementItemId: expect.any(String) } });
  await expectBobToBeServed(shop);

  await pause.resume();
  await change;
});

test("an owner's imports, and the requests that wait for them, leave room for other owners", async () => {
  const shop = await startShop();
  const { app, alice, item } = shop;
  const { id } = await alice.addItem(item());
  const pause = await pauseAt(app.database, 'update on items');

  const file = `id,name,expiry\n${id},Renamed,${FUTURE}`;
  const imports = times(3, () => alice.rest('POST', '/items/import', file));
  await pause.reached();
  const edits = times(MANY, () => alice.rest('PUT', `/items/${id}`, { quantity: 2 }));
  const changes = times(MANY, () => alice.updateSettings({ timeZone: 'Asia/Tokyo' }));

  await expectBobToBeServed(shop);
  await pause.resume();

  for (const { status } of await Promise.all([...imports, ...edits])) expect(status).toBe(200);
  await Promise.all(changes);
});

test("while an owner is removed, their orders in flight hold up nobody's outcomes", async () => {
  const shop = await startShop();
  const { app, alice, item, supplier } = shop;

  supplier.behaviour = hang;
  await alice.addItems([null, 'P1D'].map((shelfLife) => item({ expirationDate: PAST, shelfLife })));
  const inFlight = await supplier.received.take(2);
  const pause = await pauseAt(app.database, 'delete on events');

  const removal = removeUser(app.ports, await findUser(app.ports, 'alice'));
  await pause.reached();
  const adds = times(MANY, () => alice.rest('POST', '/items', item()));
  supplier.behaviour = 200;
  for (const { response } of inFlight) response.end();

  await expectBobToBeServed(shop);
  await pause.resume();
  await removal;

  for (const { status } of await Promise.all(adds)) expect(status).toBe(401);
  expect(
    await app.database.query(`
      select user_id from items union select user_id from orders union select user_id from events`),
  ).toHaveLength(1);
});

const BULK_CHANGES = {
  'an import': ({ alice }: Shop, items) => {
    const rows = items.map(({ id, name, expirationDate }) => `${id},${name},${expirationDate},New`);
    return alice.rest('POST', '/items/import', `id,name,expiry,category\n${rows.join('\n')}`);
  },
  'renaming a category': ({ alice }: Shop) =>
    alice.ask('mutation { renameCategory(from: "Old", to: "New") { count } }'),
};

test.each(Object.entries(BULK_CHANGES))(
  '%s gives way to the orders of its items',
  async (_, change) => {
    const shop = await startShop();
    const { app, alice, item, supplier } = shop;
    const midnight = app.in(HOUR);
    const old = (name, expirationDate) => item({ name, expirationDate, category: 'Old' });

    await alice.addItems([
      old('Soon', app.in(MINUTE)),
      ...times(150, () => old('Crowd', midnight)),
      old('Later', FUTURE),
    ]);
    const pause = await pauseAt(app.database, 'update on items', "new.name = 'Later'");
    const changing = change(shop, (await alice.rest('GET', '/items')).data);
    await pause.reached();

    // What is due first is not locked yet.
    app.jumpTo(app.in(MINUTE));
    expect((await supplier.received.find()).body.itemName).toBe('Soon');

    // Part of the crowd is. The change starts again without it, and does not make it wait for the end.
    app.jumpTo(Date.parse(midnight) + MINUTE);
    await pause.resume();
    await changing;
    await supplier.received.take(151);

    expect((await alice.rest('GET', '/items')).data).toMatchObject([
      { name: 'Later', category: 'New' },
    ]);
    expect(await app.database.query("select from events where type = 'itemUpdated'")).toHaveLength(
      1,
    );
  },
);
