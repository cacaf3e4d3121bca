import { expect, test } from 'vitest';
import { findUser } from '../../src/application/accounts/find-user.js';
import { removeUser } from '../../src/application/accounts/remove-user.js';
import { DAY } from '../../src/domain/time.js';
import { hasClaim } from '../../src/infrastructure/auth/openid-claims.js';
import { kindOf } from '../../src/infrastructure/auth/token-kind.js';
import { startApp } from '../support/app.js';
import { Client } from '../support/client.js';
import { CLIENT_ID, startProvider } from '../support/openid.js';

const ME = '{ me { id username hasPassword } }';

async function start(env = {}, claims = {}) {
  const provider = await startProvider(claims);
  const app = await startApp({ env: { ...provider.env, ...env } });
  const logIn = async (account: string, audience?: string) =>
    new Client(app.url, (await provider.logIn(account, audience)).accessToken);

  return { provider, app, logIn };
}

test('a user is made on first sight, once, also when requests arrive together', async () => {
  const { logIn } = await start();
  const clients = [await logIn('s-1'), await logIn('s-1'), await logIn('s-2')];
  const [first, again, other] = await Promise.all(clients.map((client) => client.ask(ME)));

  expect(first).toMatchObject({ username: 's-1', hasPassword: false });
  expect(again).toEqual(first);
  expect(other.id).not.toBe(first.id);
});

test("an OpenID user's session ends after a week, however often it is used", async () => {
  const { app, logIn } = await start();
  const { token } = await (await logIn('s-1')).ask('mutation { startSession { token } }');
  const codes = [];

  for (let day = 1; day <= 7; day += 1) {
    app.jumpTo(app.in(DAY));
    codes.push((await new Client(app.url, token).graphql(ME)).code);
  }
  expect(codes).toEqual([...Array(6).fill(undefined), 'UNAUTHENTICATED']);
});

test('an OpenID user is never merged with a local account of the same name', async () => {
  const { app, logIn } = await start({}, { 's-1': { preferred_username: 'alice' } });
  const local = await (await app.user('alice')).ask(ME);
  const outside = await (await logIn('s-1')).ask(ME);

  expect(outside.username).toBe('alice');
  expect(outside.id).not.toBe(local.id);
});

test('tokens of the old and the new key are accepted across a rotation', async () => {
  const { provider, logIn } = await start();
  const [seen, unseen] = [await logIn('s-1'), await logIn('s-1')];
  const me = await seen.ask(ME);

  provider.rotateKey();
  const after = await logIn('s-1');

  await expect.poll(async () => (await after.graphql(ME)).data).toEqual({ me });
  expect(await unseen.ask(ME)).toEqual(me);
});

test('tokens for another audience, from another provider or past their time are refused', async () => {
  const { app, logIn } = await start();
  const stranger = await startProvider();
  const foreign = new Client(app.url, (await stranger.logIn('s-1')).accessToken);
  const good = await logIn('s-1');

  expect((await foreign.graphql(ME)).code).toBe('UNAUTHENTICATED');
  expect((await (await logIn('s-1', 'https://other.example')).graphql(ME)).code).toBe(
    'UNAUTHENTICATED',
  );
  expect((await good.graphql(ME)).code).toBeUndefined();

  app.jumpTo(app.in(601_000));
  expect((await good.graphql(ME)).code).toBe('UNAUTHENTICATED');
});

test('an ID token is not an access token, even when its audience matches', async () => {
  const { provider, app } = await start({ OIDC_AUDIENCE: CLIENT_ID });
  const { idToken } = await provider.logIn('s-1');

  expect(idToken).toMatch(/^ey/);
  expect((await new Client(app.url, idToken).graphql(ME)).code).toBe('UNAUTHENTICATED');
});

test('OIDC_REQUIRED_CLAIM narrows who gets in', async () => {
  const claims = { in: { groups: ['staff', 'pantry'] }, out: { groups: ['staff'] } };
  const { app, logIn } = await start({ OIDC_REQUIRED_CLAIM: 'groups=pantry' }, claims);

  expect((await (await logIn('in')).rest('GET', '/items')).status).toBe(200);
  expect((await (await logIn('out')).rest('GET', '/items')).status).toBe(401);
  expect(await app.database.query('select username from users')).toEqual([{ username: 'in' }]);
});

test('a removed user stays out, also with a new token, until forgotten', async () => {
  const { app, logIn } = await start();
  const client = await logIn('s-1');
  const { id } = await client.ask(ME);
  const events = await client.subscribe('subscription { events { cursor } }');

  await removeUser(app.ports, await findUser(app.ports, id));
  expect(await events.closes.find()).toBe(4403);
  expect((await (await logIn('s-1')).graphql(ME)).code).toBe('UNAUTHENTICATED');

  await removeUser(app.ports, await findUser(app.ports, 's-1'), { forget: true });
  expect((await (await logIn('s-1')).ask(ME)).id).not.toBe(id);
});

test('while the provider is down its tokens get a 503, and passwords still work', async () => {
  const { provider, app, logIn } = await start();
  const client = await logIn('s-1');

  provider.server.close().closeAllConnections();
  expect((await client.rest('GET', '/items')).status).toBe(503);
  expect((await (await app.user()).rest('GET', '/items')).status).toBe(200);
});

test('a provider whose keys fail is not asked for them more than once a second', async () => {
  const { provider, logIn } = await start();
  const client = await logIn('s-1');
  const [serve] = provider.server.listeners('request');
  let asked = 0;

  provider.server.removeAllListeners('request').on('request', (request, response) => {
    if (request.url !== '/jwks') return serve(request, response);
    asked += 1;
    response.writeHead(503).end();
  });

  const began = performance.now();
  for (let n = 0; n < 20; n += 1) expect((await client.rest('GET', '/items')).status).toBe(503);

  expect(asked).toBeGreaterThan(0);
  expect(asked).toBeLessThanOrEqual(Math.ceil((performance.now() - began) / 1000));
});

test.each([
  ['Keycloak access', { typ: 'Bearer', jti: '1', scope: 'openid' }, true],
  ['Keycloak ID', { typ: 'ID', jti: '1' }, false],
  ['Keycloak refresh', { typ: 'Refresh', jti: '1', scope: 'openid' }, false],
  ['Zitadel access', { jti: '1', client_id: 'web' }, true],
  ['Zitadel ID', { client_id: 'web', at_hash: 'x' }, false],
  ['logout', { jti: '1', events: {} }, false],
])('the claims of a %s token tell its kind', (_, payload, expected) => {
  expect(kindOf({ alg: 'RS256', typ: 'JWT' }, payload, null) === 'access').toBe(expected);
});

test.each([
  ['realm_access.roles', { realm_access: { roles: ['pantry'] } }, true],
  [
    'urn:zitadel:iam:org:project:roles',
    { 'urn:zitadel:iam:org:project:roles': { pantry: {} } },
    true,
  ],
  ['scope', { scope: 'openid pantry' }, true],
  ['group', { group: 'pantry-2' }, false],
  ['group', {}, false],
])('the required claim %s in %j', (name, payload, expected) => {
  expect(hasClaim(payload, { name, value: 'pantry' })).toBe(expected);
});
