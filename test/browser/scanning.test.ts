import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { startDesk } from '../support/destinations.js';
import {
  cameraShowing,
  gs1Day,
  phonePhotoOf,
  pictureOf,
  scanWithKeys,
  takePhoto,
} from './support/barcodes.js';
import {
  expectAccessible,
  logIn,
  loseAnswerTo,
  openDesk,
  PHONE,
  press,
  problemBeside,
  region,
  visit,
} from './support/browser.js';
import { AT_MIDDAY, dayIn, shownDayIn } from './support/midday.js';
import { freePort, startNginx } from './support/nginx.js';

const EAN = '9506000134352';
const OTHER_EAN = '4006381333931';
const GS = '\x1d';

const until = (days: number) => gs1Day(dayIn(days));
const see = (page: Page, text: string) => page.getByText(text).first().waitFor();

async function openScanner(page: Page) {
  await page.evaluate('location.hash = "#/scan"');
  await region(page, 'Scanned pack').waitFor();
}

/** Counts the frames that go to the decoder, and can cover the camera's lens. */
async function tapIntoCamera(page: Page) {
  await page.evaluate(`{
    const grab = createImageBitmap;
    window.lens = { frames: 0, isCovered: false };
    window.createImageBitmap = async (video, ...part) => {
      const frame = await grab(lens.isCovered ? new ImageData(64, 64) : video, ...part);
      lens.frames += 1;
      lens.stream = video.srcObject;
      return frame;
    };
  }`);

  const frames = () => page.evaluate<number>('lens.frames');
  const afterFrames = async (count: number) =>
    expect.poll(frames).toBeGreaterThan((await frames()) + count);

  return {
    afterFrames,
    isOn: () => page.evaluate<boolean>('lens.stream.active'),
    async showAgain() {
      await page.evaluate('lens.isCovered = true');
      await afterFrames(8);
      await page.evaluate('lens.isCovered = false');
    },
  };
}

test('the camera receives an awaited pack once, and a known one is added with a tap', async () => {
  const flags = await cameraShowing(`(01)0${EAN}(10)AB1(17)${until(90)}`);
  const browser = { ...AT_MIDDAY.browser, ...PHONE, flags };
  const { page, desk, reload } = await openDesk({ ...AT_MIDDAY, browser });
  const list = await desk.add({ kind: 'LIST', name: 'Pharmacy' });
  const awaited = () => desk.orders('awaited: true');

  await desk.order(list.id, { name: 'Aspirin', sku: EAN });
  await desk.order(list.id, { name: 'Aspirin', sku: EAN });
  await expect.poll(awaited).toHaveLength(2);
  await reload();
  expect(page.workers()).toEqual([]);

  let camera = await tapIntoCamera(page);
  await openScanner(page);
  await see(page, `Aspirin was received. It lasts until ${shownDayIn(90)}.`);
  await camera.afterFrames(2);
  expect(await region(page, 'Scanned pack').innerText()).toContain('was received');

  // The camera may only have lost sight of the same pack.
  await camera.showAgain();
  await see(page, 'Is it another pack?');
  expect(await awaited()).toHaveLength(1);

  // Nor has it gone when the page is loaded again.
  await page.reload();
  await see(page, 'Is it another pack?');
  camera = await tapIntoCamera(page);
  await camera.afterFrames(0);
  await press(page, 'Receive another');

  await press(page, 'One more like it');
  await see(page, 'Order to Pharmacy');
  await expectAccessible(page);
  await press(page, 'Add');
  await see(page, 'Aspirin was added.');

  const aspirin = { name: 'Aspirin', lot: 'AB1', expiresOn: dayIn(90), destinationId: list.id };
  expect(await desk.items()).toMatchObject([aspirin, aspirin, aspirin]);

  const setHidden = (isHidden: boolean) =>
    page.evaluate(`
      Object.defineProperty(document, 'hidden', { value: ${isHidden}, configurable: true });
      document.dispatchEvent(new Event('visibilitychange'));
    `);
  await setHidden(true);
  await expect.poll(camera.isOn).toBe(false);
  await setHidden(false);
  await expect.poll(camera.isOn).toBe(true);
  await page.getByRole('link', { name: 'Done' }).click();
  await expect.poll(camera.isOn).toBe(false);
  await expect.poll(() => page.workers()).toEqual([]);
});

