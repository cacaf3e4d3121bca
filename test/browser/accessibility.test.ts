import { expect, test } from 'vitest';
import { PAST, startShop } from '../support/app.js';
import { holdAsRestored, loseAnswer, refuse } from './support/mishaps.js';
import { startSupplier } from '../support/supplier.js';
import {
  expectAccessible,
  goTo,
  listedNames,
  logIn,
  openDesk,
  openShop,
  PHONE,
  press,
  problemBeside,
  region,
  visit,
} from './support/browser.js';

const HOUR = 60 * 60 * 1000;

const SCREENS = [
  ['a desktop in light', { colorScheme: 'light' }],
  ['a phone in dark', { colorScheme: 'dark', ...PHONE }],
] as const;

test.each(SCREENS)('every view passes axe and fits the screen on %s', async (_, options) => {
  const { app, alice, item } = await startShop();
  const page = await visit(app.url, { ...options, timezoneId: 'America/Argentina/Buenos_Aires' });
  const open = (name: string) => page.getByRole('link', { name }).first().click();

  await page.getByLabel('Username').waitFor();
  await expectAccessible(page);

  await logIn(page);
  await page.getByText('Your store is empty').waitFor();
  await expectAccessible(page);

  await alice.addItems([
    item({ name: 'W'.repeat(255), category: 'C'.repeat(100), shelfLife: 'P1M' }),
    item({ expirationDate: app.in(HOUR) }),
    item({ expirationDate: app.in(72 * HOUR) }),
    item({ expirationDate: PAST }),
    item({ expirationDate: PAST, orderUrl: (await startSupplier(410)).url }),
  ]);
  await page.getByText('Failed', { exact: true }).waitFor();
  await expect.poll(() => listedNames(page)).toHaveLength(3);
  await expectAccessible(page);

  await press(page, 'Add item');
  await page.getByLabel('Expires on').fill('2020-01-15');
  await press(page, 'Order now');
  await problemBeside(page, 'Name');
  await expectAccessible(page);
  await press(page, 'Cancel');

  await open('Orders');
  await page.getByText('1 attempt').first().click();
  await expectAccessible(page);

  await open('Import');
  const buffer = Buffer.from(`name,expires,orderUrl\nYeast,${PAST},${item().orderUrl}`);
  await page.getByLabel('Choose a file').setInputFiles({ name: 'a.csv', mimeType: '', buffer });
  await page.getByLabel('Order them now').check();
  await page.getByRole('table').waitFor();
  await expectAccessible(page);

  await open('Settings');
  await press(page, 'Make a link');
  await page.getByLabel('Calendar link').waitFor();
  await expectAccessible(page);

  await open('REST API');
  await page.getByRole('heading', { name: 'Routes' }).waitFor();
  await expectAccessible(page);
});

test.each(SCREENS)(
  'destinations, waiting and the list pass axe and fit on %s',
  async (_, browser) => {
    const shop = await openDesk({ browser });
    const { app, page, alice, desk, http } = shop;
    const long = { name: 'W'.repeat(255) };

    const checkDialog = async (text: string) => {
      await page.getByRole('dialog').getByText(text).first().waitFor();
      await expectAccessible(page);
      await press(page, 'Close');
    };

    const list = await desk.add({ kind: 'LIST', name: 'L'.repeat(100) });
    const careful = await http({ name: 'Pharmacy', needsApproval: true });
    const refusing = await startSupplier(refuse('Minimum order is six'));

    await alice.updateSettings({ notifyUrl: refusing.url });
    await desk.order(list.id, long);
    await desk.order(list.id, { name: 'Tea', shelfLife: 'P1M' });
    await desk.keep(list.id, {
      name: 'Salt',
      expirationDate: app.in(72 * HOUR),
      orderDaysBefore: 7,
    });
    await desk.order(careful.id, long);
    await desk.order((await http({ confirmsReceipt: true })).id);
    await desk.order((await http({ url: refusing.url })).id);
    await desk.order((await http({ url: (await startSupplier(loseAnswer)).url })).id);
    await holdAsRestored(shop, { name: 'Yeast' });

    await page.getByText('It will not be ordered again.').waitFor();
    await expectAccessible(page);
    await press(page, 'Opened Salt');
    await checkDialog('Use within');

    await goTo(page, /list/i);
    await page.getByRole('checkbox', { name: 'Tea' }).click();
    await page.getByRole('checkbox', { checked: true }).waitFor();
    await expectAccessible(page);
    await page.getByRole('checkbox', { name: 'Salt' }).click();
    await checkDialog('Date on the pack');

    await goTo(page, 'Waiting');
    for (const name of ['To approve', 'In doubt', 'Failed', 'To receive', 'Undelivered notices']) {
      await region(page, name).waitFor();
    }
    await expectAccessible(page);
    await press(page.getByRole('listitem').filter({ hasText: 'Yeast' }).first(), 'Cancel');
    await press(page, 'Cancel the order');
    await checkDialog('Put the item back?');

    await goTo(page, 'Destinations');
    await page.getByText('Needs approval').first().waitFor();
    await expectAccessible(page);
    await press(page, 'Test Pharmacy');
    await checkDialog('not an order');
    await press(page, 'Delete Pharmacy');
    await press(page, 'Delete');
    await checkDialog('Move to');
    await press(page, 'Edit Pharmacy');
    await press(page, 'Add a header');
    await page.getByText('Approval, daily limit').click();
    await checkDialog('Needs my approval');
    await press(page, 'Add destination');
    await expectAccessible(page);
    await press(page, 'Gotify');
    await press(page, 'Save');
    await checkDialog('Gotify needs this.');
  },
);

test('an item can be added by keyboard alone, and the focus comes back', async () => {
  const { page, alice, item } = await openShop();
  const { keyboard } = page;
  const focused = () => page.locator(':focus').innerText();

  await alice.addItem(item({ name: 'Salt' }));
  await expect.poll(() => listedNames(page)).toEqual(['Salt']);

  await keyboard.press('Tab');
  expect(await focused()).toBe('Skip to content');
  for (const key of ['Enter', 'Tab', 'Enter']) await keyboard.press(key);
  await page.getByRole('dialog').waitFor();
  await keyboard.press('Escape');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
  expect(await focused()).toBe('Add item');

  await keyboard.press('Enter');
  await page.getByRole('dialog').waitFor();
  await keyboard.type('Milk');
  await keyboard.press('Tab');
  await keyboard.type('04/2040');
  await keyboard.press('Enter');

  await expect.poll(() => listedNames(page)).toEqual(['Milk', 'Salt']);
  await expect.poll(focused).toBe('Add item');
});
