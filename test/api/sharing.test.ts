import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { request } from 'node:http';
import { expect, test } from 'vitest';
import { findUser } from '../../src/application/accounts/find-user.js';
import { removeUser } from '../../src/application/accounts/remove-user.js';
import { importItems } from '../../src/application/items/import/import-items.js';
import { actFor, storeFor } from '../../src/application/sharing/act-for.js';
import { DAY } from '../../src/domain/time.js';
import { FUTURE, PASSWORD, startApp, startShop } from '../support/app.js';
import { deskOf } from '../support/destinations.js';
import { ACCEPT, idOf, invite, join, remove, startShared } from '../support/sharing.js';

const STORES = '{ stores { ownerName role } }';
const MEMBERS = '{ members { username role } }';
const EVENTS = 'subscription { events { __typename actor { username } } }';

test('an invitation works once, even for two who bring it at the same moment', async () => {
  const { app, alice } = await startShop();
  const guests = [await app.user('bob'), await app.user('carol')];
  const { code, url } = await invite(alice, 'EDITOR');

  expect(url).toBe(`${app.url}/#/join/${code}`);
  expect(JSON.stringify(await app.database.query('table store_invitations'))).not.toContain(code);
  expect((await alice.graphql(ACCEPT, { code })).code).toBe('CONFLICT');
  expect(await guests[0].ask(`{ invitedTo(code: "${code}") { ownerName role } }`)).toEqual({
    ownerName: 'alice',
    role: 'EDITOR',
  });

  const replies = await Promise.all(guests.map((guest) => guest.graphql(ACCEPT, { code })));
  const winner = replies.findIndex((reply) => !reply.errors);
  const username = ['bob', 'carol'][winner];

  expect(replies[1 - winner].code).toBe('NOT_FOUND');
  expect(await alice.ask(MEMBERS)).toEqual([{ username, role: 'EDITOR' }]);
  expect(await guests[winner].ask(STORES)).toEqual([
    { ownerName: username, role: 'OWNER' },
    { ownerName: 'alice', role: 'EDITOR' },
  ]);
});

test('an invitation ends after a week, when it is withdrawn, and with a new password', async () => {
  const { app, alice } = await startShop();
  const bob = await app.user('bob');
  const isOpen = async ({ code }) =>
    !(await bob.graphql(`{ invitedTo(code: "${code}") { role } }`)).errors;
  const [old, withdrawn] = [await invite(alice, 'VIEWER'), await invite(alice, 'VIEWER')];

  await alice.ask(`mutation { withdrawInvitation(id: "${withdrawn.id}") { id } }`);
  app.jumpTo(app.in(7 * DAY - 60_000));
  const fresh = await invite(alice, 'MANAGER');
  expect([await isOpen(old), await isOpen(withdrawn)]).toEqual([true, false]);

  app.jumpTo(old.expiresAt);
  expect((await bob.graphql(ACCEPT, { code: old.code })).code).toBe('NOT_FOUND');
  expect(await alice.ask('{ invitations { id code } }')).toEqual([{ id: fresh.id, code: null }]);
  expect(
    (await alice.graphql('mutation { createInvitation(role: OWNER) { id } }')).fields,
  ).toHaveProperty('role');

  await alice.ask(
    `mutation { changePassword(currentPassword: "${PASSWORD}", newPassword: "another one") { token } }`,
  );
  expect(await isOpen(fresh)).toBe(false);
});

test('an owner who has not shared is refused like one who does not exist', async () => {
  const { app, alice } = await startShop();
  const bob = await app.user('bob');
  const refusals = new Set();

  for (const ownerId of [await idOf(alice), randomUUID(), 'alice', '']) {
    const { errors, code } = await bob.in(ownerId).graphql('{ items { totalCount } }');
    const { status, body } = await bob.in(ownerId).rest('GET', '/items');

    expect([code, status]).toEqual(['FORBIDDEN', 403]);
    refusals.add(errors[0].message).add(body.message);
  }
  expect(refusals.size).toBe(1);
  expect(await bob.in((await idOf(bob)).toUpperCase()).ask('{ store { role } }')).toEqual({
    role: 'OWNER',
  });
});

test("a member's items are the owner's, in the owner's zone, and events say who did it", async () => {
  const { app, alice, bob, desk } = await startShared('EDITOR');
  await alice.updateSettings({ timeZone: 'Asia/Tokyo' });
  const list = await desk.add({ kind: 'LIST' });
  const events = await alice.subscribe(EVENTS);

  const item = await bob.addItem({ expirationDate: '2041-04-10', destinationId: list.id });
  await alice.rest('PUT', `/items/${item.id}`, { quantity: 2 });
  await deskOf(bob).useUp(item.id);
  await events.until(() => events.all.length === 4);

  expect(item).toMatchObject({ userId: bob.ownerId, expirationDate: '2041-04-10T14:59:59.999Z' });
  expect(events.all).toEqual([
    { __typename: 'ItemAddedEvent', actor: { username: 'bob' } },
    { __typename: 'ItemUpdatedEvent', actor: { username: 'alice' } },
    { __typename: 'ItemExpiredEvent', actor: { username: 'bob' } },
    { __typename: 'OrderedEvent', actor: null },
  ]);
  expect((await bob.in(undefined).rest('GET', '/orders')).data).toEqual([]);

  await removeUser(app.ports, await findUser(app.ports, 'bob'));
  expect(await alice.ask('{ recentEvents(first: 3) { actor { username } } }')).toEqual(
    [null, { username: null }, { username: 'alice' }].map((actor) => ({ actor })),
  );
  expect(await alice.ask(MEMBERS)).toEqual([]);
});

