import { existsSync } from 'node:fs';
import { readdir, readFile, readlink, rename, rm } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { SetupError } from '../../../domain/errors.js';
import { type Binaries, POSTGRES_MAJOR } from './binaries.js';
import { type Launcher, run } from './launcher.js';
import { withPasswdEntry } from './passwd-entry.js';

export const SUPERUSER = 'autostore';
/** It only names the socket file: nothing listens on the network. */
export const SOCKET_PORT = 5432;
export const SOCKET_NAME = `.s.PGSQL.${SOCKET_PORT}`;
export const POLL_INTERVAL = 10;
const DRAFT_SUFFIX = '.new-';

export async function requireSameMajor(clusterDir: string): Promise<void> {
  if (!existsSync(clusterDir)) return;

  const major = await readFile(join(clusterDir, 'PG_VERSION'), 'utf8').then(
    (content) => content.trim(),
    (error: Error) => {
      throw new SetupError(`${clusterDir} is not a usable database folder: ${error.message}.`);
    },
  );
  if (major === POSTGRES_MAJOR) return;

  throw new SetupError(
    `${clusterDir} is from PostgreSQL ${major}, and this AutoStore has ${POSTGRES_MAJOR}. Nothing was ` +
      'changed. Run "autostore backup" with the release that made it, then "autostore restore" ' +
      'with this one and a new DATA_DIR.',
  );
}

/** It is built under another name, so that a crash cannot leave half of one. */
export async function createCluster(
  clusterDir: string,
  binaries: Binaries,
  launcher: Launcher,
): Promise<void> {
  const draft = `${clusterDir}${DRAFT_SUFFIX}${process.pid}`;
  const options = ['--encoding=UTF8', '--locale=C', '--auth-local=trust', '--auth-host=reject'];
  const command = [binaries.initdb, '--pgdata', draft, `--username=${SUPERUSER}`, ...options];
  const passwdFile = `${draft}.passwd`;
  const listed = await withPasswdEntry(launcher, passwdFile);

  try {
    await run(listed, command, { PATH: process.env.PATH, ...binaries.env });
    await rename(draft, clusterDir);
  } catch (error) {
    const { stderr, message } = error as Error & { stderr?: string };
    await rm(draft, { recursive: true, force: true });
    throw new SetupError(`Cannot create the embedded database: ${stderr?.trim() || message}`);
  } finally {
    await rm(passwdFile, { force: true });
  }
}

/** Removes what first starts that were killed have left. Their `initdb` may still be writing. */
export async function removeDrafts(clusterDir: string): Promise<void> {
  const dataDir = dirname(clusterDir);

  for (const name of await readdir(dataDir)) {
    if (!name.startsWith(basename(clusterDir) + DRAFT_SUFFIX)) continue;
    await rm(join(dataDir, name), { recursive: true, force: true, maxRetries: 3 });
  }
}

/** Stops a server that an earlier run left behind, and removes its lock files if it is dead. */
export async function clearLeftovers(clusterDir: string): Promise<void> {
  const pidFile = join(clusterDir, 'postmaster.pid');
  const pid = Number.parseInt(await readFile(pidFile, 'utf8').catch(() => ''));

  // Without /proc, PostgreSQL's own check of the file has to do.
  if (!existsSync('/proc/self')) return;

  // The id may be a stranger's by now, which PostgreSQL would take for a running server.
  const isOurs = async (): Promise<boolean> =>
    (await readlink(`/proc/${pid}/cwd`).catch(() => '')) === clusterDir &&
    (await readlink(`/proc/${pid}/exe`).catch(() => '')).includes('postgres');

  if (await isOurs()) {
    try {
      process.kill(pid, 'SIGINT');
    } catch {
      // It ended by itself.
    }
    while (await isOurs()) await pause(POLL_INTERVAL);
  }

  await rm(pidFile, { force: true });
  await rm(join(clusterDir, `${SOCKET_NAME}.lock`), { force: true });
}
