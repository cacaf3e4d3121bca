import axe from 'axe-core';
import {
  type Browser,
  type BrowserContextOptions,
  chromium,
  type Page,
  type Route,
} from 'playwright-core';
import { expect, onTestFinished } from 'vitest';
import { type AppOptions, PASSWORD, startShop } from '../../support/app.js';
import { deskOf } from '../../support/destinations.js';
import { findProgram } from './programs.js';

const PATIENCE = 30_000;

/** The first is Chromium without its windows, which starts sooner. */
const PROGRAMS = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome'];

const FLAGS = [
  '--disable-gpu',
  '--disable-quic',
  '--no-first-run',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  // Nothing but loopback can be reached.
  '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
];

export const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true };

let launched: Promise<Browser> | undefined;

function launch(flags: string[] = []) {
  const executablePath = findProgram('CHROMIUM_PATH', PROGRAMS);
  return chromium.launch({ executablePath, args: [...FLAGS, ...flags] });
}

function sharedBrowser() {
  return (launched ??= launch());
}

async function ownBrowser(flags: string[]) {
  const browser = await launch(flags);

  onTestFinished(() => browser.close());
  return browser;
}

export async function closeBrowser() {
  await (await launched)?.close();
  launched = undefined;
}

/**
 * Opens `url` in a new profile. The test fails if a page of that origin logs an error, which a
 * breach of the Content-Security-Policy does, or if it asks any origin but `others` for anything.
 */
export async function visit(
  url: string,
  { others = [], tolerated, flags, ...options }: VisitOptions = {},
) {
  const browser = await (flags ? ownBrowser(flags) : sharedBrowser());
  const context = await browser.newContext({
    timezoneId: 'UTC',
    locale: 'en-US',
    reducedMotion: 'reduce',
    ...options,
  });
  const page = await context.newPage();
  const { origin } = new URL(url);
  const complaints: string[] = [];

  const complain = (text: string) => {
    if (page.url().startsWith(origin) && !tolerated?.test(text)) complaints.push(text);
  };
  page.on('pageerror', (error) => complain(String(error)));
  page.on('console', (message) => message.type() === 'error' && complain(message.text()));
  page.on('request', (request) => {
    const isAllowed = [origin, 'data:', 'blob:', ...others].some((allowed) =>
      request.url().startsWith(allowed),
    );
    if (!isAllowed) complain(`It asked for ${request.url()}`);
  });

  onTestFinished(async () => {
    await context.close();
    expect(complaints).toEqual([]);
  });

  context.setDefaultTimeout(PATIENCE);
  await page.goto(url);
  return page;
}

export interface VisitOptions extends BrowserContextOptions {
  others?: string[];
  /** Errors that the test causes on purpose. */
  tolerated?: RegExp;
  /** More of Chromium's flags. The test then gets a browser of its own. */
  flags?: string[];
}

export async function logIn(page: Page, username = 'alice', password = PASSWORD) {
  await page.getByLabel('Username').fill(username);
  await page.getByLabel('Password').fill(password);
  await press(page, 'Log in');
}

export function untilLive(page: Page) {
  return page.getByText('Live', { exact: true }).waitFor();
}

/** A server, a supplier, and a browser in which alice has logged in. */
export async function openShop(
  options: AppOptions & { view?: string; browser?: VisitOptions } = {},
) {
  const shop = await startShop(options);
  const page = await visit(`${shop.app.url}/#/${options.view ?? 'items'}`, options.browser);

  await logIn(page);
  await untilLive(page);
  return { ...shop, page };
}

/** As `openShop`, with a way to make destinations and their orders through the API. */
export async function openDesk(options: Parameters<typeof openShop>[0] = {}) {
  const shop = await openShop(options);
  const desk = deskOf(shop.alice);
  const http = (input: object = {}) => desk.add({ kind: 'HTTP', url: shop.supplier.url, ...input });

  /** No event tells of a destination, so the page is loaded anew. */
  const reload = async () => {
    await shop.page.reload();
    await untilLive(shop.page);
  };
  return { ...shop, desk, http, reload };
}

export function press(within: Pick<Page, 'getByRole'>, name: string) {
  return within.getByRole('button', { name, exact: true }).click();
}

/** In the item form, which starts with a destination for someone who has used no URL. */
export async function typeOrderUrl(page: Page, url: string) {
  await page.getByLabel('Send its order to').selectOption('A URL…');
  await page.getByLabel('Order URL').fill(url);
}

/** Shows or hides all of the item form but name, date and destination. */
export function toggleDetails(page: Page) {
  return page.getByText('Quantity, shelf life, location and more').click();
}

/** Follows a link of the main navigation. */
export function goTo(page: Page, name: string | RegExp) {
  return page.getByRole('navigation', { name: 'Main' }).getByRole('link', { name }).click();
}

/** The API names a destination as `destination:<id>`, which is not for people. */
export async function expectNoRawTarget(page: Page) {
  const shown = await page.evaluate<string>(`[
    document.body.innerText,
    ...[...document.querySelectorAll('input, datalist option')].map(({ value }) => value),
    ...[...document.querySelectorAll('[title]')].map(({ title }) => title),
  ].join()`);

  expect(shown).not.toMatch(/destination:\S/);
}

/** Waits for the page's next request of that GraphQL operation, and holds it back. */
export function holdNext(page: Page, operation: string) {
  let isHeld = false;

  return new Promise<Route>((resolve) => {
    void page.route('**/graphql', async (route) => {
      if (isHeld || !route.request().postData()?.includes(operation)) return route.continue();

      isHeld = true;
      resolve(route);
    });
  });
}

/** The server carries out the request that `act` causes, and the page gets no answer. */
export async function loseAnswerTo(page: Page, operation: string, act: () => Promise<void>) {
  const held = holdNext(page, operation);

  await act();
  await (await held).fetch();
  await (await held).abort();
}

export function region(page: Page, name: string) {
  return page.getByRole('region', { name, exact: true });
}

/** The names in the list of items, from the top. */
export function listedNames(page: Page) {
  return page.locator('.items .name bdi').allTextContents();
}

/** What a screen reader says of a field after its label, once the field is marked as invalid. */
export function problemBeside(page: Page, label: string) {
  return page
    .getByLabel(label)
    .and(page.locator('[aria-invalid=true]'))
    .evaluate(
      (input) => document.getElementById(input.getAttribute('aria-describedby')!)!.innerText,
    );
}

/** Checks the page as it stands with axe, and that it needs no scrolling sideways. */
export async function expectAccessible(page: Page) {
  // Unlike a script element, this is not subject to the page's policy.
  if (!(await page.evaluate('"axe" in window'))) await page.evaluate(axe.source);

  const { violations } = await page.evaluate<axe.AxeResults>(
    'axe.run({ resultTypes: ["violations"], preload: false })',
  );
  const findings = violations.flatMap(({ id, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${id}: ${html} ${failureSummary}`),
  );

  expect(findings).toEqual([]);
  expect(await page.evaluate('document.documentElement.scrollWidth - innerWidth')).toBeLessThan(1);
}
