import { createHash, generateKeyPairSync, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { SignJWT } from 'jose';
import Provider from 'oidc-provider';
import { onTestFinished } from 'vitest';

export const CLIENT_ID = 'autostore-web';
export const AUDIENCE = 'https://autostore.example/api';

function newKey() {
  const { privateKey } = generateKeyPairSync('ec', { namedCurve: 'P-256' });
  return { ...privateKey.export({ format: 'jwk' }), kid: randomUUID(), alg: 'ES256' };
}

/**
 * A real OpenID provider on loopback. Its login form takes any name and password.
 * @param claims What the access tokens of each account carry besides the usual.
 */
export async function startProvider(claims: Record<string, object> = {}) {
  const server = createServer((request, response) => handle(request, response));

  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());

  const issuer = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const keys = [newKey()];
  let redirectUri = `${issuer}/callback`;

  const configure = () =>
    new Provider(issuer, {
      jwks: { keys },
      cookies: { keys: ['only for tests'] },
      clients: [
        {
          client_id: CLIENT_ID,
          redirect_uris: [redirectUri],
          token_endpoint_auth_method: 'none',
          id_token_signed_response_alg: 'ES256',
        },
      ],
      clientBasedCORS: () => true,
      findAccount: (_, accountId) => ({ accountId, claims: () => ({ sub: accountId }) }),
      extraTokenClaims: (_, token) => claims[token.accountId],
      ttl: { AccessToken: 600, IdToken: 600, Interaction: 600, Session: 600, Grant: 600 },
      features: {
        resourceIndicators: {
          defaultResource: () => AUDIENCE,
          useGrantedResource: () => true,
          getResourceServerInfo: (_, audience) => ({
            scope: 'profile',
            audience,
            accessTokenFormat: 'jwt',
            jwt: { sign: { alg: 'ES256' } },
          }),
        },
      },
    }).callback();
  let handle = configure();

  return {
    issuer,
    server,
    /** The settings that make AutoStore accept this provider's tokens. */
    env: { OIDC_ISSUER: issuer, OIDC_AUDIENCE: AUDIENCE },
    logIn: (account: string, resource = AUDIENCE) =>
      runCodeFlow(issuer, redirectUri, account, resource),

    /** A token in another provider's shape, signed with this one's key. */
    sign: (claims: object) =>
      new SignJWT({ iss: issuer, aud: AUDIENCE, sub: 's-1', exp: 2 ** 32, ...claims })
        .setProtectedHeader({ alg: 'ES256', typ: 'JWT', kid: keys[0].kid })
        .sign({ ...keys[0] }),

    /** Signs with a new key from now on. The old one stays published. */
    rotateKey() {
      keys.unshift(newKey());
      handle = configure();
    },

    /** For a browser, which must be sent back to the web page. */
    redirectTo(url: string) {
      redirectUri = url;
      handle = configure();
    },
  };
}

/** Goes through the login and consent forms as a browser would, and redeems the code. */
async function runCodeFlow(issuer: string, redirectUri: string, login: string, resource: string) {
  const cookies = new Map<string, string>();
  const verifier = randomUUID() + randomUUID();
  const client = { client_id: CLIENT_ID, redirect_uri: redirectUri, resource };

  const visit = async (url: string, form?: Record<string, string>) => {
    const response = await fetch(url, {
      method: form ? 'POST' : 'GET',
      body: form && new URLSearchParams(form),
      headers: { cookie: [...cookies.values()].join('; ') },
      redirect: 'manual',
    });

    for (const header of response.headers.getSetCookie()) {
      cookies.set(header.split('=')[0], header.split(';')[0]);
    }
    return new URL(response.headers.get('location')!, issuer).href;
  };

  const request = new URLSearchParams({
    ...client,
    response_type: 'code',
    scope: 'openid profile',
    code_challenge: createHash('sha256').update(verifier).digest('base64url'),
    code_challenge_method: 'S256',
  });
  let next = await visit(`${issuer}/auth?${request}`);
  next = await visit(await visit(next, { prompt: 'login', login, password: 'any' }));
  next = await visit(await visit(next, { prompt: 'consent' }));

  const code = new URL(next).searchParams.get('code')!;
  const response = await fetch(`${issuer}/token`, {
    method: 'POST',
    body: new URLSearchParams({
      ...client,
      grant_type: 'authorization_code',
      code,
      code_verifier: verifier,
    }),
  });

  const { access_token: accessToken, id_token: idToken } = await response.json();
  return { accessToken, idToken };
}
