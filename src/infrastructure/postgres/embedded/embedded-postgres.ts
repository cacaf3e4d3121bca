import { existsSync } from 'node:fs';
import { mkdir, mkdtemp, realpath, rm, symlink } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { SetupError } from '../../../domain/errors.js';
import { MINUTE } from '../../../domain/time.js';
import { CleanUps } from '../../clean-ups.js';
import type { DatabaseAddress } from '../connection/connect.js';
import { programPath, requireLoadable } from './binaries.js';
import { requireSameMajor, SOCKET_NAME, SOCKET_PORT, SUPERUSER } from './cluster.js';
import { lockFolder, type Role } from './folder-lock.js';
import { answers, keepRunning, RETRY_PAUSE } from './keep-running.js';
import { AS_OURSELVES } from './launcher.js';
import { choosePasswdRemedy } from './passwd-entry.js';

const CLUSTER_NAME = 'postgres';
/** Bytes. macOS allows the fewest. */
const MAX_SOCKET_PATH = 103;
const WAIT_FOR_OTHERS = MINUTE;

export interface EmbeddedPostgres {
  address: DatabaseAddress;
  stop(): Promise<void>;
}

/**
 * Runs PostgreSQL in a folder, for as long as this process lives. A command shares the database of
 * a server that is running there; a second server is refused.
 */
export async function openEmbeddedPostgres(folder: string, role: Role): Promise<EmbeddedPostgres> {
  const cleanUps = new CleanUps();
  const stop = (): Promise<void> => cleanUps.run();

  try {
    await requireFitSystem(folder);
    await mkdir(folder, { recursive: true, mode: 0o700 });
    const dataDir = await realpath(folder);
    await requireSameMajor(join(dataDir, CLUSTER_NAME));

    const socketDir = await shortPathTo(dataDir, cleanUps);
    const host = join(socketDir, CLUSTER_NAME);
    // Whatever is left out here, the driver would take from PGSSLMODE and the like.
    const address = { host, port: SOCKET_PORT, user: SUPERUSER, database: 'postgres', ssl: false };
    const deadline = Date.now() + WAIT_FOR_OTHERS;

    while (true) {
      const lock = await lockFolder(socketDir, role);

      if ('release' in lock) {
        cleanUps.add(() => lock.release());
        cleanUps.add(await keepRunning(dataDir, join(dataDir, CLUSTER_NAME), address));
        return { address, stop };
      }

      const isServed = lock.heldBy === 'server';
      if (isServed && role === 'command' && (await answers(address))) return { address, stop };

      if ((isServed && role === 'server') || Date.now() > deadline) {
        throw new SetupError(
          `Another AutoStore ${lock.heldBy} is using DATA_DIR ${dataDir}. Stop it, or use another folder.`,
        );
      }
      await pause(RETRY_PAUSE);
    }
  } catch (error) {
    await stop();
    if (!(error instanceof Error && 'syscall' in error)) throw error;
    throw new SetupError(`Cannot use DATA_DIR ${folder}: ${error.message}.`);
  }
}

/** Says what is in the way before a folder is made in vain. */
async function requireFitSystem(folder: string): Promise<void> {
  if (process.platform === 'win32') {
    throw new SetupError(
      'The embedded database does not run on Windows. Set DATABASE_URL to a PostgreSQL server, ' +
        'or run AutoStore in WSL.',
    );
  }
  if (existsSync(join(folder, CLUSTER_NAME))) return;

  await requireLoadable(programPath('postgres'));
  await choosePasswdRemedy(AS_OURSELVES);
}

/** The path of a socket is limited in length, so a deep folder is reached through a link. */
async function shortPathTo(dataDir: string, cleanUps: CleanUps): Promise<string> {
  if (Buffer.byteLength(join(dataDir, CLUSTER_NAME, SOCKET_NAME)) <= MAX_SOCKET_PATH) {
    return dataDir;
  }

  const parent = await mkdtemp(join(tmpdir(), 'autostore-'));
  cleanUps.add(() => rm(parent, { recursive: true, force: true }));
  await symlink(dataDir, join(parent, 'data'));
  return join(parent, 'data');
}
