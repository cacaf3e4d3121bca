import { expect, test } from 'vitest';
import { startApp, startShop } from '../support/app.js';
import { pauseAt } from '../support/pause.js';

test('when the owner changes zone, a day keeps its day and a time keeps its instant', async () => {
  const { alice, item } = await startShop();
  const dates = ['2041-04-10', '2041-05', '2041-06-10T14:00:00Z'];

  await alice.addItems(dates.map((expirationDate) => item({ expirationDate })));
  await alice.updateSettings({ timeZone: 'America/New_York' });

  expect((await alice.rest('GET', '/items')).data).toMatchObject([
    { expiresOn: '2041-04-10', expirationDate: '2041-04-11T03:59:59.999Z' },
    { expiresOn: '2041-05-31', expirationDate: '2041-06-01T03:59:59.999Z' },
    { expiresOn: null, expirationDate: '2041-06-10T14:00:00.000Z' },
  ]);
});

test.each([
  ['is over', '2041-04-10T20:00:00Z'],
  ['ends in a minute', '2041-04-10T13:59:00Z'],
])('an item whose day %s in the new zone keeps its instant', async (_, now) => {
  const { app, alice, item, supplier } = await startShop({ now });
  const milk = await alice.addItem(item({ expirationDate: '2041-04-10' }));
  const reminders = await alice.subscribe('subscription { itemExpiring { daysLeft } }');

  await alice.updateSettings({ timeZone: 'Australia/Sydney' });
  await alice.updateSettings({ remindDaysBefore: [1] });
  expect(await reminders.find()).toEqual({ daysLeft: 0 });

  // Its day comes back with an edit, and in an export.
  await alice.rest('PUT', `/items/${milk.id}`, { expirationDate: milk.expiresOn });
  const { bytes } = await alice.rest('GET', '/items/export');
  expect((await alice.rest('POST', '/items/import', bytes)).data).toMatchObject({ skipped: 1 });
  expect((await alice.rest('GET', '/items')).data).toEqual([milk]);

  app.jumpTo(milk.expirationDate);
  expect((await supplier.received.find()).body.expirationDate).toBe('2041-04-10T23:59:59.999Z');
});

test('a change of zone reaches each of many items once, and is finished after a crash', async () => {
  const { app, alice, item } = await startShop();
  const dates = () => app.database.query('select distinct expiration_date::text from items');

  await alice.addItems(Array(450).fill(item({ expirationDate: '2041-04-10' })));
  await alice.addItem(item({ name: 'Last', expirationDate: '2041-04-10' }));
  const pause = await pauseAt(app.database, 'update on items', "new.name = 'Last'");

  const change = alice.updateSettings({ timeZone: 'America/New_York' }).catch(String);
  await pause.reached();
  await app.database.query(`select pg_terminate_backend(pid) from pg_stat_activity
    where datname = current_database() and wait_event = 'advisory'`);
  expect(await change).toContain('UNAVAILABLE');
  expect(await dates()).toHaveLength(2);

  await pause.resume();
  await app.stop();
  const again = alice.at((await startApp({ database: app.database })).url);

  await expect.poll(dates).toHaveLength(1);
  expect((await again.rest('GET', '/items')).data[0].expirationDate).toBe(
    '2041-04-11T03:59:59.999Z',
  );
  expect(await app.database.query("select from events where type = 'itemUpdated'")).toHaveLength(
    451,
  );
});

test('an item that a change of zone has yet to reach is not ordered by the old zone', async () => {
  const { app, alice, item, supplier } = await startShop({ now: '2041-04-10T20:00:00Z' });
  const milk = await alice.addItem(item({ expirationDate: '2041-04-10' }));
  await alice.addItem(item({ name: 'Timed', expirationDate: '2041-04-11T00:00:00Z' }));
  const pause = await pauseAt(app.database, 'update on items');

  const change = alice.updateSettings({ timeZone: 'America/Los_Angeles' }).catch(String);
  await pause.reached();
  await app.database.query(`select pg_terminate_backend(pid) from pg_stat_activity
    where datname = current_database() and wait_event = 'advisory'`);
  await change;
  await pause.resume();
  await app.stop();

  // Its old midnight passes while the server is down.
  const again = await startApp({ database: app.database, now: '2041-04-11T00:05:00Z' });
  expect((await supplier.received.find()).body.itemName).toBe('Timed');
  await expect
    .poll(async () => (await alice.at(again.url).rest('GET', '/items')).data)
    .toMatchObject([{ id: milk.id, expirationDate: '2041-04-11T06:59:59.999Z' }]);
});

test('a new user gets DEFAULT_TIME_ZONE, and a zone that does not exist is refused', async () => {
  const { alice } = await startShop({ env: { DEFAULT_TIME_ZONE: 'Europe/Berlin' } });
  const { fields } = await alice.graphql(
    'mutation { updateSettings(input: { timeZone: "Mars/Olympus" }) { user { id } } }',
  );

  expect(fields).toEqual({ timeZone: expect.stringContaining('Mars/Olympus') });
  expect(await alice.ask('{ me { timeZone } }')).toEqual({ timeZone: 'Europe/Berlin' });
});
