import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import {
  expectAccessible,
  holdNext,
  listedNames,
  openDesk,
  openShop,
  PHONE,
  press,
  problemBeside,
  toggleDetails,
} from './support/browser.js';

const STOCK = '{ items(orderBy: NATURAL_NAME_ASC) { nodes { name category location expiresOn } } }';

function tick(page: Page, name: string) {
  return page.getByRole('checkbox', { name: `Select ${name}`, exact: true });
}

test('a date is typed as on the pack, and is asked about if it is unclear or decades away', async () => {
  const { page, alice, item } = await openShop({ browser: PHONE });
  const date = page.getByLabel('Expires on');
  await alice.addItem(item({ name: 'Butter', category: 'Dairy', location: 'Fridge' }));
  await expect.poll(() => listedNames(page)).toEqual(['Butter']);

  await press(page, 'Add item');
  await page.getByLabel('Name', { exact: true }).fill('Cheese');
  await date.fill('04/05/2041');
  await press(page, '4 May 2041');
  await page.getByText('Good until 4 May 2041.').waitFor();

  await page.locator('input[type=date]').fill('2041-06-07');
  expect(await date.inputValue()).toBe('2041-06-07');

  await date.fill('03/2141');
  await date.press('Enter');
  expect(await problemBeside(page, 'Expires on')).toContain('Confirm the year');
  await press(page, 'Yes, 2141');

  await toggleDetails(page);
  await page.getByLabel('Category', { exact: true }).fill('dairy');
  await page.getByLabel('Location', { exact: true }).fill('FRIDGE ');
  await page.getByText('Saved as “Dairy”').waitFor();
  await press(page, 'Save');

  await page.getByText('Cheese was added.').waitFor();
  expect((await alice.ask(STOCK)).nodes[1]).toEqual({
    name: 'Cheese',
    category: 'Dairy',
    location: 'Fridge',
    expiresOn: '2141-03-31',
  });
});

test('Enter does not order by a date that has passed, however soon and often it is pressed', async () => {
  const { page, alice, desk, item, supplier } = await openDesk();
  const date = page.getByLabel('Expires on');
  await alice.addItem(item());

  await press(page, 'Edit Milk');
  const reading = holdNext(page, 'ReadDate');
  await date.fill('03/2025');
  await date.press('Enter');
  await (await reading).continue();

  await page.getByText('will be ordered now').waitFor();
  await page.keyboard.press('Enter');
  await page.keyboard.press('Enter');
  expect(await page.locator(':focus').innerText()).toContain('will be ordered now');
  expect(await desk.orders()).toEqual([]);

  await press(page, 'Order now');
  expect((await supplier.received.find()).body.itemName).toBe('Milk');
});

test('items are found by any words, filtered by location and sorted, and categories merge', async () => {
  const { page, alice, item } = await openShop();
  const names = () => listedNames(page);

  await alice.addItems([
    item({ name: 'Gloves, nitrile, blue', category: 'PPE', lot: 'L42' }),
    item({ name: 'Box 10', category: 'boxes', location: 'Cellar' }),
    item({ name: 'Box 2', category: 'Packaging', location: 'Cellar' }),
  ]);
  for (const words of ['blue gloves', 'l42']) {
    await page.getByLabel('Search').fill(words);
    await expect.poll(names).toEqual(['Gloves, nitrile, blue']);
    await page.getByLabel('Search').fill('');
    await expect.poll(names).toHaveLength(3);
  }

  await page.getByLabel('Filter by location').selectOption('Cellar');
  await page.getByLabel('Sort', { exact: true }).selectOption('Name, A to Z');
  await expect.poll(names).toEqual(['Box 2', 'Box 10']);

  await page.getByLabel('Filter by category').selectOption('boxes');
  await press(page, 'Rename category');
  await page.getByLabel('New name').fill('packaging');
  await page.getByText('This merges boxes into Packaging, which will then have 2 items').waitFor();
  await press(page, 'Merge');
  await expect.poll(() => page.getByLabel('Filter by category').inputValue()).toBe('Packaging');
  await expect.poll(names).toEqual(['Box 2', 'Box 10']);
});

test('on a phone, what is selected is moved or changed, with a warning before it is ordered', async () => {
  const { page, alice, desk, item } = await openDesk({ browser: PHONE });
  const [, , salt] = await alice.addItems([
    item({ name: 'Jam', category: 'Sweet', location: 'Attic' }),
    item({ name: 'Rice', location: 'Cellar' }),
    item({ name: 'Salt', location: 'Attic' }),
    item({ name: 'Tea', location: 'Attic' }),
  ]);

  await press(page, 'Select');
  await page.getByRole('row', { name: 'Rice' }).tap();
  await page.getByText('1 selected').waitFor();
  await press(page, 'Filter and sort');
  await page.getByLabel('Filter by location').selectOption('Attic');
  await page.getByText('0 selected').waitFor();

  await page.getByRole('button', { name: 'Select all 3' }).click();
  await page.getByText('3 selected').waitFor();
  await tick(page, 'Tea').press('Space');
  await expectAccessible(page);

  await alice.rest('PUT', `/items/${salt.id}`, { location: 'Shed' });
  await press(page, 'Move');
  await page.getByLabel('Location', { exact: true }).fill('cellar');
  await press(page, 'Move 1 item');
  await page.getByText('Moved 1 item.').waitFor();
  expect((await alice.ask(STOCK)).nodes).toMatchObject([
    { name: 'Jam', category: 'Sweet', location: 'Cellar' },
    { name: 'Rice', location: 'Cellar' },
    { name: 'Salt', location: 'Shed' },
    { name: 'Tea', location: 'Attic' },
  ]);

  await tick(page, 'Tea').tap();
  await press(page, 'Change');
  await press(page, 'Date');
  await page.getByLabel('Expires on').fill('03/2025');
  await page.keyboard.press('Enter');
  await page.getByText('1 item will be ordered now').waitFor();
  await expectAccessible(page);
  expect(await desk.orders()).toEqual([]);

  await press(page, 'Order 1 item now');
  await expect.poll(() => desk.orders()).toHaveLength(1);
});

test('all that match are deleted after a question, also more than one request holds', async () => {
  const { page, alice, item } = await openShop();
  const parts = Array.from({ length: 1001 }, (_, index) => item({ name: `Part ${index}` }));
  await alice.addItems([...parts, item({ name: 'Salt' })]);

  await page.getByLabel('Search').fill('part');
  await press(page, 'Select');
  await press(page, 'Select all 1,001');
  await press(page, 'Delete');
  await press(page, 'Delete 1,001 items');

  await page.getByText('Deleted 1,001 items.').waitFor();
  expect((await alice.ask(STOCK)).nodes).toMatchObject([{ name: 'Salt' }]);
});
