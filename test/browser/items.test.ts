import { expect, test } from 'vitest';
import { DAY } from '../../src/domain/time.js';
import { ITEM } from '../support/client.js';
import {
  listedNames,
  openShop,
  press,
  problemBeside,
  region,
  toggleDetails,
  typeOrderUrl,
} from './support/browser.js';

const ALL_ITEMS = `{ items { nodes { ${ITEM} } } }`;

test('an item is added, leaves the list as it expires, and its order turns accepted', async () => {
  const { app, page, supplier } = await openShop();
  const latest = region(page, 'Latest orders');
  supplier.behaviour = () => {};

  await page.getByText('Your store is empty').waitFor();
  await press(page, 'Add your first item');
  await page.getByLabel('Name', { exact: true }).fill('Milk');
  await toggleDetails(page);
  await page.getByLabel('Quantity').fill('2');
  await press(page, 'In a week');
  await typeOrderUrl(page, supplier.url);
  await press(page, 'Save');
  await page.getByRole('row', { name: /Milk ×2.*In 7 days/ }).waitFor();

  app.jumpTo(app.now() + 8 * DAY);
  const order = await supplier.received.find();
  expect(order.body).toMatchObject({ itemName: 'Milk', quantity: 2 });

  await latest.getByText('Sending').waitFor();
  await expect.poll(() => listedNames(page)).toEqual([]);

  order.response.end();
  await latest.getByText('Accepted').waitFor();
});

test('problems stand beside their fields, and a past date warns before it orders', async () => {
  const { page, alice, item, supplier } = await openShop();
  await alice.addItem(item({ name: 'Salt' }));
  await expect.poll(() => listedNames(page)).toEqual(['Salt']);

  await press(page, 'Add item');
  expect(await page.getByLabel('Order URL').inputValue()).toBe(supplier.url);

  await page.getByLabel('Order URL').fill('ftp://127.0.0.1/');
  await press(page, 'Save');
  expect(await problemBeside(page, 'Name')).toContain('Must not be blank');
  expect(await problemBeside(page, 'Expires on')).toContain('The date is missing');
  expect(await problemBeside(page, 'Order URL')).toContain('http://');

  await toggleDetails(page);
  await page.getByLabel('Shelf life').fill('a while');
  await press(page, 'Save');
  expect(await problemBeside(page, 'Shelf life')).toContain('30 days');

  await page.getByLabel('Shelf life').fill('');
  await page.getByLabel('Name', { exact: true }).fill('Yeast');
  await page.getByLabel('Order URL').fill(supplier.url);
  await page.getByLabel('Expires on').fill('2020-01-15');
  await page.getByText('will be ordered now').waitFor();
  await press(page, 'Order now');
  expect((await supplier.received.find()).body.itemName).toBe('Yeast');
});

test('location, unit, article number, lot and note are one tap away, and are listed as text', async () => {
  const { page, alice, supplier } = await openShop();
  const pack = {
    location: '<b>Fridge</b>',
    unit: 'box',
    sku: '007',
    lot: 'L1',
    note: 'Keep\nupright',
  };

  await press(page, 'Add your first item');
  await page.getByLabel('Name', { exact: true }).fill('Milk');
  await press(page, 'In a week');
  await typeOrderUrl(page, supplier.url);
  expect(await page.getByLabel('Location').isVisible()).toBe(false);

  await toggleDetails(page);
  await page.getByLabel('Location').fill(pack.location);
  await page.getByLabel('Unit').fill(pack.unit);
  await page.getByLabel('Article number').fill(pack.sku);
  await page.getByLabel('Note').fill(pack.note);
  await page.getByLabel('Lot').fill('x'.repeat(101));
  await toggleDetails(page);
  await press(page, 'Save');
  await page.getByText('at most 100 characters').waitFor();

  await page.getByLabel('Lot').fill(pack.lot);
  await press(page, 'Save');
  await page
    .getByRole('row', { name: /Milk ×1 box.*<b>Fridge<\/b>.*Lot L1.*007.*Keep upright/ })
    .waitFor();
  expect((await alice.ask(ALL_ITEMS)).nodes).toMatchObject([pack]);

  await press(page, 'Edit Milk');
  await page.getByLabel('Note').fill('');
  await press(page, 'Save');
  await expect.poll(() => alice.ask(ALL_ITEMS)).toMatchObject({ nodes: [{ ...pack, note: null }] });
});

