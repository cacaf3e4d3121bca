import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { startDesk } from '../support/destinations.js';
import { startMailServer } from '../support/mail-server.js';
import { startSupplier } from '../support/supplier.js';
import {
  expectNoRawTarget,
  logIn,
  openDesk,
  press,
  region,
  problemBeside,
  untilLive,
  visit,
} from './support/browser.js';
import { holdAsRestored, loseAnswer, refuse } from './support/mishaps.js';

function row(page: Page, group: string, name: string) {
  return region(page, group).getByRole('listitem').filter({ hasText: name });
}

function untilCounted(page: Page, count: number) {
  return page.getByRole('link', { name: `Waiting ${count}`, exact: true }).waitFor();
}

test("a notice's link survives the login and approves nothing; then one or all are approved", async () => {
  const { app, alice, desk, http, supplier } = await startDesk();
  const phone = await startSupplier();
  const careful = await http({ needsApproval: true });
  const sentNames = () => supplier.received.all.map(({ body }) => body.itemName).sort();

  await alice.updateSettings({ notifyUrl: phone.url });
  await desk.order(careful.id, { name: 'Gauze' });
  const { hash } = new URL((await phone.received.find()).body.url);

  const page = await visit(`${app.url}/${hash}`);
  await logIn(page);
  await untilLive(page);
  await row(page, 'To approve', 'Gauze').waitFor();
  await untilCounted(page, 1);

  const limited = await http({ dailyLimit: 1 });
  await desk.order(limited.id, { name: 'First' });
  await supplier.received.find();
  await desk.order(limited.id, { name: 'Second' });
  await desk.order(careful.id, { name: 'Saline' });
  await row(page, 'To approve', 'Second').getByText('daily limit').waitFor();
  await untilCounted(page, 3);
  await expectNoRawTarget(page);
  expect(sentNames()).toEqual(['First']);

  // A second tap would land on the row that takes this one's place.
  const isLocked = page.getByRole('button', { name: 'Approve Saline', disabled: true }).waitFor();
  await Promise.all([isLocked, press(page, 'Approve Gauze')]);
  await expect.poll(sentNames).toEqual(['First', 'Gauze']);

  // The second half of a double click approves nothing.
  await page.getByRole('button', { name: 'Approve Saline' }).dispatchEvent('click', { detail: 2 });

  // What is held while the question is on screen has not been seen.
  await press(page, 'Approve all 2');
  const late = await desk.order(careful.id, { name: 'Late' });
  await page.getByText('Late', { exact: true }).waitFor();
  expect(sentNames()).toEqual(['First', 'Gauze']);

  await press(page, 'Approve and send');
  await expect.poll(sentNames).toEqual(['First', 'Gauze', 'Saline', 'Second']);
  expect((await alice.order(late)).hold).toBe('APPROVAL');
});

test('an order in doubt is sent again, marked as arrived, or cancelled', async () => {
  const { page, desk, http, supplier } = await openDesk({ view: 'waiting' });
  const shop = await http();

  supplier.behaviour = loseAnswer;
  for (const name of ['Gauze', 'Saline', 'Tape']) await desk.order(shop.id, { name });
  await untilCounted(page, 3);
  supplier.behaviour = 200;

  await press(row(page, 'In doubt', 'Gauze'), 'Send again');
  await press(page, 'Send it again');
  await press(row(page, 'In doubt', 'Saline'), 'It arrived');
  await press(page, 'Yes, it arrived');
  await press(row(page, 'In doubt', 'Tape'), 'Cancel');
  await press(page, 'Cancel the order');
  await page.getByText('Nothing waits for you').waitFor();

  await expect.poll(desk.orders).toMatchObject([
    { item: { name: 'Tape' }, status: 'CANCELLED' },
    { item: { name: 'Saline' }, status: 'ACCEPTED' },
    { item: { name: 'Gauze' }, status: 'ACCEPTED' },
  ]);
  expect(supplier.received.all.slice(3)).toMatchObject([{ body: { itemName: 'Gauze' } }]);
});