test('a USB scanner fills in a new pack, which is then known, and orders nothing unasked', async () => {
  const { page, desk, supplier, alice, item } = await openDesk({
    ...AT_MIDDAY,
    view: 'scan',
    browser: { ...AT_MIDDAY.browser, tolerated: /ERR_FAILED/ },
  });
  const name = page.getByLabel('Name', { exact: true });
  await alice.addItem(item());

  await page.evaluate(`navigator.mediaDevices.getUserMedia = async () => {
    throw new DOMException('Permission denied', 'NotAllowedError');
  }; undefined`);
  await press(page, 'Try again');
  await see(page, 'not allowed to use the camera');

  // The second barcode arrives while the focus is in a field of the form.
  await page.getByRole('button', { name: 'Log out' }).focus();
  await scanWithKeys(page, EAN, ['Enter', 'Enter']);
  await name.fill('Gauze');
  await scanWithKeys(page, `17${until(60)}10L7`);
  await expect.poll(() => page.getByLabel(/^Lot/).inputValue()).toBe('L7');
  expect(await name.inputValue()).toBe('Gauze');
  await press(page, 'Save');
  await see(page, 'Scan the next pack.');

  await scanWithKeys(page, `010${EAN}10L8${GS}17${until(-1)}`, ['Tab']);
  await see(page, 'This date has passed.');
  await page.getByRole('button', { name: 'Order now' }).focus();
  await scanWithKeys(page, `010${EAN}10L9${GS}17${until(70)}`);
  await see(page, 'Lot L9');

  // The first answer is lost.
  await loseAnswerTo(page, 'AddItem', () => press(page, 'Add'));
  await see(page, 'cannot be reached');
  await press(page, 'Add');
  await see(page, 'Scan the next pack.');

  expect(await desk.items()).toMatchObject([
    { name: 'Gauze', sku: `0${EAN}`, lot: 'L7', expiresOn: dayIn(60), orderUrl: supplier.url },
    { name: 'Gauze', sku: `0${EAN}`, lot: 'L9', expiresOn: dayIn(70), orderUrl: supplier.url },
    { name: 'Milk' },
  ]);
  expect(await desk.orders()).toEqual([]);
  expect(page.workers()).toEqual([]);

  await page.getByLabel('type the code').fill('9506000134353');
  await press(page, 'Look it up');
  expect(await problemBeside(page, 'type the code')).toContain('check digit');
});

test('an awaited pack takes its date from a second barcode, its shelf life or the user', async () => {
  const { page, desk } = await openDesk({ ...AT_MIDDAY, view: 'scan' });
  const list = await desk.add({ kind: 'LIST' });
  const milk = { name: 'Milk', sku: EAN, shelfLife: 'P2W', orderDaysBefore: 3 };

  await desk.order(list.id, milk);
  await desk.order(list.id, milk);
  await desk.order(list.id, { name: 'Pens', sku: OTHER_EAN });
  await expect.poll(() => desk.orders('awaited: true')).toHaveLength(3);

  await scanWithKeys(page, `010${EAN}17${until(-1)}`);
  await see(page, 'not received');
  await press(page, 'Skip');

  // They come faster than the server answers.
  await scanWithKeys(page, EAN);
  await scanWithKeys(page, `17${until(9)}10M1`);
  await scanWithKeys(page, EAN);
  await see(page, `Milk was received. It lasts until ${shownDayIn(14)}.`);
  await scanWithKeys(page, `17${until(2)}10M2`);
  await see(page, 'The time to order has passed.');
  await see(page, 'Its order was received, which cannot be undone.');

  await scanWithKeys(page, OTHER_EAN);
  await see(page, 'Milk (lot M2) stays in the store, without the date from its pack.');
  await press(page, 'Receive');
  expect(await problemBeside(page, 'Date on the pack')).toContain('Give the date');
  await page.getByLabel('Date on the pack').fill(dayIn(30));
  await press(page, 'Receive');
  await see(page, 'Pens was received.');

  expect(await desk.items()).toMatchObject([
    { name: 'Milk', expiresOn: dayIn(9), lot: 'M1', order: null },
    { name: 'Milk', expiresOn: dayIn(14), lot: null, order: null },
    { name: 'Pens', expiresOn: dayIn(30) },
  ]);
});

