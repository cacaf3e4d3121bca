import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll } from 'vitest';
import { MINUTE } from '../../src/domain/time.js';
import { ROOT, run } from '../package/package-sources.js';
import { greetedUrl, spawnCli } from '../support/cli.js';
import { Client, logIn } from '../support/client.js';

/** Today's openapi.yaml requires fields that a release does not have. */
class ClientOfRelease extends Client {
  protected override checkReply = () => undefined;
}

/** Builds a released commit from git's history, with the dependencies that it had locked. */
export function useRelease(commit: string) {
  let folder: string;

  beforeAll(async () => {
    folder = await mkdtemp(join(tmpdir(), 'autostore-release-'));
    const archive = join(folder, 'source.tar');

    await run('git', ['archive', '--output', archive, commit], ROOT);
    await run('tar', ['-xf', archive], folder);
    await run(process.execPath, ['scripts/set-up.js'], folder);
  }, 10 * MINUTE);

  afterAll(() => rm(folder, { recursive: true, force: true }));

  const spawn = (args: string[], env: Record<string, string>) =>
    spawnCli(args, { PORT: '0', ...env }, undefined, { main: join(folder, 'dist', 'main.js') });

  return {
    spawn,
    async serve(env: Record<string, string>) {
      const server = spawn(['serve', '--demo'], env);
      const url = await greetedUrl(server);
      const { token } = await logIn(url, 'admin', 'admin');

      return { ...server, url, admin: new ClientOfRelease(url, token) };
    },
  };
}
