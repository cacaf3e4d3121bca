import { execFile } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chown, readdir, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import { promisify } from 'node:util';
import { SetupError } from '../../../domain/errors.js';
import { LOCK_NAME } from './folder-lock.js';

const NOBODY = { uid: 65534, gid: 65534 };

/** How to run PostgreSQL's programs, which refuse to run as root. */
export interface Launcher {
  /** Goes before the command. */
  prefix: string[];
  account?: { uid: number; gid: number };
}

export const AS_OURSELVES: Launcher = { prefix: [] };

/**
 * For root, a user namespace is best: the server gives up root's powers, but still reaches root's
 * files, so it works under a private home. Failing that, it runs as an ordinary account. No
 * permission on any existing folder is loosened.
 */
export async function chooseLauncher(
  postgres: string,
  dataDir: string,
  clusterDir: string,
): Promise<Launcher> {
  if (process.getuid?.() !== 0) return AS_OURSELVES;

  const works = (launcher: Launcher): Promise<boolean> =>
    run(launcher, ['/bin/sh', '-c', 'test -x "$0" && test -w "$1"', postgres, dataDir]).then(
      () => true,
      () => false,
    );

  const hasCluster = existsSync(clusterDir);
  const owner = await stat(hasCluster ? clusterDir : dataDir);
  const launcher = owner.uid === 0 ? { prefix: ['unshare', '--user'] } : asAccount(owner);
  if (await works(launcher)) return launcher;

  if (!hasCluster && owner.uid === 0 && (await holdsOnlyOurs(dataDir))) {
    const parent = await stat(dirname(dataDir));
    const account = parent.uid === 0 ? NOBODY : parent;

    await chown(dataDir, account.uid, account.gid);
    if (await works(asAccount(account))) return asAccount(account);
    await chown(dataDir, owner.uid, owner.gid);
  }

  throw new SetupError(
    `PostgreSQL cannot run as root, and no unprivileged account can reach both ${dataDir} and ` +
      `${postgres}. Run AutoStore as an ordinary user, or set DATABASE_URL.`,
  );
}

export async function run(
  { prefix, account }: Launcher,
  command: string[],
  env?: NodeJS.ProcessEnv,
): Promise<{ stdout: string; stderr: string }> {
  const [file = '', ...args] = [...prefix, ...command];
  return promisify(execFile)(file, args, { ...account, env, cwd: '/' });
}

function asAccount({ uid, gid }: { uid: number; gid: number }): Launcher {
  return { prefix: [], account: { uid, gid } };
}

/** A folder that has anything else in it is not ours to give away. */
async function holdsOnlyOurs(dataDir: string): Promise<boolean> {
  return (await readdir(dataDir)).every((name) => name === LOCK_NAME || name === 'lib');
}
