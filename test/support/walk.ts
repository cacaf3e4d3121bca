import { type GraphQLField, getNamedType, isLeafType } from 'graphql';
import { expect } from 'vitest';
import { schema } from '../../src/presentation/graphql/schema.js';
import { ROUTES } from '../../src/presentation/rest/routes.js';
import { PASSWORD, PAST, startShop } from './app.js';
import { Client } from './client.js';
import { deskOf } from './destinations.js';
import { idOf, invite, join } from './sharing.js';

const BARCODE = '4012345678901';

export const OPEN_FIELDS = ['login', 'openIdLogin', 'isDemo'];

/** Alice has one of everything, and each has "private" in it. */
export async function startWalk({ isForMember = false } = {}) {
  const { app, alice, item, supplier } = await startShop();
  const failed = await alice.subscribe('subscription { orderFailed { cursor } }');
  const mint = (access: string) =>
    alice.ask(
      `mutation { createApiToken(name: "private", access: ${access}) { token apiToken { id } } }`,
    );

  const orderUrl = `${supplier.origin}/url-key?url-key`;

  supplier.behaviour = ({ path, response }) => response.writeHead(410).end(`Nothing at ${path}`);
  const kept = await alice.addItem(
    item({ name: 'private', category: 'private', location: 'private', sku: BARCODE, orderUrl }),
  );
  const { orderId } = await alice.addItem(
    item({ name: 'private', expirationDate: PAST, orderUrl }),
  );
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

  const carolId = await idOf(await join(alice, await app.user('carol'), 'VIEWER'));
  const invitation = await invite(alice, 'VIEWER');

  // A member may send only to her destinations, and a stranger to none of them.
  const [field, target] = isForMember ? ['destinationId', list.id] : ['orderUrl', supplier.url];
  const input = `{ name: "Eggs", expirationDate: "2041-01-01", ${field}: "${target}" }`;
  const csv = `id,name,expirationDate,${field}\n${kept.id},Eggs,2041-01-01,${target}\n`;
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
    previewImport: `file: "${btoa(csv.replace('\n', `\n${`,Tea,2041-01,${target}\n`.repeat(5)}`))}"`,
    recentEvents: 'first: 100',
    createInvitation: 'role: MANAGER',
    withdrawInvitation: `id: "${invitation.id}"`,
    invitedTo: 'code: "a guess"',
    acceptInvitation: 'code: "a guess"',
    changeMemberRole: `userId: "${carolId}", role: MANAGER`,
    removeMember: `userId: "${carolId}"`,
    leaveStore: `ownerId: "${carolId}"`,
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
        ['GET', 'DELETE'].includes(method)
          ? undefined
          : (bodies[`${method} ${path}`] ?? item({ orderUrl: undefined, [field]: target })),
      ),
  }));

  const rows = (query: string) => app.database.query(`${query} order by 1, 2`, [kept.userId]);

  /** What is hers alone, whoever else is in her store. */
  const account = () =>
    Promise.all([
      rows('select * from users where id = $1'),
      rows('select id, access from api_tokens where user_id = $1'),
      rows('select * from rotated_secrets where user_id = $1'),
      rows(`select * from store_members where owner_id = $1 and user_id = '${carolId}'`),
      rows('select * from store_invitations where owner_id = $1'),
    ]);
  const stored = () =>
    Promise.all([
      account(),
      ...['items', 'orders', 'destinations', 'known_items'].map((table) =>
        rows(`select * from ${table} where user_id = $1`),
      ),
    ]);

  return {
    app,
    alice,
    account,
    fields,
    routes,
    stored,
    before: await stored(),
    secrets: [
      secret.current,
      user.calendarUrl,
      `${supplier.url}/private`,
      'hidden-',
      invitation.code,
    ],
    urlKey: 'url-key',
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

export function expectNoneOf(values: string[], reply: unknown, label: string) {
  expect(
    values.filter((value) => JSON.stringify(reply).includes(value)),
    label,
  ).toEqual([]);
}
