import { onTestFinished } from 'vitest';
import { startServer } from '../../src/app.js';
import { addUser } from '../../src/application/accounts/add-user.js';
import { readConfig } from '../../src/config.js';
import { scryptPasswords } from '../../src/infrastructure/auth/scrypt-passwords.js';
import { Client, logIn } from './client.js';
import { createDatabase, type OnFinished, type TestDatabase } from './database.js';
import { startSupplier } from './supplier.js';

export const PASSWORD = 'correct horse';
export const PAST = '2020-01-15T00:00:00Z';
export const FUTURE = '2041-04-10T14:00:00.000Z';

/** The real hash, at a cost that does not slow every test down. */
const passwords = scryptPasswords({ N: 16, r: 1, p: 1 });

export interface AppOptions {
  /** Settings, as an operator would give them. */
  env?: Record<string, string>;
  demo?: boolean;
  /** For a replica, or a restart. */
  database?: TestDatabase;
  /** Where its clock starts. It runs on from there. */
  now?: string | number;
  /** For a server that outlives one test. */
  onFinished?: OnFinished;
}

export type App = Awaited<ReturnType<typeof startApp>>;

/** The real assembly, in this process, on a database of its own and with a clock that can be set. */
export async function startApp({ env, demo = false, now, ...options }: AppOptions = {}) {
  const { onFinished = onTestFinished } = options;
  const database = options.database ?? (await createDatabase({ onFinished }));
  const logLines: string[] = [];
  let shift = now === undefined ? 0 : new Date(now).getTime() - Date.now();

  const settings = {
    PORT: '0',
    DATABASE_URL: database.url,
    ORDER_ALLOW_NETWORKS: '127.0.0.1',
    // Tokens outlast any jump of the clock, unless a test says otherwise.
    JWT_EXPIRATION: '3650d',
    SESSION_EXPIRATION: '3650d',
    ...env,
  };
  const server = await startServer(readConfig(settings, { demo }), {
    passwords,
    clock: (clock) => ({ now: () => new Date(clock.now().getTime() + shift) }),
    logStream: { write: (line) => void logLines.push(line) },
  });
  onFinished(() => server.stop());

  const { ports, localUrl: url } = server;

  return {
    url,
    ports,
    database,
    logLines,
    anonymous: new Client(url),
    stop: () => server.stop(),
    now: () => ports.clock.now().getTime(),

    /** The time that far ahead, as the API takes it. */
    in: (milliseconds: number) =>
      new Date(ports.clock.now().getTime() + milliseconds).toISOString(),

    /** Sets the clock. The scheduler notices at its next sweep. */
    jumpTo(time: string | number) {
      shift += new Date(time).getTime() - ports.clock.now().getTime();
    },

    /** Adds a user, and logs in. */
    async user(username = 'alice') {
      await addUser(ports, { username, password: PASSWORD });
      return logIn(url, username, PASSWORD);
    },
  };
}

/** What most tests start from: a server, a user who is logged in, and a supplier that accepts. */
export async function startShop(options?: AppOptions) {
  // The supplier is made last so that it is closed first, which ends any attempt that hangs on it.
  const app = await startApp(options);
  const supplier = await startSupplier();
  const alice = await app.user();

  /** An item for this supplier. */
  const item = (fields: object = {}) => ({
    name: 'Milk',
    expirationDate: FUTURE,
    orderUrl: supplier.url,
    ...fields,
  });

  return { app, alice, supplier, item };
}