test('an edit changes only what was touched, and a delete asks first', async () => {
  const { page, alice, item } = await openShop();
  const milk = await alice.addItem(
    item({ expirationDate: '2041-04-10T14:00:07.123Z', shelfLife: 'P1Y6M', remindDaysBefore: [] }),
  );

  await press(page, 'Edit Milk');
  expect(await page.getByLabel('Shelf life').inputValue()).toBe('1 year 6 months');
  await page.getByLabel('Name', { exact: true }).fill('Oat milk');
  await press(page, 'Save');
  await expect.poll(() => listedNames(page)).toEqual(['Oat milk']);
  expect((await alice.ask(ALL_ITEMS)).nodes).toEqual([{ ...milk, name: 'Oat milk' }]);

  await press(page, 'Edit Oat milk');
  await page.getByLabel('Time').fill('');
  await page.getByLabel('Shelf life').fill('2 weeks');
  await page.getByLabel('Remind days before').fill('7, 1');
  await press(page, 'Save');
  await page.getByRole('row', { name: /2 weeks/ }).waitFor();
  expect((await alice.ask(ALL_ITEMS)).nodes).toMatchObject([
    { expiresOn: '2041-04-10', shelfLife: 'P2W', remindDaysBefore: [7, 1] },
  ]);

  await press(page, 'Delete Oat milk');
  await press(page, 'Delete');
  await page.getByText('Your store is empty').waitFor();
  expect((await alice.ask(ALL_ITEMS)).nodes).toEqual([]);
});

test('a name written in HTML stays text', async () => {
  const { page, alice, item } = await openShop();
  const name = '<img src=x onerror=alert(1)><b>Milk</b>';

  await alice.addItem(item({ name, category: '<i>Dairy</i>' }));
  await alice.addItem(item({ name, expirationDate: '2020-01-15' }));

  await expect.poll(() => listedNames(page)).toEqual([name]);
  await page.getByRole('table').getByText('<i>Dairy</i>').waitFor();
  await page.getByText(`The order for ${name} was accepted.`).waitFor();
  await region(page, 'Latest orders').getByText(name).waitFor();
  expect(await page.locator('main :is(img, b, i)').count()).toBe(0);
});

test('10,000 items are counted, paged, searched and filtered, one page at a time', async () => {
  const { app, page, alice, item } = await openShop();
  const numbers = Array.from({ length: 10_000 }, (_, index) => index + 1);

  await alice.addItems(
    numbers.map((number) =>
      item({
        name: `Part ${number}`,
        category: number % 1000 === 0 ? 'Rare' : 'Common',
        expirationDate: app.in(10 * DAY + number * 1000),
      }),
    ),
  );
  const names = (from: number, to: number) => numbers.slice(from - 1, to).map((n) => `Part ${n}`);

  await page.getByText('10,000 items in store').waitFor();
  await page.getByText(/to .*: 10,000 items/).waitFor();
  await expect.poll(() => listedNames(page)).toEqual(names(1, 50));

  await press(page, 'Next');
  await expect.poll(() => listedNames(page)).toEqual(names(51, 100));

  await page.getByLabel('Search').fill('part 999');
  await expect
    .poll(() => listedNames(page))
    .toEqual(names(1, 10_000).filter((name) => name.includes('999')));

  await page.getByLabel('Filter by category').selectOption('Rare');
  await page.getByText('No item matches').waitFor();
  await page.getByLabel('Search').fill('part 7');
  await expect.poll(() => listedNames(page)).toEqual(['Part 7000']);
});

test("a browser in another zone shows the account's, and offers its own", async () => {
  const { page, alice, item } = await openShop({
    env: { DEFAULT_TIME_ZONE: 'Europe/Berlin' },
    browser: { timezoneId: 'Pacific/Honolulu' },
  });
  await alice.addItem(item({ name: 'Day', expirationDate: '2041-04-09' }));

  await press(page, 'Add item');
  await page.getByLabel('Name', { exact: true }).fill('Moment');
  await page.getByLabel('Expires on').fill('2041-04-10');
  await toggleDetails(page);
  await page.getByLabel('Time').fill('08:00');
  await typeOrderUrl(page, item().orderUrl);
  await press(page, 'Save');

  const dates = () => page.locator('.items time').allTextContents();
  await expect.poll(dates).toEqual(['9 Apr 2041', '10 Apr 2041, 08:00']);
  expect((await alice.ask(ALL_ITEMS)).nodes[1].expirationDate).toBe('2041-04-10T06:00:00.000Z');

  await press(page, 'Use Pacific/Honolulu');
  await expect.poll(dates).toEqual(['9 Apr 2041, 20:00', '9 Apr 2041']);
  expect(await page.getByText('but this browser is in').count()).toBe(0);
});

test("the time left is in words, by the server's clock", async () => {
  const { app, page, alice, item } = await openShop();
  const spans = [DAY / 8, 3 * DAY, 28 * DAY, 183 * DAY, 1096 * DAY];

  await page.clock.setFixedTime(app.now() + 400 * DAY);
  await alice.addItems(spans.map((span) => item({ expirationDate: app.in(span) })));

  await expect
    .poll(() => page.locator('.items .pill').allTextContents())
    .toEqual(['In 3 hours', 'In 3 days', 'In 4 weeks', 'In 6 months', 'In 3 years']);
});