test('over plain HTTP at a sub-path, a photo stands in for the camera', async () => {
  const port = await freePort();
  const { app, desk, http, alice } = await startDesk(AT_MIDDAY);
  const { id } = await desk.keep((await http()).id, { name: 'Tea', sku: EAN, shelfLife: 'P30D' });
  await alice.ask(`mutation { deleteItem(id: "${id}") { id } }`);
  await startNginx(port, app.url);

  // Under its own name, loopback counts as secure.
  const flags = ['--host-resolver-rules=MAP store.test 127.0.0.1, MAP * ~NOTFOUND'];
  const url = `http://store.test:${port}/autostore/#/scan`;
  const page = await visit(url, { ...AT_MIDDAY.browser, flags });
  await logIn(page);
  await see(page, 'The camera needs HTTPS');

  await takePhoto(page, Buffer.from('Not a picture'));
  await see(page, 'cannot open that picture');
  await takePhoto(page, await pictureOf('upca', '036000291452'));
  expect(await page.getByLabel('Article number').inputValue()).toBe('00036000291452');
  await press(page, 'Cancel');

  for (const [bcid, text, shown] of [
    ['ean13', EAN, `Until ${shownDayIn(30)}, by its shelf life`],
    ['gs1qrcode', `(01)0${EAN}(10)QR(17)${until(5)}`, 'Lot QR'],
    ['databarexpanded', `(01)0${EAN}(10)BAR(17)${until(5)}`, 'Lot BAR'],
    ['qrcode', `https://id.example/01/0${EAN}/10/LINK?17=${until(5)}`, 'Lot LINK'],
  ] as const) {
    await takePhoto(page, await pictureOf(bcid, text));
    await see(page, shown);
  }

  const onOnePack = await Promise.all([
    pictureOf('gs1-128', `(17)${until(50)}(10)T2`),
    pictureOf('gs1-128', `(01)0${EAN}`),
    pictureOf('qrcode', 'https://tea.example/win-a-prize'),
  ]);
  await takePhoto(page, await phonePhotoOf(page, onOnePack));
  await see(page, 'Lot T2');
  await press(page, 'Add');
  await see(page, 'Tea was added.');
  expect(await desk.items()).toMatchObject([{ name: 'Tea', lot: 'T2', expiresOn: dayIn(50) }]);

  await takePhoto(page, await pictureOf('ean13', EAN));
  await see(page, 'Is it another pack?');
});

test('the manifest has what a home screen needs, also at a sub-path', async () => {
  const port = await freePort();
  const base = `http://127.0.0.1:${port}/autostore/`;
  await startNginx(port, (await startDesk()).app.url);

  const page = await visit(base);
  const devTools = await page.context().newCDPSession(page);
  const { url, errors, data, manifest } = await devTools.send('Page.getAppManifest');

  expect(errors).toEqual([]);
  expect(manifest).toMatchObject({ startUrl: base, scope: base, display: 'kStandalone' });

  const touchIcon = await page.locator('[rel=apple-touch-icon]').getAttribute('href');
  for (const { src, sizes } of [...JSON.parse(data!).icons, { src: touchIcon, sizes: '180x180' }]) {
    const measured = await page.evaluate(async (href) => {
      const image = Object.assign(new Image(), { src: href });
      await image.decode();
      return `${image.width}x${image.height}`;
    }, new URL(src, url).href);

    expect(measured).toBe(sizes);
  }
});
