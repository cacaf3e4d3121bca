// Draws the home screen's icons from icon.svg. They are committed, so that a build needs no browser.
// After a change to icon.svg: CHROMIUM_PATH=$(which chromium) node scripts/build-icons.js
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { chromium } from 'playwright-core';
import { ROOT } from './build-stamp.js';

const WEB = join(ROOT, 'src', 'presentation', 'web');

const rounded = readFileSync(join(WEB, 'icon.svg'), 'utf8');
// A phone cuts its own shape out of these, and may keep as little as the middle 80%.
const square = rounded
  .replace(/viewBox="[^"]+"/, 'viewBox="-2 -2 36 36"')
  .replace(/<rect [^>]*fill=/, '<rect x="-2" y="-2" width="36" height="36" fill=');

const ICONS = [
  { name: '192.png', size: 192, svg: rounded },
  { name: '512.png', size: 512, svg: rounded },
  { name: 'maskable.png', size: 512, svg: square },
  { name: 'apple-touch.png', size: 180, svg: square },
];

const browser = await chromium.launch({ executablePath: process.env.CHROMIUM_PATH });

try {
  for (const { name, size, svg } of ICONS) {
    const page = await browser.newPage({ viewport: { width: size, height: size } });

    await page.setContent(`<body style="margin: 0; display: grid">${svg}</body>`);
    await page.screenshot({ path: join(WEB, 'icons', name), omitBackground: true });
  }
} finally {
  await browser.close();
}
