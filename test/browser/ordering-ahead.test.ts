import { expect, test } from 'vitest';
import {
  goTo,
  listedNames,
  openDesk,
  press,
  problemBeside,
  toggleDetails,
} from './support/browser.js';
import { AT_MIDDAY, dayIn, shownDayIn } from './support/midday.js';

test('a lead that has passed warns before it orders, and the item then shows as on order', async () => {
  const { page, alice, item, supplier } = await openDesk(AT_MIDDAY);
  await alice.addItem(item({ expirationDate: dayIn(9) }));

  await press(page, 'Edit Milk');
  await toggleDetails(page);
  await page.getByLabel('Order days before').fill('9');
  await page.getByLabel('Shelf life').fill('1 week');
  await press(page, 'Save');
  expect(await problemBeside(page, 'Order days before')).toContain('fewer than the shelf life');

  await page.getByLabel('Shelf life').fill('');
  await press(page, 'Save');
  await page.getByText('Orders 9 days ahead').waitFor();
  expect(supplier.received.all).toEqual([]);

  await press(page, 'Edit Milk');
  await page.getByLabel('Order days before').fill('10');
  await page.getByText('The time to order has passed').waitFor();
  await press(page, 'Order now');
  await page.getByRole('row', { name: /Milk.*On order\. It will not be ordered again/ }).waitFor();

  await press(page, 'Edit Milk');
  await page.getByText('It will not be ordered again, whatever its date').waitFor();
  expect(supplier.received.all).toHaveLength(1);
});

test('postponing an item takes back an order that has not been sent', async () => {
  const { page, desk, http } = await openDesk(AT_MIDDAY);
  const careful = await http({ needsApproval: true });
  await desk.keep(careful.id, { expirationDate: dayIn(9), orderDaysBefore: 30 });

  await page.getByText('On order, and waiting for you.').waitFor();
  expect(await page.getByText('will not be ordered again').count()).toBe(0);

  await press(page, 'Edit Milk');
  await page.getByText('takes that order back').waitFor();
  await page.getByLabel('Expires on').fill(dayIn(365));
  await press(page, 'Save');
  await page.getByText('Orders 30 days ahead').waitFor();
  expect(await desk.orders()).toEqual([]);
});

test('opening an item moves its date earlier and never later, and using it up orders it', async () => {
  const { page, alice, desk, item, supplier } = await openDesk(AT_MIDDAY);
  const milk = await alice.addItem(item({ expirationDate: dayIn(20) }));

  await press(page, 'Opened Milk');
  await press(page, '7 days');
  await page.getByText(`moves from ${shownDayIn(20)} to ${shownDayIn(7)}`).waitFor();
  await press(page, 'Save');
  await page.getByRole('row', { name: shownDayIn(7) }).waitFor();

  await press(page, 'Opened Milk');
  await page.getByLabel('Use within').fill('30');
  await page.getByText('so its date stays').waitFor();

  // Nor later than a date that someone else has given it meanwhile.
  await page.getByLabel('Use within').fill('5');
  await alice.rest('PUT', `/items/${milk.id}`, { expirationDate: dayIn(2) });
  await press(page, 'Save');
  await page.getByText('Milk keeps its date.').waitFor();
  expect(await desk.items()).toMatchObject([{ expiresOn: dayIn(2) }]);

  supplier.behaviour = () => {};
  await press(page, 'Used up Milk');
  await press(page, 'It is used up');
  await page.getByText('Milk was used up, and is being ordered.').waitFor();
  await expect.poll(() => listedNames(page)).toEqual([]);
  expect((await supplier.received.find()).body.itemName).toBe('Milk');

  await goTo(page, 'Orders');
  await page.getByText(`Used up on ${shownDayIn(0)}`).waitFor();
});

test('the form says what a move to or from None does to an order, and a row what was spared', async () => {
  const { page, desk, http, reload } = await openDesk(AT_MIDDAY);
  const none = await desk.add({ name: 'Spare', kind: 'NONE' });
  const list = await desk.add({ name: 'List', kind: 'LIST' });

  await http({ name: 'Careful', needsApproval: true });
  await desk.keep(none.id, { expirationDate: dayIn(9), orderDaysBefore: 30 });
  const tea = await desk.order(list.id, { name: 'Tea', orderDaysBefore: 30 });
  await expect.poll(() => desk.orders('awaited: true')).toHaveLength(1);
  await desk.receive(tea, { expirationDate: dayIn(5) });
  await reload();
  await page.getByRole('row', { name: /Tea.*Orders when it expires/ }).waitFor();

  await press(page, 'Edit Milk');
  await page.getByLabel('Send its order to').selectOption('Careful');
  await press(page, 'Order now');
  await page.getByText('On order, and waiting for you.').waitFor();

  await press(page, 'Edit Milk');
  await page.getByLabel('Send its order to').selectOption('Spare');
  await page.getByText('has not been sent, and is cancelled').waitFor();
  await press(page, 'Save');
  await expect.poll(() => desk.orders('status: CANCELLED')).toHaveLength(1);
});
