import { describe, expect, test } from 'vitest';
import { Client } from '../support/client.js';
import { join, remove } from '../support/sharing.js';
import { expectNoneOf, OPEN_FIELDS, startWalk } from '../support/walk.js';

const words = (text: string) => text.trim().split(/\s+/);

/** What each adds to those above it. A new field must be listed. */
const GAINS = {
  nobody: words(`
    me updateSettings createCalendarUrl revokeCalendarUrl undeliveredNotices dismissNotices
    apiTokens createApiToken revokeApiToken changePassword startSession endSession
    stores invitedTo acceptInvitation leaveStore ${OPEN_FIELDS.join(' ')}`),
  VIEWER: words(`
    store item items categories locations expiryForecast readBarcode readDate exportItems
    exportWorkbook order orders destinations destinationPresets canSendMail eventCursor recentEvents
    events itemExpired itemExpiring ordered orderFailed orderHeld`),
  EDITOR: words(`
    addItem addItems updateItem updateItems deleteItem deleteItems useUpItem renameCategory
    importItems previewImport receiveOrder strikeOffOrder putBackItem`),
  MANAGER: words(`
    approveOrders retryOrder cancelOrder acceptOrder
    addDestination updateDestination deleteDestination testDestination`),
  OWNER: words(`
    members changeMemberRole removeMember invitations createInvitation withdrawInvitation
    signingSecret rotateSigningSecret`),
};

function openTo(role: string) {
  const lists = Object.values(GAINS).slice(0, Object.keys(GAINS).indexOf(role) + 1);
  return lists.flat().sort();
}

/** Tries everything, and gives the names of what was not forbidden. */
async function walk(
  setUp: Awaited<ReturnType<typeof startWalk>>,
  client: Client,
  hidden: string[],
) {
  const { fields, routes, alice } = setUp;
  const start = (await alice.ask('{ eventCursor }')).replace(/(\.\w+)\.\d+\.\d+$/, '$1.0');
  const open = { fields: [] as string[], routes: [] as string[] };

  for (const { name, call } of routes.filter(({ method }) => method === 'GET')) {
    expectNoneOf(hidden, (await call(client)).bytes.toString(), name);
  }

  for (const { kind, name, query } of fields) {
    const reply =
      kind === 'subscription'
        ? await firstOf(client, query.replace(name, `${name}(after: "${start}")`))
        : await client.graphql(query);
    const code = reply.errors?.[0].extensions.code;

    expectNoneOf(hidden, [reply.data, reply.errors], name);
    if (name !== 'changePassword') expect(code, name).not.toBe('BAD_USER_INPUT');
    expect(code, name).not.toBe('INTERNAL_SERVER_ERROR');
    if (code !== 'FORBIDDEN') open.fields.push(name);
  }

  for (const { name, method, call } of routes.filter(({ name }) => name !== 'POST /login')) {
    const { status, bytes } = await call(client);

    expectNoneOf(hidden, bytes.toString(), name);
    if (status !== 403) open.routes.push(method);
  }
  return { fields: open.fields.sort(), methods: [...new Set(open.routes)].sort() };
}

/** The first result, which for a type of which she has no event is the refusal or nothing. */
async function firstOf(client: Client, query: string) {
  const socket = client.socket();
  const results = socket.run(query);
  const first = results.find().then(
    (data) => ({ data, errors: undefined }),
    (errors) => ({ data: undefined, errors }),
  );

  if (!query.includes('itemExpiring')) return first;
  const later = socket.run('{ __typename }').find();
  return Promise.race([first, later.then(() => ({ data: undefined, errors: undefined }))]);
}

describe('every field and route', () => {
  test('is listed under a role', async () => {
    const { fields } = await startWalk();
    expect(fields.map(({ name }) => name).sort()).toEqual(openTo('OWNER'));
  });

  test.each(['VIEWER', 'EDITOR', 'MANAGER'])(
    "gives a %s their role's share, and nothing that is the owner's alone",
    async (role) => {
      const setUp = await startWalk({ isForMember: true });
      const { app, alice, secrets, urlKey, account, stored, before } = setUp;
      const bob = await join(alice, await app.user('bob'), role);

      expect(await walk(setUp, bob, [...secrets, urlKey])).toEqual({
        fields: openTo(role),
        methods: role === 'VIEWER' ? ['GET'] : ['DELETE', 'GET', 'POST', 'PUT'],
      });
      expect(await account()).toEqual(before[0]);
      if (role === 'VIEWER') expect(await stored()).toEqual(before);
      expect((await bob.ask('{ me { timeZone } }')).timeZone).toBe('Asia/Tokyo');
    },
  );

  test('is closed to a removed member, who keeps their own account', async () => {
    const setUp = await startWalk({ isForMember: true });
    const { app, alice, secrets, hers, stored, before } = setUp;
    const bob = await join(alice, await app.user('bob'), 'MANAGER');

    await bob.ask('{ items { totalCount } }');
    await remove(alice, bob);

    expect(await walk(setUp, bob, [...secrets, ...hers])).toEqual({
      fields: openTo('nobody'),
      methods: [],
    });
    expect(await stored()).toEqual(before);
  });

  test.each([
    ['READ_ONLY', 'MANAGER'],
    ['READ_WRITE', 'VIEWER'],
  ])('lets a %s token of a %s only read', async (access, role) => {
    const setUp = await startWalk({ isForMember: true });
    const bob = await join(setUp.alice, await setUp.app.user('bob'), role);
    const { token } = await bob.ask(
      `mutation { createApiToken(name: "x", access: ${access}) { token } }`,
    );

    const { fields, methods } = await walk(
      setUp,
      new Client(bob.url, token, bob.ownerId),
      setUp.secrets,
    );

    expect(fields.filter((name) => !GAINS.nobody.includes(name))).toEqual(GAINS.VIEWER.toSorted());
    expect(methods).toEqual(['GET']);
    expect(await setUp.stored()).toEqual(setUp.before);
  });
});
