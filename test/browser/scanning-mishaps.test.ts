import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { deskOf } from '../support/destinations.js';
import { join } from '../support/sharing.js';
import { gs1Day, scanWithKeys } from './support/barcodes.js';
import { holdNext, loseAnswerTo, openDesk, press, region } from './support/browser.js';
import { AT_MIDDAY, dayIn } from './support/midday.js';

const EAN = '9506000134352';
const OTHER_EAN = '4006381333931';

const see = (page: Page, text: string) => page.getByText(text).first().waitFor();
const scanPack = (page: Page, sku: string, days: number, lot: string) =>
  scanWithKeys(page, `010${sku}17${gs1Day(dayIn(days))}10${lot}`);

async function openScanner() {
  const browser = { ...AT_MIDDAY.browser, tolerated: /ERR_FAILED/ };
  const shop = await openDesk({ ...AT_MIDDAY, view: 'scan', browser });

  return { ...shop, list: await shop.desk.add({ kind: 'LIST' }) };
}

test('the old pack on the shelf, and "One more like it", receive nothing unasked', async () => {
  const { page, desk, list } = await openScanner();
  const awaited = () => desk.orders('awaited: true');
  const old = { sku: EAN, shelfLife: 'P60D', expirationDate: dayIn(5), orderDaysBefore: 14 };

  await desk.keep(list.id, { ...old, lot: 'OLD1' });
  await desk.keep(list.id, { ...old, lot: 'OLD2' });
  await expect.poll(awaited).toHaveLength(2);

  for (const scan of [() => scanPack(page, EAN, 5, 'OLD2'), () => scanWithKeys(page, EAN)]) {
    await scan();
    await see(page, 'This may be the old pack');
    await press(page, 'Skip');
  }
  expect(await awaited()).toHaveLength(2);

  await scanPack(page, EAN, 90, 'NEW');
  await press(page, 'One more like it');
  await page.getByRole('button', { name: 'Receive', exact: true }).waitFor();
  expect(await awaited()).toHaveLength(1);
});

test('on a bad connection, the page says what became of each pack, and saves none twice', async () => {
  const { page, desk, list } = await openScanner();
  await desk.keep(list.id, { name: 'Aspirin', sku: EAN });
  await desk.keep(list.id, { name: 'Bandage', sku: OTHER_EAN });

  await scanPack(page, EAN, 10, 'A1');
  await scanPack(page, EAN, 20, 'A2');
  await see(page, 'Aspirin (lot A1) was passed over');

  // A tap overtakes a scan that is still being read.
  const slow = holdNext(page, 'ReadBarcode');
  await scanPack(page, OTHER_EAN, 30, 'B1');
  await press(page, 'Add');
  await see(page, 'Aspirin was added.');
  await (await slow).continue();
  await see(page, 'Lot B1');

  await loseAnswerTo(page, 'AddItem', () => press(page, 'Add'));
  await see(page, 'cannot be reached');
  await scanPack(page, EAN, 40, 'A3');
  await see(page, 'Bandage (lot B1) may have been saved.');

  const offline = holdNext(page, 'ReadBarcode');
  await scanWithKeys(page, '96385074');
  await (await offline).abort();
  await scanPack(page, OTHER_EAN, 30, 'B1');
  await see(page, 'It is not added twice.');
  await see(page, 'The scan of 96385074 was not taken.');
  await press(page, 'Add');
  await see(page, 'Bandage was added.');

  expect(await desk.items()).toMatchObject([{ lot: 'A2' }, { lot: 'B1' }, {}, {}]);

  await page.getByRole('link', { name: 'Done' }).click();
  await press(page, 'Add item');
  await page.getByLabel('Name', { exact: true }).fill('Oats');
  await press(page, 'In a week');
  await loseAnswerTo(page, 'AddItem', () => press(page, 'Save'));
  await see(page, 'cannot be reached');
  await page.getByLabel('Name', { exact: true }).fill('Rolled oats');
  await press(page, 'Save');
  await see(page, 'This item was already saved');
});

test('scans that wait are dropped when the store is switched', async () => {
  const { app, alice, page, reload } = await openScanner();
  const bob = await app.user('bob');
  const bobs = deskOf(bob);
  await bobs.order((await bobs.add({ kind: 'LIST' })).id, { sku: EAN });
  await join(bob, alice, 'EDITOR');
  await reload();
  await region(page, 'Scanned pack').waitFor();

  const slow = holdNext(page, 'ReadBarcode');
  await scanPack(page, OTHER_EAN, 30, 'B1');
  await scanPack(page, EAN, 30, 'A1');
  await page.getByLabel('Store', { exact: true }).selectOption('bob’s store');
  await region(page, 'Scanned pack').waitFor();
  await (await slow).continue();

  await see(page, 'unfinished scans were dropped');
  expect(await bobs.items()).toEqual([]);
});

test('a second barcode corrects its own item, and an expired pack is told as it is', async () => {
  const { page, desk, list, http, reload } = await openScanner();
  const yoghurt = { name: 'Yoghurt', sku: EAN, shelfLife: 'P20D' };
  await desk.keep(list.id, yoghurt);

  await scanWithKeys(page, EAN);
  await press(page, 'Add');
  await see(page, 'Yoghurt was added.');
  await desk.keep(list.id, { ...yoghurt, lot: 'THEIRS', expirationDate: dayIn(20) });
  await scanWithKeys(page, `17${gs1Day(dayIn(9))}10MINE`);
  await see(page, 'has the date from its pack');
  expect(await desk.items()).toMatchObject([{ lot: 'MINE' }, { lot: 'THEIRS' }, { lot: null }]);

  await desk.order((await http({ needsApproval: true })).id, { sku: OTHER_EAN });
  await reload();
  await region(page, 'Scanned pack').waitFor();
  await scanPack(page, OTHER_EAN, -2, 'E1');
  await see(page, 'This article is already on order.');
  await page.getByRole('button', { name: 'Order again' }).waitFor();

  await press(page, 'Change');
  await scanPack(page, EAN, 9, 'Y1');
  await page.getByRole('dialog').getByText('Scan it again when the form is closed.').waitFor();
  await page
    .getByLabel(/^Expires/)
    .first()
    .fill(dayIn(-40).slice(0, 7).split('-').reverse().join('/'));
  await see(page, 'This date has passed.');
  await press(page, 'Order now');
  await see(page, 'has expired, and is not in the store');
});
