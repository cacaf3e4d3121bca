import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { FUTURE } from '../support/app.js';
import { idOf, remove, startShared } from '../support/sharing.js';
import {
  expectAccessible,
  goTo,
  listedNames,
  logIn,
  loseAnswerTo,
  openDesk,
  PHONE,
  press,
  region,
  untilLive,
  visit,
} from './support/browser.js';

const see = (page: Page, text: string) => page.getByText(text).first().waitFor();

async function enterAsBob(url: string) {
  const page = await visit(url, PHONE);

  await logIn(page, 'bob');
  await page.getByLabel('Store', { exact: true }).selectOption('alice’s store');
  await see(page, '1 item in store');
  return page;
}

test('an owner invites with a link, sees what the member does, and removes them', async () => {
  const { app, alice, item, page, desk } = await openDesk({ view: 'settings', browser: PHONE });
  await desk.add({ name: 'Groceries', kind: 'LIST' });
  await alice.addItem(item({ name: 'Tea' }));
  await app.user('bob');

  await press(page, 'Make an invitation');
  const link = await page.getByLabel('Pass this link on').inputValue();
  await expect
    .poll(async () => (await page.getByLabel('Pass this link on').boundingBox())?.y)
    .toBeGreaterThan(0);
  await expectAccessible(page);

  const phone = await visit(link, { ...PHONE, tolerated: /ERR_FAILED/ });
  await see(phone, 'Log in to see your invitation');
  await logIn(phone, 'bob');
  await see(phone, 'alice shares a store with you');
  await expectAccessible(phone);
  await loseAnswerTo(phone, 'AcceptInvitation', () => press(phone, 'Join'));

  // Her last item went to a URL, which is not for him to use.
  await press(phone, 'Add item');
  expect(await phone.getByLabel('Send its order to').locator('option').allTextContents()).toEqual([
    'Groceries',
  ]);
  await phone.getByLabel('Name', { exact: true }).fill('Oats');
  await phone.getByRole('button', { name: 'In a week' }).click();
  await press(phone, 'Save');

  await see(page, 'bob added Oats.');
  await region(phone, 'Who did what').getByText('You added').waitFor();
  await phone.reload();
  await expect.poll(() => listedNames(phone)).toEqual(['Oats', 'Tea']);
  await untilLive(phone);
  await expectAccessible(phone);

  await press(page, 'Remove bob');
  await press(page, 'Remove');
  await see(phone, 'no longer shares a store with you');
  await see(phone, 'Your store is empty');
});

test("a member is offered what their role allows, in the owner's zone, and a new role shows at once", async () => {
  const { app, alice, bob, desk, http } = await startShared('VIEWER');
  const shop = await http({ name: 'Shop', needsApproval: true });
  await alice.updateSettings({ timeZone: 'Asia/Tokyo' });
  await desk.keep(shop.id, { expirationDate: FUTURE });
  await desk.order(shop.id, { name: 'Eggs' });

  const page = await enterAsBob(app.url);
  const buttons = () => page.getByRole('main').getByRole('button').allInnerTexts();

  await see(page, '10 Apr 2041, 23:00');
  expect((await buttons()).filter(Boolean)).toEqual([]);
  await goTo(page, /Waiting/);
  await see(page, 'It waits for the owner, or a manager.');
  await see(page, 'Nothing waits for you');
  expect(await buttons()).toEqual([]);

  const { id } = await bob.ask('{ me { id } }');
  await alice.ask(
    `mutation { changeMemberRole(userId: "${id}", role: MANAGER) { member { role } } }`,
  );
  await press(page, 'Approve Eggs');
  await see(page, 'The order for Eggs was accepted.');

  await goTo(page, 'Settings');
  await see(page, 'Its settings are for alice to change.');
  await expectAccessible(page);
  await press(page, 'Leave this store');
  await press(page, 'Leave');
  await region(page, 'Sharing').waitFor();
  expect(await alice.ask('{ members { userId } }')).toEqual([]);
});

test("a notice's link opens one's own store, and a store that is gone is forgotten", async () => {
  const { app, alice, bob, item } = await startShared('EDITOR');
  await alice.addItem(item());
  const page = await enterAsBob(app.url);

  const fromNotice = await page.context().newPage();
  await fromNotice.goto(`${app.url}/#/waiting`);
  expect(await fromNotice.getByLabel('Store', { exact: true }).inputValue()).not.toBe(bob.ownerId);

  await page.close();
  await remove(alice, bob);
  const nextDay = await fromNotice.context().newPage();
  await nextDay.goto(app.url);
  await see(nextDay, 'Your store is empty');
  await see(nextDay, 'is no longer shared with you');
});

test('an editor cannot move an item away from approval, and a demotion closes their form', async () => {
  const { app, alice, bob, desk, http } = await startShared('EDITOR');
  await desk.add({ name: 'Groceries', kind: 'LIST' });
  await desk.keep((await http({ name: 'Shop', needsApproval: true })).id, { name: 'Tea' });
  const page = await enterAsBob(app.url);

  await untilLive(page);
  await press(page, 'Edit Tea');
  await see(page, 'only a manager can send them elsewhere');
  expect(await page.getByLabel('Send its order to').locator('option').allTextContents()).toEqual([
    'Shop',
  ]);

  await alice.ask(
    `mutation { changeMemberRole(userId: "${await idOf(bob)}", role: VIEWER) { member { role } } }`,
  );
  await see(page, 'Your role here is now Viewer.');
  expect(await page.getByRole('dialog').count()).toBe(0);
});
