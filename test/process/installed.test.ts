import { mkdir, utimes, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { isInstallCurrent } from '../../scripts/installed.js';
import { tempFolder } from '../support/cli.js';

type Packages = Record<string, object | undefined>;

const HERE = { os: [process.platform], cpu: [process.arch] };
const DIRECT = { version: '1.0.0', optionalDependencies: { native: '1', foreign: '1' } };
const INSTALLED: Packages = {
  'node_modules/direct': DIRECT,
  'node_modules/direct/node_modules/indirect': { version: '1.0.0' },
  'node_modules/indirect': { version: '2.0.0', integrity: 'sha512-a' },
};
const TOOL = { 'node_modules/tool': { version: '1.0.0', dev: true } };
const NATIVE = { 'node_modules/native': { version: '1.0.0', optional: true, ...HERE } };

/** A clone as npm leaves it, whose lock file has these changes, made before or after the install. */
async function cloneWith(changes: Packages, { isPulledSince = true } = {}) {
  const root = await tempFolder();
  const write = async (path: string, content: unknown) => {
    await mkdir(dirname(join(root, path)), { recursive: true });
    await writeFile(join(root, path), JSON.stringify(content));
  };

  for (const [path, entry] of Object.entries(INSTALLED)) await write(`${path}/package.json`, entry);
  await write('node_modules/.package-lock.json', { packages: INSTALLED });
  await write('package-lock.json', { packages: { '': {}, ...INSTALLED, ...changes } });

  const older = isPulledSince ? 'node_modules/.package-lock.json' : 'package-lock.json';
  await utimes(join(root, older), 0, 0);
  return root;
}

test.each<[string, Packages]>([
  ['an indirect dependency’s version', { 'node_modules/indirect': { version: '2.0.1' } }],
  ['a nested one’s', { 'node_modules/direct/node_modules/indirect': { version: '1.0.1' } }],
  ['only the content', { 'node_modules/indirect': { version: '2.0.0', integrity: 'sha512-b' } }],
  ['a new dependency', { 'node_modules/new': { version: '1.0.0' } }],
  ['a new optional one for this platform', NATIVE],
  ['one that is gone', { 'node_modules/direct/node_modules/indirect': undefined }],
])('a change in the lock file is noticed: %s', async (_, changes) => {
  expect(isInstallCurrent(await cloneWith(changes), { withTools: false })).toBe(false);
});

test('what is meant for other platforms is not missed', async () => {
  const foreign = { version: '1.0.0', optional: true };
  const root = await cloneWith({
    'node_modules/foreign': { ...foreign, cpu: ['wasm32'] },
    'node_modules/needed-by-foreign': foreign,
  });

  expect(isInstallCurrent(root, { withTools: true })).toBe(true);
});

test('what the user left out or added is left alone', async () => {
  const root = await cloneWith(
    { ...TOOL, ...NATIVE, 'node_modules/indirect': undefined },
    { isPulledSince: false },
  );

  expect(isInstallCurrent(root, { withTools: false })).toBe(true);
  expect(isInstallCurrent(root, { withTools: true })).toBe(false);
});
