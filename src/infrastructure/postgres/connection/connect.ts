import pg from 'pg';
import { SetupError } from '../../../domain/errors.js';
import { DAY, SECOND } from '../../../domain/time.js';
import { adviceFor } from './connect-advice.js';
import { translateDatabaseError } from './database-errors.js';
import { type DatabaseUrl, readDatabaseUrl } from './database-url.js';
import { tlsConfig } from './tls-config.js';

/** A paused database takes some 15 s to wake. Once in use it stays awake, and silence is an outage. */
const CONNECT_TIMEOUT = {
  first: { usual: 30 * SECOND, longest: DAY },
  // One attempt that never ended would keep a process from ever recovering.
  later: { usual: 3 * SECOND, longest: 30 * SECOND },
};
/** The system's own default is two hours. */
const KEEP_ALIVE_DELAY = 10 * SECOND;
const OLDEST_VERSION = 15;
const VERSION_NUMBER_SCALE = 10_000;

/** Where a database is, and how to log in to it. */
export type DatabaseAddress = Pick<
  pg.ClientConfig,
  'connectionString' | 'host' | 'port' | 'user' | 'database' | 'ssl'
>;

type Turn = keyof typeof CONNECT_TIMEOUT;
type ClientConfig = pg.ClientConfig & { connectionTimeoutMillis: number };

/** Every connection is made from this, so that all read DATABASE_URL alike. */
export function clientConfig(address: DatabaseAddress, turn: Turn = 'later'): ClientConfig {
  const url = address.connectionString ? readDatabaseUrl(address.connectionString) : undefined;
  const { usual, longest } = CONNECT_TIMEOUT[turn];

  return {
    ...address,
    ...(url && urlConfig(url)),
    application_name: 'autostore',
    connectionTimeoutMillis: Math.min(url?.connectTimeout ?? usual, longest),
    keepAlive: true,
    keepAliveInitialDelayMillis: KEEP_ALIVE_DELAY,
  };
}

function urlConfig({ connectionString, tls }: DatabaseUrl): pg.ClientConfig {
  const plain = { connectionString, ssl: false };
  // The host may also come from a parameter or from PGHOST. This client is never connected.
  const { host } = new pg.Client(plain);

  // PostgreSQL has no TLS on a Unix socket, and psql does not ask for it there.
  return tls === null || host.startsWith('/') ? plain : { ...plain, ...tlsConfig(tls, host) };
}

export async function connect(address: DatabaseAddress, turn?: Turn): Promise<pg.Client> {
  const client = new pg.Client(clientConfig(address, turn));

  // The query under way, or the next one, fails too. Unheard, this event would end the process.
  client.on('error', () => undefined);
  await client.connect();
  return client;
}

export interface ServerFacts {
  /** Behind PgBouncer or the like, a session keeps nothing from one transaction to the next. */
  isPooled: boolean;
}

/** Lends the first connection to a database, and explains what is wrong if it cannot be used. */
export async function withFirstConnection<Result>(
  address: DatabaseAddress,
  work: (client: pg.Client, facts: ServerFacts) => Promise<Result>,
): Promise<Result> {
  const client = await connect(address, 'first').catch((error: NodeJS.ErrnoException) => {
    throw error instanceof SetupError ? error : cannotConnect(address, error);
  });

  try {
    return await work(client, await inspect(client));
  } catch (error) {
    if (error instanceof SetupError) throw error;
    if (!(error instanceof pg.DatabaseError)) throw translateDatabaseError(error);
    throw new SetupError(`The database cannot be used: ${error.message}.`);
  } finally {
    await client.end();
  }
}

function cannotConnect(
  { connectionString }: DatabaseAddress,
  error: NodeJS.ErrnoException,
): SetupError {
  const what = connectionString ? 'DATABASE_URL' : 'the embedded database';
  const advice = connectionString && adviceFor(error, readDatabaseUrl(connectionString).tls);
  const failure = `Cannot connect to ${what}: ${error.message.trim() || error.code}.`;

  return new SetupError(advice ? `${failure} ${advice}` : failure);
}

interface ServerRow {
  version: number;
  encoding: string;
  dateStyle: string;
  isolation: string;
  pid: number;
}

async function inspect(client: pg.Client): Promise<ServerFacts> {
  const { rows } = await client.query(`
    select current_setting('server_version_num')::int as version,
           current_setting('server_encoding') as encoding,
           current_setting('DateStyle') as "dateStyle",
           current_setting('default_transaction_isolation') as isolation,
           pg_backend_pid() as pid`);
  const { version, encoding, dateStyle, isolation, pid } = rows[0] as ServerRow;

  const major = Math.floor(version / VERSION_NUMBER_SCALE);
  if (major < OLDEST_VERSION) {
    throw new SetupError(`DATABASE_URL is PostgreSQL ${major}. Use ${OLDEST_VERSION} or later.`);
  }
  if (encoding !== 'UTF8' && encoding !== 'SQL_ASCII') {
    throw new SetupError(`The database's encoding is ${encoding}. Create it with ENCODING 'UTF8'.`);
  }

  // A pooler makes up the process id that it greets a client with.
  const isPooled = pid !== (client as pg.Client & { processID?: number }).processID;

  if (isPooled && !dateStyle.startsWith('ISO')) throw mustBeSet('DateStyle', dateStyle, 'ISO');
  if (isPooled && isolation !== 'read committed') {
    throw mustBeSet('default_transaction_isolation', isolation, 'read committed');
  }
  return { isPooled };
}

function mustBeSet(setting: string, actual: string, needed: string): SetupError {
  return new SetupError(
    `The database's ${setting} is "${actual}", and cannot be changed through a pooler. ` +
      `Run ALTER ROLE CURRENT_USER SET ${setting} = '${needed}', and restart the pooler.`,
  );
}

/** Drops a connection without waiting for the other end, and fails the query that it is running. */
export function sever(client: pg.Client): void {
  client.connection.stream.destroy();
}
