import { type GraphQLField, getNamedType, isLeafType } from 'graphql';
import { describe, expect, test } from 'vitest';
import { schema } from '../../src/presentation/graphql/schema.js';
import { ROUTES } from '../../src/presentation/rest/routes.js';
import { PASSWORD, PAST, startShop } from '../support/app.js';
import { Client } from '../support/client.js';
import { deskOf } from '../support/destinations.js';
import { openApi } from '../support/openapi.js';

const BARCODE = '4012345678901';
const OPEN_FIELDS = ['login', 'openIdLogin', 'isDemo'];
const LOGIN_ONLY = ['apiTokens', 'createApiToken', 'revokeApiToken', 'changePassword'];
const SECRET_QUERIES = ['signingSecret', 'apiTokens'];

/** Alice has one of everything, and each has "private" in it. */
async function setUp() {
  const { app, alice, item, supplier } = await startShop();
  const failed = await alice.subscribe('subscription { orderFailed { cursor } }');
  const mint = (access: string) =>
    alice.ask(
      `mutation { createApiToken(name: "private", access: ${access}) { token apiToken { id } } }`,
    );

  supplier.behaviour = 410;
  const kept = await alice.addItem(
    item({ name: 'private', category: 'private', location: 'private', sku: BARCODE }),
  );
  const { orderId } = await alice.addItem(item({ name: 'private', expirationDate: PAST }));
  await failed.find();
  const desk = deskOf(alice);
  const shop = await desk.add({
    name: 'private',
    kind: 'HTTP',
    url: `${supplier.url}/hidden-path`,
    headers: [{ name: 'X-Key', value: 'hidden-key' }],
    needsApproval: true,
  });
  const list = await desk.add({ name: 'private list', kind: 'LIST' });
  const held = await desk.order(shop.id, { name: 'private' });
  const awaited = await desk.order(list.id, { name: 'private', sku: BARCODE });
  await expect.poll(async () => (await alice.order(awaited)).isAwaited).toBe(true);
  await expect
    .poll(() => app.database.query('select from orders where untold_since is not null'))
    .toEqual([]);

  await alice.updateSettings({ notifyUrl: `${supplier.url}/private` });
  const { user } = await alice.ask('mutation { createCalendarUrl { user { calendarUrl } } }');
  const secret = await alice.ask(`{ signingSecret(url: "${supplier.url}") { current } }`);
  const [readOnly, readWrite] = [await mint('READ_ONLY'), await mint('READ_WRITE')];

  const input = `{ name: "Eggs", expirationDate: "2041-01-01", orderUrl: "${supplier.url}" }`;
  const csv = `id,name,expirationDate,orderUrl\n${kept.id},Eggs,2041-01-01,${supplier.url}\n`;
  const [itemId, order] = [`id: "${kept.id}"`, `id: "${orderId}"`];

  /** Arguments that are valid, and aim at what is Alice's. A new field that needs any must be added. */
  const argumentsOf = {
    item: itemId,
    order,
    signingSecret: `url: "${supplier.url}"`,
    expiryForecast: 'weeks: 1',
    login: 'username: "alice", password: "a guess"',
    addItem: `input: ${input}`,
    addItems: `inputs: [${input}]`,
    updateItem: `${itemId}, input: { name: "Eggs" }`,
    deleteItem: itemId,
    updateItems: `ids: ["${kept.id}"], input: { name: "Eggs" }`,
    deleteItems: `ids: ["${kept.id}"]`,
    readDate: 'text: "03/2041"',
    readBarcode: `code: "${BARCODE}"`,
    retryOrder: order,
    cancelOrder: order,
    acceptOrder: order,
    putBackItem: `orderId: "${orderId}", expirationDate: "2041-01-01"`,
    approveOrders: `ids: ["${held}"]`,
    receiveOrder: `id: "${awaited}"`,
    strikeOffOrder: `id: "${awaited}"`,
    useUpItem: itemId,
    addDestination: 'input: { name: "Mine", kind: LIST }',
    updateDestination: `id: "${shop.id}", input: { name: "Ours" }`,
    testDestination: `id: "${shop.id}"`,
    deleteDestination: `id: "${shop.id}", moveTo: "${list.id}"`,
    updateSettings: 'input: { timeZone: "Asia/Tokyo" }',
    renameCategory: 'from: "private", to: "public"',
    importItems: `file: "${btoa(csv)}"`,
    // It shows the first rows as they were sent, so the one with her id stands further down.
    previewImport: `file: "${btoa(csv.replace('\n', `\n${`,Tea,2041-01,${supplier.url}\n`.repeat(5)}`))}"`,
    rotateSigningSecret: `url: "${supplier.url}"`,
    createApiToken: 'name: "mine", access: READ_WRITE',
    revokeApiToken: `id: "${readOnly.apiToken.id}"`,
    changePassword: 'currentPassword: "a guess", newPassword: "something else"',
  };

  const roots = {
    query: schema.getQueryType()!,
    mutation: schema.getMutationType()!,
    subscription: schema.getSubscriptionType()!,
  };
  const fields = Object.entries(roots).flatMap(([kind, type]) =>
    Object.values(type.getFields()).map((field) => {
      const args = argumentsOf[field.name] ? `(${argumentsOf[field.name]})` : '';
      return {
        kind,
        name: field.name,
        query: `${kind} { ${field.name}${args} ${everythingOf(field)} }`,
      };
    }),
  );

  const bodies = {
    'POST /login': { username: 'alice', password: PASSWORD },
    'POST /items/import': csv,
  };
  const routes = ROUTES.map(({ method, path }) => ({
    name: `${method} ${path}`,
    method,
    call: (client: Client) =>
      client.rest(
        method,
        path.replace('{id}', kept.id),
        ['GET', 'DELETE'].includes(method) ? undefined : (bodies[`${method} ${path}`] ?? item()),
      ),
  }));

  const stored = () =>
    Promise.all(
      ['items', 'orders', 'rotated_secrets', 'destinations']
        .map((table) =>
          app.database.query(`select * from ${table} where user_id = $1`, [kept.userId]),
        )
        .concat(
          app.database.query('select * from users where id = $1', [kept.userId]),
          app.database.query('select id from api_tokens where user_id = $1 order by id', [
            kept.userId,
          ]),
        ),
    );

  return {
    app,
    fields,
    routes,
    stored,
    before: await stored(),
    secrets: [secret.current, user.calendarUrl, `${supplier.url}/private`, 'hidden-'],
    hers: ['private', kept.id, kept.userId, orderId, held, awaited],
    readOnly: new Client(app.url, readOnly.token),
    readWrite: new Client(app.url, readWrite.token),
  };
}

