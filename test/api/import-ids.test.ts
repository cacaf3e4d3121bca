import { randomUUID } from 'node:crypto';
import { expect, test } from 'vitest';
import { type App, FUTURE, PAST } from '../support/app.js';
import { startImporter, useImporters } from '../support/importer.js';
import { pauseAt } from '../support/pause.js';

const newImporter = useImporters();

const HEADER = 'id,name,expiry\n';

/** Starts an import, and runs `meanwhile` once it is planned and waits to add its new rows. */
async function whileImporting<Report>(
  app: App,
  start: () => Promise<Report>,
  meanwhile: () => Promise<void>,
) {
  const pause = await pauseAt(app.database, 'insert on items');
  const report = start();

  await pause.reached();
  await meanwhile();
  await pause.resume();
  return report;
}

test('a row with an own id changes that item: a missing column keeps, an empty cell clears', async () => {
  const { alice, owner, item, supplier } = await newImporter();
  const orderUrl = `${supplier.origin}/own`;
  const milk = await alice.addItem(item({ quantity: 3, category: 'Dairy', orderUrl }));
  const file = `id,name,expiry,category,url\n${milk.id.toUpperCase()},Oat milk,${FUTURE},,`;

  expect(await owner.import(file, { dryRun: 'true' })).toMatchObject({ updated: 1 });
  expect(await owner.items()).toEqual([milk]);

  expect(await owner.import(file)).toMatchObject({ added: 0, updated: 1 });
  expect(await owner.items()).toEqual([{ ...milk, name: 'Oat milk', category: null }]);
});

test('moving an item into the past needs the same choice as a new expired row', async () => {
  const { alice, owner, item, supplier } = await newImporter();
  const { id } = await alice.addItem(item());
  const file = `${HEADER}${id},Milk,2020-01`;

  expect((await owner.refusal(file)).file).toContain('would be ordered now');
  expect(await owner.import(file, { expired: 'order' })).toMatchObject({ updated: 0, ordered: 1 });
  expect((await supplier.received.find()).body.itemId).toBe(id);
});

test('a row whose id has been ordered is skipped, whatever date it has now', async () => {
  const { alice, owner, item } = await newImporter();
  const { id } = await alice.addItem(item({ expirationDate: PAST }));

  for (const date of [PAST, FUTURE]) {
    expect(await owner.import(`${HEADER}${id},Milk,${date}`)).toMatchObject({ skipped: 1 });
  }
  expect(await owner.items()).toEqual([]);
});

test("an id that is unknown, deleted or another owner's is never reused", async () => {
  const { app, alice, owner, item } = await newImporter();
  const bob = await app.user('bob');
  const bobs = await bob.addItem(item());
  const ordered = await bob.addItem(item({ expirationDate: PAST }));
  const deleted = await alice.addItem(item());
  await alice.rest('DELETE', `/items/${deleted.id}`);
  const ids = [randomUUID(), '17', deleted.id, bobs.id, ordered.id];

  const file = HEADER + ids.map((id) => `${id},Tea,${PAST}`).join('\n');
  const report = await owner.import(file, { expired: 'order' });

  expect(report).toMatchObject({ ordered: ids.length, updated: 0, skipped: 0 });
  for (const { id } of report.items) expect(ids).not.toContain(id);
  expect((await bob.rest('GET', '/items')).data).toEqual([bobs]);
});

test('an own id in two rows is refused', async () => {
  const { alice, owner, item } = await newImporter();
  const { id } = await alice.addItem(item());

  expect(await owner.refusal(`${HEADER}${id},Milk,2041-04\n${id},Tea,2041-05`)).toEqual({
    'row 3': expect.stringContaining('also in row 2'),
  });
});

test('items that a running import names are still ordered, edited and deleted', async () => {
  const { app, alice, owner, item, supplier } = await startImporter();
  const expirationDate = '2030-01-01T00:00:00.000Z';
  const [same, due, edited, deleted] = await alice.addItems([
    item({ expirationDate }),
    item({ expirationDate }),
    item(),
    item(),
  ]);
  const renamed = [due, edited, deleted].map(({ id }) => `${id},Renamed,${FUTURE}\n`).join('');
  const file = `${HEADER}${same.id},Milk,${expirationDate}\n${renamed},New,2042-01`;

  const report = await whileImporting(
    app,
    () => owner.import(file),
    async () => {
      await alice.rest('PUT', `/items/${edited.id}`, { quantity: 7 });
      await alice.rest('DELETE', `/items/${deleted.id}`);
      app.jumpTo(expirationDate);
      await supplier.received.take(2);
    },
  );

  expect(report).toMatchObject({ added: 1, updated: 1, ordered: 0, skipped: 3 });
  expect(await owner.items()).toMatchObject([{ name: 'Renamed', quantity: 7 }, { name: 'New' }]);
});
