import { Writable } from 'node:stream';
import { describe, expect, it } from 'vitest';
import { backUpDatabase } from '../../src/assembly/backups.js';
import { type App, PAST, PASSWORD, startApp, startShop } from '../support/app.js';
import { logIn } from '../support/client.js';
import { createDatabase } from '../support/database.js';
import { withClient } from '../support/postgres-urls.js';
import {
  backUp,
  configFor,
  restore,
  restoreIntoNew,
  rowsOf,
  startFullShop,
} from './backup-support.js';

const HOUR = 3_600_000;

describe('a backup', () => {
  it('brings back every row of every table', async () => {
    const { app, supplier } = await startFullShop();
    supplier.server.closeAllConnections();
    await app.stop();

    const { database, report } = await restoreIntoNew(await backUp(app.database));
    const { installation, ...before } = await rowsOf(app.database);

    const emptyTables = Object.keys(before).filter((table) => before[table].length === 0);
    expect(emptyTables, 'startFullShop must fill every table').toEqual([]);
    expect(await rowsOf(database)).toEqual({ ...before, installation: [expect.any(String)] });
    expect(installation).toHaveLength(1);
    expect(report).toMatchObject({ users: 2, items: 1, orders: 7 });
  });

  it('holds one moment, though an item becomes an order while it is taken', async () => {
    const { app, alice, item } = await startShop();
    const milk = await alice.addItem(item());
    const { database } = app;

    // The lock holds the backup up after its snapshot, and before it has copied any table.
    const bytes = await withClient(database.url, async (blocker) => {
      await blocker.query('begin; lock table rotated_secrets');
      const taking = backUp(database);
      const waiting = `select from pg_stat_activity where datname = current_database()
        and query like 'lock table%' and wait_event_type = 'Lock'`;
      await expect.poll(() => database.query(waiting)).toHaveLength(1);

      await alice.rest('PUT', `/items/${milk.id}`, { expirationDate: PAST });
      await blocker.query('commit');
      return taking;
    });

    expect(await database.query('select from orders')).toHaveLength(1);
    expect((await restoreIntoNew(bytes)).report).toMatchObject({ items: 1, orders: 0 });
  });

  it("keeps dates whatever the server's date style, and leaves others' tables out", async () => {
    const { app, alice, item } = await startShop();
    await alice.addItem(item({ expirationDate: '2041-04-10' }));
    await app.database.query(`
      alter database ${app.database.name} set datestyle = 'SQL, DMY';
      create table ledger (amount int)`);

    const { database } = await restoreIntoNew(await backUp(app.database));

    expect(await database.query('select expires_on::text from items')).toEqual([
      { expires_on: '2041-04-10' },
    ]);
    expect(await rowsOf(database)).not.toHaveProperty('ledger');
  });

  it('blames a full disk, and not the database', async () => {
    const error = Object.assign(new Error('no space left'), { code: 'ENOSPC', syscall: 'write' });
    const full = new Writable({ write: (_, __, done) => done(error) });
    const taking = backUpDatabase(configFor(await createDatabase()), full);

    await expect(taking).rejects.toThrow('Cannot write the backup: no space left.');
  });
});

it('restore waits for a connection that is on its way out', async () => {
  const bytes = await backUp(await createDatabase());
  const database = await createDatabase();
  const looking = `select from pg_stat_activity where datname = current_database()
    and state = 'idle in transaction' and query like 'select from pg_stat_activity%'`;

  const { restoring } = await withClient(database.url, async (leaver) => {
    const restoring = restore(database, bytes);
    await expect.poll(async () => (await leaver.query(looking)).rowCount).toBe(1);
    return { restoring };
  });

  expect(await restoring).toMatchObject({ users: 0 });
});

describe('after a restore', () => {
  it('what was ordered after the backup goes out again under the same id', async () => {
    const { app, alice, supplier, item } = await startShop();
    await alice.addItem(item({ expirationDate: app.in(HOUR) }));
    const bytes = await backUp(app.database);

    app.jumpTo(app.in(HOUR));
    await supplier.received.take(1);
    await app.stop();
    await startApp({ database: (await restoreIntoNew(bytes)).database, now: app.now() });

    const [first, again] = await supplier.received.take(2);
    expect(again.body.orderId).toBe(first.body.orderId);
    expect(again.headers['idempotency-key']).toBe(first.headers['idempotency-key']);
  });

  it('a later restock is a new purchase, under a new id', async () => {
    const { app, alice, supplier, item } = await startShop();
    const buyTwice = async (server: App) => {
      for (let purchase = 0; purchase < 2; purchase += 1) {
        const items = async () => (await alice.at(server.url).rest('GET', '/items')).data;
        const ordered = await alice.at(server.url).subscribe('subscription { ordered { cursor } }');

        server.jumpTo(Date.parse((await items())[0].expirationDate) + 1);
        await ordered.find();
      }
      await server.stop();
    };

    await alice.addItem(item({ expirationDate: app.in(HOUR), shelfLife: 'P7D' }));
    const bytes = await backUp(app.database);
    await buyTwice(app);
    await buyTwice(await startApp({ database: (await restoreIntoNew(bytes)).database }));

    const [first, second, replayed, fresh] = supplier.received.all.map(({ body }) => body.orderId);
    expect(replayed).toBe(first);
    expect(new Set([first, second, fresh]).size).toBe(3);
  });

  it('exactly what the report announced fires, with no wait for a lease', async () => {
    const { app, supplier } = await startFullShop();
    await app.database.query(
      "update orders set next_attempt_at = '2100-01-01' where lease_id is not null",
    );
    const { database, report } = await restoreIntoNew(await backUp(app.database));
    const before = supplier.received.all.length;

    supplier.behaviour = 200;
    await startApp({ database });
    const sent = (await supplier.received.take(before + 1)).slice(before);

    expect(report).toMatchObject({ expiredItems: 0, dueOrders: 1 });
    expect(sent.map(({ body }) => body.itemName)).toEqual(['in-flight']);
  });

  it('tokens still work, new events follow the old, and an earlier cursor is refused', async () => {
    const { app, alice, item } = await startShop();
    await alice.addItem(item());
    const earlier = await alice.ask('{ eventCursor }');

    const { database } = await restoreIntoNew(await backUp(app.database));
    const client = alice.at((await startApp({ database })).url);
    const query = 'subscription ($after: String) { events(after: $after) { __typename } }';

    const refused = client.socket().run(query, { after: earlier }).find();
    await expect(refused).rejects.toMatchObject([{ extensions: { code: 'CURSOR_EXPIRED' } }]);

    const events = await client.subscribe(query, { after: await client.ask('{ eventCursor }') });
    await client.addItem(item());
    expect(await events.find()).toEqual({ __typename: 'ItemAddedEvent' });
  });

  it('a database that a server had merely started on has the data', async () => {
    const source = await startShop();
    const unused = await startApp();
    await unused.anonymous.rest('POST', '/login', { username: 'alice', password: PASSWORD });
    await unused.stop();

    const bytes = await backUp(source.app.database);
    await restore(unused.database, bytes);

    const { url } = await startApp({ database: unused.database });
    const alice = await logIn(url, 'alice', PASSWORD);
    expect(await alice.ask('{ me { id } }')).toEqual(await source.alice.ask('{ me { id } }'));
  });
});
