import { randomBytes } from 'node:crypto';
import type pg from 'pg';
import type { Store, Stores } from '../../application/ports/store.js';
import { SetupError } from '../../domain/errors.js';
import { SECOND } from '../../domain/time.js';
import { PostgresApiTokenStore } from './accounts/api-token-store.js';
import { PostgresIdempotencyStore } from './accounts/idempotency-store.js';
import { PostgresLoginFailureStore } from './accounts/login-failure-store.js';
import { PostgresLoginSessionStore } from './accounts/login-session-store.js';
import { PostgresSecretStore } from './accounts/secret-store.js';
import { PostgresUserStore } from './accounts/user-store.js';
import { PostgresRestoreStore } from './backup/restore-store.js';
import { type DatabaseAddress, withFirstConnection } from './connection/connect.js';
import { hasOtherProcesses } from './connection/other-processes.js';
import { ACQUIRE_TIMEOUT, Pool, type PoolLimits } from './connection/pool.js';
import { PoolShares } from './connection/pool-shares.js';
import type { Connections, Session } from './connection/session.js';
import { ControlConnection } from './control/control-connection.js';
import { DatabaseClock } from './control/database-clock.js';
import { PostgresDestinationStore } from './destinations/destination-store.js';
import type { Role } from './embedded/folder-lock.js';
import { newEventEpoch } from './events/epoch.js';
import { PostgresEventStore } from './events/event-store.js';
import { PostgresHousekeeping } from './housekeeping/housekeeping.js';
import { ItemCounts } from './items/item-counts.js';
import { postgresItemStore } from './items/item-store.js';
import { migrate } from './migrations/migrate.js';
import { PostgresNoticeStore } from './orders/notice-store.js';
import { PostgresOrderStore } from './orders/order-store.js';
import { postgresOutbox } from './outbox/outbox.js';
import { PostgresInvitationStore } from './sharing/invitation-store.js';
import { PostgresMemberStore } from './sharing/member-store.js';

/** Its statements are all short, and one that never ended would stop its job for good. */
const SCHEDULER_POOL = { size: 6, replyTimeout: 15 * SECOND };
const JWT_SECRET_BYTES = 32;

export interface Database {
  store: Store;
  /** Has connections of its own, so that no amount of API traffic makes an order late. */
  schedulerStore: Store;
  clock: DatabaseClock;
  control: ControlConnection;
  /** For when the operator sets none. */
  jwtSecret: string;
  close(): Promise<void>;
}

interface Installation {
  jwtSecret: string;
  eventEpoch: string;
}

/** Connects, migrates, and sets the clock. */
export async function openDatabase(
  address: DatabaseAddress,
  poolSize: number,
  role: Role = 'server',
): Promise<Database> {
  const { facts, installation } = await withFirstConnection(address, async (client, facts) => {
    await migrate(client, role === 'command' ? () => refuseUnderOldServer(client) : undefined);
    return { facts, installation: await install(client) };
  });

  const clock = new DatabaseClock();
  const control = new ControlConnection(address, facts, clock, () =>
    pools.forEach((pool) => pool.severAll()),
  );
  const openPool = (limits: PoolLimits): Pool =>
    new Pool(address, facts, limits, (signal) => control.signal(signal));
  const pools = [openPool({ size: poolSize }), openPool(SCHEDULER_POOL)] as const;
  const counts = new ItemCounts();

  const storeOn = (pool: Pool, { size }: PoolLimits): Store => {
    const perOwner = Math.ceil(size / 2);
    const shares = new PoolShares(pool, { perOwner, maxWait: ACQUIRE_TIMEOUT });

    const through = (connections: Connections): Store => ({
      ...storesOn(connections, installation, counts),
      transaction: (work) =>
        connections.transaction((session) =>
          work(storesOn({ ...session, actorId: connections.actorId }, installation, counts)),
        ),
      forOwner: (ownerId, actorId) => through({ ...shares.of(ownerId), actorId }),
    });
    return through(pool);
  };

  await control.checkDatabase();
  return {
    store: storeOn(pools[0], { size: poolSize }),
    schedulerStore: storeOn(pools[1], SCHEDULER_POOL),
    clock,
    control,
    jwtSecret: installation.jwtSecret,
    async close() {
      await control.close();
      // Whatever is still running has had its time, and would keep the pools from closing.
      for (const pool of pools) pool.severAll();
      await Promise.all(pools.map((pool) => pool.close()));
    },
  };
}

/** An upgrade shuts the old server out, and a command would send no orders in its place. */
async function refuseUnderOldServer(client: pg.Client): Promise<void> {
  if (!(await hasOtherProcesses(client))) return;

  throw new SetupError(
    'An earlier release of AutoStore seems to be using the database, and this command would upgrade ' +
      'it. Nothing was changed. Stop that one, and start "autostore serve" from this release.',
  );
}

/** The first process to start makes the installation's secrets. */
async function install(client: pg.Client): Promise<Installation> {
  await client.query('insert into installation values (1, $1, $2, 0) on conflict do nothing', [
    randomBytes(JWT_SECRET_BYTES).toString('base64url'),
    newEventEpoch(),
  ]);

  const { rows } = await client.query(
    'select jwt_secret as "jwtSecret", event_epoch as "eventEpoch" from installation',
  );
  return rows[0] as Installation;
}

function storesOn(session: Session, installation: Installation, counts: ItemCounts): Stores {
  return {
    items: postgresItemStore(session, counts),
    orders: new PostgresOrderStore(session),
    notices: new PostgresNoticeStore(session),
    outbox: postgresOutbox(session),
    destinations: new PostgresDestinationStore(session),
    restores: new PostgresRestoreStore(session),
    events: new PostgresEventStore(session, installation.eventEpoch),
    users: new PostgresUserStore(session),
    apiTokens: new PostgresApiTokenStore(session),
    sessions: new PostgresLoginSessionStore(session),
    members: new PostgresMemberStore(session),
    invitations: new PostgresInvitationStore(session),
    secrets: new PostgresSecretStore(session),
    loginFailures: new PostgresLoginFailureStore(session),
    idempotency: new PostgresIdempotencyStore(session),
    housekeeping: new PostgresHousekeeping(session),
  };
}
