import { spawnSync } from 'node:child_process';
import { chown, readdir, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { requireLoadable } from '../../src/infrastructure/postgres/embedded/binaries.js';
import { MAIN, runCli, tempFolder } from '../support/cli.js';
import { expectOneLine } from '../support/processes.js';

const UNLISTED = { uid: 54321, gid: 54321 };

async function folderWithProgram(name: string, content: string) {
  const folder = await tempFolder();

  await writeFile(join(folder, name), content, { mode: 0o755 });
  return folder;
}

async function expectRefusal(env: Record<string, string>, words: RegExp) {
  const parent = await tempFolder();

  expectOneLine(await runCli(['user', 'list'], { DATA_DIR: join(parent, 'data'), ...env }), words);
  expect(await readdir(parent)).toEqual([]);
}

test('a process that takes itself for Windows asks for DATABASE_URL, and makes nothing', async () => {
  const pretend = "Object.defineProperty(process,'platform',{value:'win32'})";

  await expectRefusal(
    { NODE_OPTIONS: `--import=data:text/javascript,${pretend}` },
    /does not run on Windows.*DATABASE_URL/,
  );
});

test('a program whose loader is missing, as on Alpine, is explained', async () => {
  const folder = await folderWithProgram('postgres', '#!/no/such/loader\n');

  await expect(requireLoadable(join(folder, 'postgres'))).rejects.toThrow(/Alpine.*DATABASE_URL/);
});

test('a user with no passwd entry and no way round that is told what to do', async () => {
  const PATH = await folderWithProgram('id', '#!/bin/sh\necho 54321; test "$1" = -u\n');

  await expectRefusal({ PATH }, /uid 54321.*\/etc\/passwd.*DATABASE_URL/);
});

test('a user with no passwd entry can make a database, and open it again', async ({ skip }) => {
  const DATA_DIR = await tempFolder();
  const env = { PATH: process.env.PATH, DATA_DIR };
  const asUnlisted = (program: string, ...args: string[]) =>
    spawnSync(program, args, { ...UNLISTED, env, cwd: '/', encoding: 'utf8' });

  const isPossible = asUnlisted('unshare', '--user', process.execPath, MAIN, '-V').status === 0;
  skip(!isPossible, 'It takes root, user namespaces, and a clone that others may read.');
  await chown(DATA_DIR, UNLISTED.uid, UNLISTED.gid);

  for (let round = 0; round < 2; round++) {
    const result = asUnlisted(process.execPath, MAIN, 'user', 'list');
    expect(result).toMatchObject({ status: 0, stderr: '' });
  }
});