test('one answer stands for all the orders of a mail in doubt', async () => {
  const mail = await startMailServer();
  const env = { ...mail.env, ORDER_TIMEOUT: '700ms' };
  const { page, desk } = await openDesk({ view: 'waiting', env });

  mail.answer = 'never';
  await desk.orderMany((await desk.add({ email: 'orders@pharmacy.example' })).id, 3);
  await untilCounted(page, 3);

  await press(row(page, 'In doubt', 'Item 1'), 'It arrived');
  await page.getByText('2 other orders in the same mail').waitFor();
  await press(page, 'Yes, it arrived');
  await page.getByText('Nothing waits for you').waitFor();
  expect(await desk.orders('status: ACCEPTED')).toHaveLength(3);
});

test("a failed order shows the supplier's reply as text, and its lost notice can be dismissed", async () => {
  const { page, alice, desk, http, supplier } = await openDesk({ view: 'waiting' });
  const reply = '<b>Minimum order is six</b>';
  const other = await startSupplier();

  supplier.behaviour = refuse(reply);
  await alice.updateSettings({ notifyUrl: supplier.url });
  await http({ name: 'Corner shop', url: other.url });
  await desk.order((await http()).id);
  await row(page, 'Failed', 'Milk').getByText(reply).first().waitFor();

  // No event tells of a notice that fails, so the page sees it when it next looks.
  await expect.poll(() => alice.ask('{ undeliveredNotices { id } }')).toHaveLength(1);
  await page.evaluate('document.dispatchEvent(new Event("visibilitychange"))');
  await row(page, 'Undelivered notices', 'The order for Milk failed').waitFor();
  await untilCounted(page, 2);
  expect(await page.locator('main b').count()).toBe(0);

  await press(page, 'Dismiss all');
  await untilCounted(page, 1);

  await press(page, 'Retry');
  await page.getByLabel('Send it to').selectOption('Corner shop');
  await press(page, 'Send again');
  expect((await other.received.find()).body.itemName).toBe('Milk');
  await page.getByText('Nothing waits for you').waitFor();
});

test('goods are received with the date and lot on the pack, or struck off', async () => {
  const { page, desk, http } = await openDesk({ view: 'waiting' });
  const shop = await http({ confirmsReceipt: true });

  await desk.order((await desk.add({ kind: 'LIST' })).id, { name: 'Tea' });
  for (const name of ['Gauze', 'Saline']) await desk.order(shop.id, { name, shelfLife: 'P1M' });
  await page.getByRole('link', { name: '1 thing to buy' }).waitFor();
  await untilCounted(page, 2);

  await press(page, 'Receive Gauze');
  await page.getByLabel('Date on the pack').fill('2020-01-15');
  await page.getByLabel('Lot on the pack').fill('L42');
  await press(page, 'Put it in the store');
  expect(await problemBeside(page, 'Date on the pack')).toContain('is past');

  await page.getByLabel('Date on the pack').fill('EXP 10 Apr 2041');
  await press(page, 'Put it in the store');
  await press(page, 'Strike off Saline');
  await press(page, 'Strike it off');
  await page.getByText('Nothing waits for you').waitFor();
  await region(page, 'To receive').waitFor({ state: 'detached' });

  expect(await desk.items()).toMatchObject([
    { name: 'Gauze', expiresOn: '2041-04-10', lot: 'L42' },
  ]);
});

test('cancelling an order from a backup offers to put its item back', async () => {
  const shop = await openDesk({ view: 'waiting' });
  const { page, desk, supplier } = shop;

  await holdAsRestored(shop, { name: 'Yeast' });
  await row(page, 'To approve', 'Yeast').getByText('It comes from a backup').waitFor();
  await press(page, 'Cancel');
  await press(page, 'Cancel the order');

  // The offer outlasts the order's row.
  await page.getByText('Nothing waits for you').waitFor();
  await page.getByLabel('Expires on').fill('10 April 2041');
  await press(page, 'Put it back');
  await page.getByText('Yeast is back in the store.').waitFor();

  expect(await desk.items()).toMatchObject([{ name: 'Yeast', expiresOn: '2041-04-10' }]);
  expect(supplier.received.all).toEqual([]);
});
