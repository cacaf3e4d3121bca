import { describe, expect, test } from 'vitest';
import { ROUTES } from '../../src/presentation/rest/routes.js';
import { openApi } from '../support/openapi.js';
import { expectNoneOf, OPEN_FIELDS, startWalk } from '../support/walk.js';

const LOGIN_ONLY = [
  ...['apiTokens', 'createApiToken', 'revokeApiToken', 'changePassword'],
  ...['startSession', 'endSession', 'createInvitation', 'changeMemberRole'],
];
const SECRET_QUERIES = ['signingSecret', 'apiTokens'];

describe('every field and route', () => {
  test('is closed to nobody in particular, unless it was opened on purpose', async () => {
    const { app, fields, routes, stored, before } = await startWalk();

    for (const { kind, name, query } of fields.filter(({ name }) => !OPEN_FIELDS.includes(name))) {
      const { errors } =
        kind === 'subscription'
          ? await (await app.anonymous.subscribeOverSse(query)).find()
          : await app.anonymous.graphql(query);
      expect(errors?.[0].extensions.code, name).toBe('UNAUTHENTICATED');
    }
    for (const { name, call } of routes) {
      expect((await call(app.anonymous)).status, name).toBe(name === 'POST /login' ? 200 : 401);
    }
    expect(await stored()).toEqual(before);
  });

  test("shows and changes nothing of another user's", async () => {
    const { app, fields, routes, stored, before, hers, secrets } = await startWalk();
    const bob = await app.user('bob');
    const start = await bob.ask('{ eventCursor }');

    for (const { name, query } of fields.filter(({ kind }) => kind !== 'subscription')) {
      const { data, errors, code } = await bob.graphql(query);

      expectNoneOf([...hers, ...secrets], [data, errors], name);
      // Proof that the operation ran, and was not refused for its arguments.
      if (name !== 'changePassword') expect(code, name).not.toBe('BAD_USER_INPUT');
    }
    for (const { name, call } of routes.filter(({ name }) => name !== 'POST /login')) {
      expectNoneOf(hers, (await call(bob)).bytes.toString(), name);
    }

    const events = await bob.subscribe(
      `subscription { events(after: "${start}") { cursor item { id name userId } } }`,
    );
    const end = await bob.ask('{ eventCursor }');
    await events.find(({ cursor }) => cursor === end);
    expectNoneOf(hers, events.all, 'events');
    expect(await stored()).toEqual(before);
  });

  test('lets a read-only token change nothing, and read no secret', async () => {
    const { fields, routes, stored, before, secrets, readOnly } = await startWalk();

    for (const { kind, name, query } of fields.filter(
      ({ kind, name }) => kind !== 'subscription' && name !== 'login',
    )) {
      const { data, errors, code } = await readOnly.graphql(query);
      const isClosed = kind === 'mutation' || SECRET_QUERIES.includes(name) || name === 'me';

      expect(code, name).toBe(isClosed ? 'FORBIDDEN' : { invitedTo: 'NOT_FOUND' }[name]);
      expectNoneOf(secrets, [data, errors], name);
    }
    for (const { name, method, call } of routes.filter(({ name }) => name !== 'POST /login')) {
      expect((await call(readOnly)).status, name).toBe(method === 'GET' ? 200 : 403);
    }

    expect(await readOnly.ask('{ me { username timeZone } }')).toEqual({
      username: 'alice',
      timeZone: 'UTC',
    });
    expect(await stored()).toEqual(before);
  });

  test('lets a read-write token do all but invite, and manage roles, tokens and the password', async () => {
    const { fields, readWrite } = await startWalk();
    const refused = [];

    for (const { name, query } of fields.filter(({ kind }) => kind !== 'subscription')) {
      if ((await readWrite.graphql(query)).code === 'FORBIDDEN') refused.push(name);
    }
    expect(refused.sort()).toEqual(LOGIN_ONLY.sort());
  });
});

test('openapi.yaml lists exactly the routes that are served', () => {
  const listed = Object.entries<object>(openApi.paths).flatMap(([path, item]) =>
    Object.keys(item)
      .filter((key) => key !== 'parameters')
      .map((method) => `${method.toUpperCase()} ${path}`),
  );

  expect(listed.sort()).toEqual(ROUTES.map(({ method, path }) => `${method} ${path}`).sort());
});
