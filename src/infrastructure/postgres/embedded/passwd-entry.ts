// `initdb` gives up unless its user is in /etc/passwd, which a container's often is not. The
// server itself does not mind.
import { chmod, writeFile } from 'node:fs/promises';
import { SetupError } from '../../../domain/errors.js';
import { type Launcher, run } from './launcher.js';

const NAMESPACE = ['unshare', '--user'];
const NSS_WRAPPER = ['env', 'LD_PRELOAD=libnss_wrapper.so'];
const NO_SUCH_NAME = 1;

type Remedy = 'none needed' | 'nss_wrapper' | 'namespace';

/** Finds a way to give the launcher's user a name, and changes nothing. */
export async function choosePasswdRemedy(launcher: Launcher): Promise<Remedy> {
  const isListed = await run(launcher, ['id', '-un']).then(
    () => true,
    // If `id` itself cannot run, `initdb` still may.
    ({ code }: { code: unknown }) => code !== NO_SUCH_NAME,
  );
  if (isListed) return 'none needed';

  // The loader only complains of a library that it cannot preload, and carries on.
  const runsQuietly = (command: string[]): Promise<boolean> =>
    run(launcher, command).then(
      ({ stderr }) => stderr === '',
      () => false,
    );

  if (await runsQuietly([...NSS_WRAPPER, 'id', '-u'])) return 'nss_wrapper';
  // In a namespace of its own, any user is `nobody`.
  if (await runsQuietly([...NAMESPACE, 'id', '-un'])) return 'namespace';

  throw new SetupError(
    `PostgreSQL cannot create a database as uid ${await uidOf(launcher)}, which is not in ` +
      '/etc/passwd. Add it there, install nss_wrapper (libnss-wrapper on Debian), or set DATABASE_URL.',
  );
}

/** @param passwdFile Where to write a stand-in, if one is needed. The caller removes it. */
export async function withPasswdEntry(launcher: Launcher, passwdFile: string): Promise<Launcher> {
  const remedy = await choosePasswdRemedy(launcher);
  const under = (...prefix: string[]): Launcher => ({
    ...launcher,
    prefix: [...launcher.prefix, ...prefix],
  });

  if (remedy === 'none needed') return launcher;
  if (remedy === 'namespace') return under(...NAMESPACE);

  const uid = await uidOf(launcher);
  await writeFile(passwdFile, `autostore:x:${uid}:${uid}::/:/bin/false\n`);
  // Root may be writing it for another account, whatever its umask.
  await chmod(passwdFile, 0o644);
  return under(...NSS_WRAPPER, `NSS_WRAPPER_PASSWD=${passwdFile}`, 'NSS_WRAPPER_GROUP=/dev/null');
}

async function uidOf(launcher: Launcher): Promise<string> {
  return (await run(launcher, ['id', '-u'])).stdout.trim();
}