/** Selects all that a field can give. */
function everythingOf(field: GraphQLField<unknown, unknown>): string {
  const type = getNamedType(field.type);
  if (isLeafType(type) || !('getFields' in type)) return '';

  const inner = Object.values(type.getFields()) as GraphQLField<unknown, unknown>[];
  return `{ ${inner.map((it) => `${it.name} ${everythingOf(it)}`).join(' ')} }`;
}

function expectNoneOf(values: string[], reply: unknown, label: string) {
  expect(
    values.filter((value) => JSON.stringify(reply).includes(value)),
    label,
  ).toEqual([]);
}

describe('every field and route', () => {
  test('is closed to nobody in particular, unless it was opened on purpose', async () => {
    const { app, fields, routes, stored, before } = await setUp();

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
    const { app, fields, routes, stored, before, hers, secrets } = await setUp();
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
    const { fields, routes, stored, before, secrets, readOnly } = await setUp();

    for (const { kind, name, query } of fields.filter(
      ({ kind, name }) => kind !== 'subscription' && name !== 'login',
    )) {
      const { data, errors, code } = await readOnly.graphql(query);
      const isClosed = kind === 'mutation' || SECRET_QUERIES.includes(name) || name === 'me';

      expect(code, name).toBe(isClosed ? 'FORBIDDEN' : undefined);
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

  test('lets a read-write token do all but manage tokens and the password', async () => {
    const { fields, readWrite } = await setUp();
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