test("removing a member ends their subscriptions and requests on every replica, and not the owner's", async () => {
  const { app, alice, bob, item } = await startShared('VIEWER');
  const replica = await startApp({ database: app.database });
  const far = bob.at(replica.url);
  const [socket, stream] = [await far.subscribe(EVENTS), await far.subscribeOverSse(EVENTS)];
  const own = await far.in(undefined).subscribe(EVENTS);
  const hers = await alice.at(replica.url).subscribe(EVENTS);

  await alice.addItem(item());
  await Promise.all([socket.find(), stream.find()]);
  await remove(alice, bob);

  expect(await socket.closes.find()).toBe(4403);
  expect((await stream.find(({ errors }) => errors)).errors[0].extensions.code).toBe('FORBIDDEN');
  expect((await far.rest('GET', '/items')).status).toBe(403);

  await Promise.all([alice.addItem(item()), bob.in(undefined).addItem(item())]);
  await Promise.all([hers.until(() => hers.all.length === 2), own.find()]);
  expect(socket.all).toHaveLength(1);
});

test('a socket that was opened before its user joined gains nothing that could not be ended', async () => {
  const { app, alice } = await startShop();
  const bob = (await app.user('bob')).in(await idOf(alice));
  const socket = bob.socket();
  await socket.run('{ me { id } }').find();

  await join(alice, bob, 'VIEWER');
  socket.run(EVENTS);

  expect(await socket.closes.find()).toBe(4403);
});

test('a request whose body comes after the removal is refused', async () => {
  const { alice, bob } = await startShared('VIEWER');
  const headers = { ...bob.headers, 'content-type': 'application/json', expect: '100-continue' };
  const slow = request(`${bob.url}/graphql`, { method: 'POST', headers });

  await once(slow, 'continue');
  await remove(alice, bob);
  const [response] = await once(slow.end('{"query":"{ items { totalCount } }"}'), 'response');

  expect(String(await response.toArray())).toContain('FORBIDDEN');
});

test('an import that is under way when its member is removed stores nothing', async () => {
  const { app, alice, bob, desk } = await startShared('EDITOR');
  const destinationId = (await desk.add({ kind: 'LIST' })).id;
  const actor = (await actFor(app.ports, await findUser(app.ports, 'bob'), bob.ownerId!))!;
  const ports = { ...app.ports, store: storeFor(app.ports.store, actor) };

  await remove(alice, bob);

  await expect(
    importItems(ports, actor, { file: Buffer.from(`name,expires\nTea,${FUTURE}`), destinationId }),
  ).rejects.toThrow('member no longer');
  expect(await desk.items()).toEqual([]);
});

test('a role can be changed, a member can leave, and neither touches the other stores', async () => {
  const { app, alice, bob } = await startShared('VIEWER');
  const carol = await app.user('carol');
  const add =
    'mutation { addDestination(input: { name: "List", kind: LIST }) { destination { id } } }';
  await join(carol, bob, 'VIEWER');

  expect((await bob.graphql(add)).errors[0].message).toContain('takes the role MANAGER');
  await alice.ask(
    `mutation { changeMemberRole(userId: "${await idOf(bob)}", role: MANAGER) { member { role } } }`,
  );
  await bob.ask(add);
  await bob.ask(`mutation { leaveStore(ownerId: "${bob.ownerId}") { ownerId } }`);

  expect(await alice.ask(MEMBERS)).toEqual([]);
  expect(await carol.ask(MEMBERS)).toEqual([{ username: 'bob', role: 'VIEWER' }]);
});

test("a member cannot use up the owner's subscriptions or idempotency keys", async () => {
  const { alice, bob, desk } = await startShared('EDITOR', {
    env: { MAX_SUBSCRIPTIONS_PER_USER: '2' },
  });
  const milk = {
    name: 'Milk',
    expirationDate: FUTURE,
    destinationId: (await desk.add({ kind: 'LIST' })).id,
  };
  await Promise.all([bob.subscribe(EVENTS), bob.subscribe(EVENTS)]);
  const hers = await alice.subscribe(EVENTS);

  for (const user of [bob, alice, bob]) {
    await user.rest('POST', '/items', milk, { 'idempotency-key': '1' });
  }

  await hers.until(() => hers.all.length === 2);
  expect(await desk.items()).toHaveLength(2);
});
