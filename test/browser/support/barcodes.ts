import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import bwip from 'bwip-js';
import type { Page } from 'playwright-core';
import { tempFolder } from '../../support/cli.js';

const FILM = { width: 640, height: 480, framesPerSecond: 10, pixelsPerModule: 8 };
const [BLACK, WHITE, NO_COLOUR] = [16, 235, 128];

/** As GS1 writes a day: `2041-04-10` is `410410`. */
export function gs1Day(day: string) {
  return day.slice(2).replaceAll('-', '');
}

/** Chromium's flags for a camera that sees this GS1 DataMatrix all the time. */
export async function cameraShowing(text: string) {
  const { width, height, framesPerSecond, pixelsPerModule } = FILM;
  const [symbol] = bwip.raw({ bcid: 'gs1datamatrix', text });
  if (!symbol || !('pixs' in symbol)) throw new Error(`${text} makes no DataMatrix.`);

  const moduleAt = (pixel: number, pixels: number, modules: number) =>
    Math.floor((pixel - pixels / 2) / pixelsPerModule + modules / 2);

  const brightness = Buffer.alloc(width * height).map((_, index) => {
    const x = moduleAt(index % width, width, symbol.pixx);
    const y = moduleAt(Math.floor(index / width), height, symbol.pixy);
    return x >= 0 && x < symbol.pixx && symbol.pixs[y * symbol.pixx + x] ? BLACK : WHITE;
  });

  const film = join(await tempFolder(), 'camera.y4m');
  await writeFile(film, [
    `YUV4MPEG2 W${width} H${height} F${framesPerSecond}:1 Ip A1:1 C420jpeg\nFRAME\n`,
    brightness,
    Buffer.alloc(brightness.length / 2, NO_COLOUR),
  ]);

  return [
    '--use-fake-device-for-media-stream',
    '--use-fake-ui-for-media-stream',
    `--use-file-for-fake-video-capture=${film}`,
  ];
}

/** @param bcid The kind of barcode, as bwip-js names it. */
export function pictureOf(bcid: string, text: string) {
  return bwip.toBuffer({ bcid, text, scale: 4, padding: 12, backgroundcolor: 'ffffff' });
}

/** A JPEG of twelve megapixels, with the pictures small and askew in it. */
export async function phonePhotoOf(page: Page, pictures: Buffer[]) {
  const dataUrl = await page.evaluate(
    async (files) => {
      const canvas = Object.assign(document.createElement('canvas'), { width: 4032, height: 3024 });
      const pen = canvas.getContext('2d')!;

      pen.fillStyle = 'tan';
      pen.fillRect(0, 0, canvas.width, canvas.height);
      pen.rotate(0.05);
      for (const [index, bytes] of files.entries()) {
        const picture = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
        pen.drawImage(picture, 1500, 800 + 600 * index);
      }
      return canvas.toDataURL('image/jpeg');
    },
    pictures.map((picture) => [...picture]),
  );

  return Buffer.from(dataUrl.split(',')[1]!, 'base64');
}

export async function takePhoto(page: Page, buffer: Buffer) {
  const choosing = page.waitForEvent('filechooser');

  await page.getByRole('button', { name: 'Take a photo' }).click();
  await (await choosing).setFiles({ name: 'photo', mimeType: 'image/jpeg', buffer });
}

/** Types as a USB scanner does. The keys carry their own times, so a busy machine cannot slow them. */
export async function scanWithKeys(page: Page, code: string, endings = ['Enter']) {
  const control = 2;
  const devTools = await page.context().newCDPSession(page);
  const timestamp = Date.now() / 1000;

  const keys = [
    ...[...code].map((key) =>
      key === '\x1d' ? { key: ']', modifiers: control } : { key, text: key },
    ),
    ...endings.map((key) =>
      key === 'Tab'
        ? { key, windowsVirtualKeyCode: 9 }
        : { key, windowsVirtualKeyCode: 13, text: '\r' },
    ),
  ];

  await Promise.all(
    keys.flatMap((key) =>
      (['keyDown', 'keyUp'] as const).map((type) =>
        devTools.send('Input.dispatchKeyEvent', { type, timestamp, ...key }),
      ),
    ),
  );
  await devTools.detach();
}
