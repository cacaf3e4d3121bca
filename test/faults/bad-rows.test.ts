import { expect, test } from 'vitest';
import { DAY, HOUR } from '../../src/domain/time.js';
import { type App, PAST, startApp, startShop } from '../support/app.js';
import { hang } from '../support/supplier.js';

const namesOf = async (client, path) =>
  (await client.rest('GET', path)).data.map((row) => (row.item ?? row).name).sort();

/** Makes the database refuse some rows. Returns how to end that. */
async function refuse({ database }: App, write: string, when: string) {
  await database.query(`
    create function refuse() returns trigger language plpgsql as $$ begin raise 'Bad row'; end $$;
    create trigger refuse before ${write} for each row when (${when}) execute function refuse()`);
  return () => database.query('drop function refuse cascade');
}

async function expectReport(app: App, work: string, id: string) {
  await expect
    .poll(() => app.logLines.map((line) => JSON.parse(line)))
    .toContainEqual(expect.objectContaining({ msg: `Set aside while ${work}`, ids: [id] }));
  expect(await (await fetch(`${app.url}/metrics`)).text()).toContain(
    `autostore_rows_set_aside_total{work="${work}"}`,
  );
}

const unknownZone = async ({ database }: App) => {
  await database.query("update users set time_zone = 'Mars/Olympus' where username = 'alice'");
  return () => database.query("update users set time_zone = 'UTC'");
};

test.each([
  ["an owner's zone is unknown", unknownZone],
  ['the database refuses it', (app) => refuse(app, 'insert on items', "new.name = 'Bad'")],
])('a replacement is owed while %s, and the others are added', async (_, spoil) => {
  const { app, alice, item, supplier } = await startShop();
  const bob = await app.user('bob');
  const due = (name) => item({ name, expirationDate: PAST, shelfLife: 'P30D' });

  supplier.behaviour = hang;
  const { orderId } = await alice.addItem(due('Bad'));
  await bob.addItems(['A', 'B', 'C'].map(due));
  const inFlight = await supplier.received.take(4);
  const mend = await spoil(app);
  for (const { response } of inFlight) response.end();

  await expect.poll(() => namesOf(bob, '/items')).toEqual(['A', 'B', 'C']);
  await expectReport(app, 'following up orders', orderId);
  expect(await alice.order(orderId)).toMatchObject({ status: 'ACCEPTED', replacementItemId: null });

  // It outlasts a restart, and is not sent again.
  await app.stop();
  await mend();
  const again = alice.at((await startApp({ database: app.database, now: app.in(HOUR) })).url);

  await expect.poll(() => namesOf(again, '/items')).toEqual(['Bad']);
  const [{ id }] = (await again.rest('GET', '/items')).data;
  expect(await again.order(orderId)).toMatchObject({ replacementItemId: id });
  expect(supplier.received.all).toHaveLength(4);
});

test.each([
  ["an owner's zone is unknown", unknownZone],
  [
    'the database refuses it',
    (app) => refuse(app, 'insert on events', "new.item ->> 'name' = 'Bad'"),
  ],
])('a reminder is put off while %s, and the others are sent', async (_, spoil) => {
  const { app, alice, item } = await startShop();
  const bob = await app.user('bob');
  const query = 'subscription { itemExpiring { item { name } } }';
  const [alices, bobs] = [await alice.subscribe(query), await bob.subscribe(query)];
  const due = (name) => item({ name, expirationDate: app.in(30 * DAY), remindDaysBefore: [20] });

  const { id } = await alice.addItem(due('Bad'));
  await bob.addItems(['A', 'B', 'C'].map(due));
  const mend = await spoil(app);
  app.jumpTo(app.in(12 * DAY));

  await bobs.take(3);
  await expectReport(app, 'sending reminders', id);
  await expect
    .poll(() => app.database.query('select from items where remind_at > $1', [app.in(0)]))
    .toHaveLength(1);

  await mend();
  app.jumpTo(app.in(HOUR));
  expect(await alices.find()).toEqual({ item: { name: 'Bad' } });
});

const BAD = "new.item ->> 'name' = 'Bad'";

test.each([
  ['expiring items', 'insert on orders', BAD, false],
  ['claiming orders', 'update on orders', `${BAD} and new.lease_id is not null`, true],
  ['recording attempts', 'update on orders', `${BAD} and new.status = 'ACCEPTED'`, true],
])(
  'a row that is refused while %s stops no other, and is ordered once',
  async (work, write, when, isPast) => {
    const { app, alice, item, supplier } = await startShop();
    const mend = await refuse(app, write, when);
    const expirationDate = isPast ? PAST : app.in(HOUR);

    const items = await alice.addItems(
      ['A', 'Bad', 'B', 'C'].map((name) => item({ name, expirationDate })),
    );
    if (!isPast) app.jumpTo(expirationDate);

    await expect.poll(() => namesOf(alice, '/orders?status=ACCEPTED')).toEqual(['A', 'B', 'C']);
    await expectReport(
      app,
      work,
      isPast ? app.ports.random.derivedId(items[1].id, 'order') : items[1].id,
    );

    await mend();
    app.jumpTo(app.in(5000));
    await expect
      .poll(() => namesOf(alice, '/orders?status=ACCEPTED'))
      .toEqual(['A', 'B', 'Bad', 'C']);
    expect(supplier.received.all).toHaveLength(4);
  },
);

test('an order from which no request can be made fails its attempt, and the others are sent', async () => {
  const { app, alice, item, supplier } = await startShop();
  const expirationDate = app.in(HOUR);
  const [bad] = await alice.addItems(['Bad', 'A'].map((name) => item({ name, expirationDate })));
  const orderId = app.ports.random.derivedId(bad.id, 'order');

  await app.database.query("update items set order_url = 'nonsense' where name = 'Bad'");
  app.jumpTo(expirationDate);

  expect((await supplier.received.find()).body.itemName).toBe('A');
  await expectReport(app, 'sending orders', orderId);
  await expect
    .poll(() => alice.order(orderId))
    .toMatchObject({ status: 'PENDING', attempts: [{ error: expect.stringContaining('log') }] });
});
