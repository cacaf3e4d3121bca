import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { startApp } from '../support/app.js';

const QUERY = '{ isDemo }';
const extensions = {
  persistedQuery: { version: 1, sha256Hash: createHash('sha256').update(QUERY).digest('hex') },
};

async function send(url: string, method: string, accept: string, params: Record<string, unknown>) {
  const search = new URLSearchParams(
    Object.entries(params).map(([name, it]) => [
      name,
      typeof it === 'string' ? it : JSON.stringify(it),
    ]),
  );
  const response = await fetch(`${url}/graphql${method === 'GET' ? `?${search}` : ''}`, {
    method,
    headers: { accept, 'content-type': 'application/json' },
    body: method === 'GET' ? undefined : JSON.stringify(params),
  });

  return { status: response.status, body: await response.json() };
}

test("a persisted query's hash gets the answer that makes Apollo send the text, which is run", async () => {
  const { url } = await startApp();
  const error = {
    message: 'PersistedQueryNotSupported',
    extensions: { code: 'PERSISTED_QUERY_NOT_SUPPORTED' },
  };

  for (const method of ['POST', 'GET']) {
    for (const accept of ['*/*', 'application/graphql-response+json,application/json;q=0.9']) {
      const ask = (params: Record<string, unknown>) => send(url, method, accept, params);

      expect(await ask({ extensions })).toEqual({ status: 200, body: { errors: [error] } });
      expect(await ask({ extensions, query: QUERY })).toEqual({
        status: 200,
        body: { data: { isDemo: false } },
      });
      expect(await ask({ extensions: { other: 1 } })).toMatchObject({
        status: 400,
        body: { errors: [{ extensions: { code: 'BAD_USER_INPUT' } }] },
      });
    }
  }
});

test("CORS allows the headers that Apollo's clients add", async () => {
  const origin = 'https://pantry.example';
  const { url } = await startApp({ env: { CORS_ORIGINS: origin } });
  const { headers } = await fetch(`${url}/graphql`, { method: 'OPTIONS', headers: { origin } });

  expect(headers.get('access-control-allow-headers')!.toLowerCase().split(', ')).toEqual(
    expect.arrayContaining([
      'accept',
      'apollographql-client-name',
      'apollographql-client-version',
      'apollographql-library-name',
      'apollographql-library-version',
      'apollo-require-preflight',
      'x-apollo-operation-id',
      'x-apollo-operation-name',
    ]),
  );
});
