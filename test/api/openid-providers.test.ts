import { expect, test } from 'vitest';
import { type App, startApp } from '../support/app.js';
import { Client } from '../support/client.js';
import { AUDIENCE, CLIENT_ID, startProvider } from '../support/openid.js';

// The claims that tell each provider's tokens apart, after its source or its documentation. Every
// token is for our audience, as it is where the API and the client are registered as one.

const LOGIN = { auth_time: 1, amr: ['pwd'] };
const AUTHENTIK = { ...LOGIN, acr: 'goauthentik.io/providers/oauth2/default', sid: 's' };
const AUTHENTIK_ACCESS = { azp: AUDIENCE, uid: 'aB3d'.repeat(10) };
const ENTRA = { tid: 't', oid: 'o', uti: 'u', aio: 'a', roles: ['pantry'] };
const ZITADEL_ID = { ...LOGIN, azp: AUDIENCE, client_id: AUDIENCE };

const ACCESS_TOKENS = {
  Authentik: { ...AUTHENTIK, ...AUTHENTIK_ACCESS },
  'Authentik, with a nonce': { ...AUTHENTIK, ...AUTHENTIK_ACCESS, nonce: 'n', scope: 'openid' },
  'Authentik, with an acr of its own': { ...AUTHENTIK_ACCESS, acr: 'gold', nonce: 'n' },
  'Entra 1, client credentials': { ...ENTRA, ver: '1.0', appid: 'job', appidacr: '1' },
  'Entra 2, client credentials': { ...ENTRA, ver: '2.0', azp: 'job', azpacr: '1' },
  'Entra 2, for itself': { ...ENTRA, ver: '2.0', azp: AUDIENCE, azpacr: '2' },
  'Entra 2, a user': { ...ENTRA, ver: '2.0', azp: 'web', azpacr: '0', scp: 'a b', name: 'Al' },
  'Auth0, a machine': { sub: 'job@clients', azp: 'job', gty: 'client-credentials' },
  'Auth0, a machine with no gty': { sub: 'job@clients', azp: 'job' },
  'Auth0, a user': { azp: 'web', scope: 'openid' },
  Okta: { ver: 1, jti: 'AT.1', cid: 'web', uid: 'u', scp: ['openid'], auth_time: 1 },
  Keycloak: { typ: 'Bearer', jti: '1', azp: AUDIENCE, sid: 's', nonce: 'n' },
  Zitadel: { jti: '1', client_id: AUDIENCE },
  FusionAuth: { jti: '1', auth_time: 1, applicationId: 'web', authenticationType: 'PASSWORD' },
  Cognito: { token_use: 'access', jti: '1', client_id: 'web', auth_time: 1 },
  'only a client_id': { client_id: 'job' },
  'only a jti': { jti: '1' },
  'a jti and a username': { jti: '1', preferred_username: 'al', email: 'al@pantry.example' },
  'a jti and a login at another client': { ...LOGIN, jti: '1', azp: 'web' },
};

const ID_TOKENS = {
  Okta: { ...LOGIN, ver: 1, jti: 'ID.1', idp: 'i' },
  'Okta, with custom claims': { jti: 'ID.1', scope: 'openid' },
  Keycloak: { typ: 'ID', jti: '1', azp: AUDIENCE },
  Authentik: AUTHENTIK,
  'Authentik, with a jti and a mapped uid': { ...AUTHENTIK, jti: '1', uid: 'al' },
  'Entra 1': { ...ENTRA, ver: '1.0', amr: ['pwd'], unique_name: 'al' },
  'Entra 2': { ...ENTRA, ver: '2.0', preferred_username: 'al' },
  'Entra 2, with a jti': { ...ENTRA, ver: '2.0', name: 'Al', jti: '1' },
  Auth0: { nickname: 'al', azp: AUDIENCE },
  'Auth0, with a jti': { sid: 's', jti: '1' },
  Zitadel: { ...ZITADEL_ID, at_hash: 'h' },
  'Zitadel, from a token exchange': ZITADEL_ID,
  FusionAuth: { jti: '1', auth_time: 1, applicationId: 'web', at_hash: 'x' },
  Cognito: { token_use: 'id', jti: '1', origin_jti: '2', auth_time: 1 },
  'a jti and a login': { jti: '1', auth_time: 1 },
  'a jti, for the party that asked': { jti: '1', azp: AUDIENCE },
  'a uid that is a username': { azp: AUDIENCE, uid: 'al', nonce: 'n' },
};

