import type { Page } from 'playwright-core';
import { expect, test } from 'vitest';
import { DAY } from '../../src/domain/time.js';
import { PASSWORD, startApp } from '../support/app.js';
import { CLIENT_ID, startProvider } from '../support/openid.js';
import { logIn, openShop, press, untilLive, visit } from './support/browser.js';

test('a wrong password is refused, a reload keeps the login, and logging out ends it', async () => {
  const app = await startApp();
  await app.user();
  const page = await visit(app.url);

  await logIn(page, 'alice', 'a guess');
  await page.getByRole('alert').getByText('Wrong username or password.').waitFor();

  await logIn(page);
  await untilLive(page);
  await page.reload();
  await untilLive(page);

  await press(page, 'Log out');
  await expect.poll(() => app.database.query('table login_sessions')).toEqual([]);
  await page.reload();
  await page.getByLabel('Username').waitFor();
  expect(await page.evaluate('localStorage.length')).toBe(0);
});

test('daily use keeps the login, and one that has lapsed leads back to the half-filled form', async () => {
  const { app, page } = await openShop({ env: { JWT_EXPIRATION: '1h', SESSION_EXPIRATION: '2d' } });

  for (let day = 0; day < 3; day += 1) {
    app.jumpTo(app.now() + DAY);
    await page.reload();
    await untilLive(page);
  }

  await press(page, 'Add item');
  await page.getByLabel('Name', { exact: true }).fill('Half a thou');
  app.jumpTo(app.now() + 2 * DAY);
  await page.keyboard.press('Enter');
  await page.getByText('Your login has ended').waitFor();

  await logIn(page);
  expect(await page.getByLabel('Name', { exact: true }).inputValue()).toBe('Half a thou');
});

test("the page notices by itself that its token was ended, and keeps one user's form from the next", async () => {
  const { app, alice, page } = await openShop();
  await app.user('bob');

  await press(page, 'Add item');
  await page.getByLabel('Name', { exact: true }).fill('Private');
  await alice.ask(
    `mutation { changePassword(currentPassword: "${PASSWORD}", newPassword: "another one") { token } }`,
  );
  await page.getByText('Your login has ended').waitFor();

  await logIn(page, 'bob');
  await page.getByText('Your store is empty').waitFor();
  expect(await page.getByRole('dialog').count()).toBe(0);
});

async function openWithProvider(env: Record<string, string> = {}) {
  const provider = await startProvider({ carol: { preferred_username: 'carol' } });
  const app = await startApp({ env: { ...provider.env, OIDC_CLIENT_ID: CLIENT_ID, ...env } });

  provider.redirectTo(`${app.url}/`);
  const page = await visit(`${app.url}/#/settings`, { others: [provider.issuer] });
  const start = () => press(page, `Continue with ${new URL(provider.issuer).host}`);

  return { app, page, start };
}

async function signInAtProvider(page: Page) {
  await page.getByPlaceholder('Enter any login').fill('carol');
  await page.getByPlaceholder('and password').fill('any');
  await press(page, 'Sign-in');
  await press(page, 'Continue');
}

test('OpenID logs in by the code flow with PKCE, and a form outlives the round trip', async () => {
  const { app, page, start } = await openWithProvider();
  const authorization = page.waitForRequest(/\/auth\?/);

  await start();
  await signInAtProvider(page);
  await page.getByText('You are logged in as carol.').waitFor();
  await untilLive(page);

  expect((await authorization).url()).toContain('code_challenge_method=S256');
  expect(page.url()).toBe(`${app.url}/#/settings`);
  expect(await page.getByLabel('Current password').count()).toBe(0);

  // The provider still knows her, and sends her straight back.
  await page.getByLabel('Remind days before').fill('30, 1');
  app.jumpTo(app.now() + 7 * DAY);
  await page.keyboard.press('Enter');
  await page.getByText('Your login has ended').waitFor();

  app.jumpTo(Date.now());
  await start();
  expect(await page.getByLabel('Remind days before').inputValue()).toBe('30, 1');
});

test('an OpenID login that is aborted, forged or not entitled says why it failed', async () => {
  const { app, page, start } = await openWithProvider({ OIDC_REQUIRED_CLAIM: 'groups=staff' });

  await start();
  await page.getByRole('link', { name: 'Cancel' }).click();
  await page.getByText('The provider did not log you in: End-User aborted').waitFor();

  await start();
  await page.getByPlaceholder('Enter any login').waitFor();
  await page.goto(`${app.url}/?code=theirs&state=theirs`);
  await page.getByText('That login was not started from this tab').waitFor();

  await start();
  await signInAtProvider(page);
  await page.getByText('AutoStore refuses its token').waitFor();
  expect(await page.evaluate('localStorage.length')).toBe(0);
});
