// Installs and builds what is missing, then runs the benchmark on the Node that all contenders share.
// It runs before anything is installed, so it uses only what Node itself has.
import { spawn, spawnSync } from 'node:child_process';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const FOLDER = import.meta.dirname;
const NODE_MAJOR = 24;
const NODE_FOLDER = join(FOLDER, 'node_modules', '.node');
const INSTALLED_LOCK = join(FOLDER, 'node_modules', '.installed-lock');

function fail(message) {
  console.error(message);
  process.exit(1);
}

function installPeers() {
  const lock = readFileSync(join(FOLDER, 'package-lock.json'), 'utf8');
  if (existsSync(INSTALLED_LOCK) && readFileSync(INSTALLED_LOCK, 'utf8') === lock) return;

  console.error('Installing the peers…');
  const flags = ['--no-audit', '--no-fund', '--loglevel=error', `--prefix=${FOLDER}`];
  const { status } = spawnSync('npm', ['ci', ...flags], { cwd: FOLDER, stdio: ['ignore', 2, 2] });

  if (status !== 0) fail('"npm ci" failed in bench/.');
  writeFileSync(INSTALLED_LOCK, lock);
}

/** The peers do not run on every Node that AutoStore does. */
function findOrInstallNode() {
  if (Number.parseInt(process.versions.node) >= NODE_MAJOR) return process.execPath;

  const node = join(NODE_FOLDER, 'bin', 'node');
  if (existsSync(node)) return node;

  console.error(`Installing Node ${NODE_MAJOR} from conda-forge…`);
  const flags = ['--yes', '--quiet', '--override-channels', '--channel=conda-forge'];
  const args = ['create', ...flags, `--prefix=${NODE_FOLDER}`, `nodejs=${NODE_MAJOR}`];
  const { status } = spawnSync('micromamba', args, { stdio: ['ignore', 2, 2] });

  if (status !== 0) fail(`The benchmark needs Node ${NODE_MAJOR}, or micromamba to install it.`);
  return node;
}

if (process.platform !== 'linux') fail('The benchmark reads /proc, so it runs only on Linux.');

await import('../scripts/set-up.js');
installPeers();

const args = ['--expose-gc', join(FOLDER, 'main.js'), ...process.argv.slice(2)];
const benchmark = spawn(findOrInstallNode(), args, { stdio: 'inherit' });

for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) {
  process.on(signal, () => benchmark.kill(signal));
}
benchmark.on('exit', (code) => process.exit(code ?? 1));