async function start(env = {}) {
  const provider = await startProvider();
  const app = await startApp({ env: { ...provider.env, ...env } });
  const statusOf = async (token: string) =>
    (await new Client(app.url, token).rest('GET', '/items')).status;

  return {
    provider,
    app,
    statusOf,
    statusFor: async (claims: object) => statusOf(await provider.sign(claims)),
  };
}

function refusals({ logLines }: App) {
  return logLines.map((line) => JSON.parse(line)).filter(({ msg }) => /OpenID token/.test(msg));
}

test("each provider's access tokens are accepted, and its ID tokens refused", async () => {
  const { statusFor } = await start();

  for (const [name, claims] of Object.entries(ACCESS_TOKENS)) {
    expect.soft(await statusFor(claims), `access token: ${name}`).toBe(200);
  }
  for (const [name, claims] of Object.entries(ID_TOKENS)) {
    expect.soft(await statusFor(claims), `ID token: ${name}`).toBe(401);
  }
});

test("a token for the web page's client alone needs more than a jti", async () => {
  const { statusFor } = await start({ OIDC_AUDIENCE: CLIENT_ID, OIDC_CLIENT_ID: CLIENT_ID });

  expect(await statusFor({ aud: CLIENT_ID, jti: '1' })).toBe(401);
  expect(await statusFor({ aud: CLIENT_ID, jti: '1', scope: 'openid' })).toBe(200);
  expect(await statusFor({ aud: [CLIENT_ID, 'project'], jti: '1' })).toBe(200);
});

test('a required scp may be one of its words, or in a list', async () => {
  const { statusFor } = await start({ OIDC_REQUIRED_CLAIM: 'scp=pantry' });

  expect(await statusFor({ scp: 'mail pantry' })).toBe(200);
  expect(await statusFor({ scp: ['mail', 'pantry'] })).toBe(200);
  expect(await statusFor({ scp: 'mail pantry.read' })).toBe(401);
});

test('the log says why each token was refused, and holds none of them', async () => {
  const { provider, app, statusOf } = await start({ OIDC_REQUIRED_CLAIM: 'scope=pantry' });
  const sign = (claims: object) => provider.sign({ scope: 'pantry', ...claims });
  const [good, other] = [await sign({}), await sign({ sub: 'other' })];
  const stranger = await startProvider();

  const cases: [string, RegExp][] = [
    ['opaque-secret', /not a JWT/],
    [await sign({ iss: 'https://other.example' }), /OIDC_ISSUER/],
    [await sign({ aud: 'other' }), /OIDC_AUDIENCE/],
    [await sign({ exp: 1 }), /expired/],
    [await sign({ exp: undefined }), /exp claim/],
    [await sign({ nbf: 2 ** 32 }), /not valid yet/],
    [await sign({ sub: '' }), /sub claim/],
    [await sign({ nonce: 'n' }), /ID token/],
    [await sign({ scope: undefined }), /marks it as an access token/],
    [await sign({ scope: 'mail' }), /OIDC_REQUIRED_CLAIM/],
    [good.replace(/[^.]+$/, other.split('.')[2]), /signature/],
    [await stranger.sign({ iss: provider.issuer }), /key/],
    [good.replace(/^[^.]+/, Buffer.from('{"alg":"HS256"}').toString('base64url')), /public-key/],
  ];

  for (const [token, reason] of cases) {
    expect(await statusOf(token)).toBe(401);
    expect(refusals(app).at(-1).reason).toMatch(reason);
    for (const part of token.split('.')) expect(app.logLines.join()).not.toContain(part);
  }

  expect(await statusOf(good)).toBe(200);
  expect(refusals(app)).toHaveLength(cases.length);
  expect(refusals(app)[2]).toMatchObject({ iss: provider.issuer, aud: 'other', sub: 's-1' });
});

test('what a refused token claims is logged as short, plain text', async () => {
  const { app, statusFor } = await start();
  await statusFor({ iss: `a\n\u001b[2J\u202e%s${'x'.repeat(5000)}`, aud: [{ level: 60 }, 'b'] });

  const [{ iss, aud }] = refusals(app);
  expect(iss).toMatch(/^a\?\?\[2J\?%sx{1,200}$/);
  expect(aud).toBe('b');
});

test('a flood of refusals is one line in ten seconds, and hides no other reason', async () => {
  const { app, statusOf, statusFor } = await start();
  const flood = async () => {
    await Promise.all(Array.from({ length: 10 }, (_, n) => statusOf(`opaque-${n}`)));
  };

  await flood();
  await statusFor({ aud: 'other' });
  app.jumpTo(app.in(10_000));
  await flood();

  expect(refusals(app).map(({ unlogged }) => unlogged)).toEqual([0, 0, 9]);
});
