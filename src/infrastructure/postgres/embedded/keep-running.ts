import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { SetupError } from '../../../domain/errors.js';
import { SECOND } from '../../../domain/time.js';
import { connect, type DatabaseAddress } from '../connection/connect.js';
import { findBinaries } from './binaries.js';
import { clearLeftovers, createCluster, POLL_INTERVAL, removeDrafts } from './cluster.js';
import { chooseLauncher } from './launcher.js';
import { type ServerProcess, spawnServer } from './server-process.js';

/** After a crash, the old server's children can take a moment to notice. */
const START_TRIES = 20;
export const RETRY_PAUSE = SECOND / 4;
/** SQLSTATEs that no waiting will change: the login is refused, or there is no such database. */
const REFUSED = /^(28...|3D000)$/;

/** Starts the server, and starts it again whenever it dies. Returns how to stop it. */
export async function keepRunning(
  dataDir: string,
  clusterDir: string,
  address: DatabaseAddress,
): Promise<() => Promise<void>> {
  const binaries = await findBinaries(join(dataDir, 'lib'));
  await removeDrafts(clusterDir);
  const launcher = await chooseLauncher(binaries.postgres, dataDir, clusterDir);
  if (!existsSync(clusterDir)) await createCluster(clusterDir, binaries, launcher);

  const logFile = join(dataDir, 'postgres.log');

  const start = async (triesLeft = START_TRIES): Promise<ServerProcess> => {
    await clearLeftovers(clusterDir);
    const server = spawnServer(clusterDir, logFile, binaries, launcher);

    while (!server.hasExited()) {
      const error = await tryConnecting(address);
      if (error === null) return server;

      if (REFUSED.test(error.code ?? '')) {
        await server.stop();
        throw new SetupError(
          `The embedded database in ${clusterDir} refuses the login: ${error.message}.`,
        );
      }
      await pause(POLL_INTERVAL);
    }

    const reason = server.lastWords();
    const mayPass = reason === '' || /lock file|shared memory block/.test(reason);
    if (triesLeft === 0 || !mayPass) {
      const noReason = `it logged no reason. Check that ${logFile} can be written, and the disk has room.`;
      throw new SetupError(`The embedded database did not start: ${reason || noReason}`);
    }
    await pause(RETRY_PAUSE);
    return start(triesLeft - 1);
  };

  let server = await start();
  const stopping = new AbortController();
  const stopped = once(stopping.signal, 'abort');
  const isWanted = (): boolean => !stopping.signal.aborted;

  const supervising = (async () => {
    while (isWanted()) {
      await Promise.race([server.exited, stopped]);
      if (isWanted()) await pause(RETRY_PAUSE);
      // Meanwhile the API answers 503, and the reason is in the server's log.
      if (isWanted()) server = await start().catch(() => server);
    }
    await server.stop();
  })();

  return () => {
    stopping.abort();
    return supervising;
  };
}

export async function answers(address: DatabaseAddress): Promise<boolean> {
  return (await tryConnecting(address)) === null;
}

function tryConnecting(address: DatabaseAddress): Promise<NodeJS.ErrnoException | null> {
  return connect(address).then(
    (client) => client.end().then(() => null),
    (error: NodeJS.ErrnoException) => error,
  );
}
