// Installs and builds what is missing or out of date. With --dev, that includes the test tools.
// It runs before anything is installed, so it uses only what Node itself has.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { join } from 'node:path';
import { isBuildCurrent, ROOT } from './build-stamp.js';
import { isInstallCurrent } from './installed.js';

function run(what, command, args) {
  console.error(`${what}…`);

  // Standard output belongs to the command that follows.
  const options = { cwd: ROOT, stdio: ['ignore', 2, 2], shell: command === 'npm' && isWindows };
  const { status, error } = spawnSync(command, args, options);
  if (status === 0) return;

  console.error(`${what} failed${error ? `: ${error.message}` : '.'}`);
  process.exit(1);
}

/**
 * To install globally from a git URL, npm links the package to a clone that it then deletes, which
 * leaves a command that cannot run (npm/cli#9406). `--install-links` is no cure: two npm processes
 * then unpack into one folder at once, and now and then a dependency is lost.
 */
function isLinkedToPassingClone(name) {
  const { _PACOTE_NO_PREPARE_: isFromGit, npm_config_global_prefix: prefix } = process.env;
  if (!isFromGit || !prefix) return false;

  const installed = join(prefix, isWindows ? '' : 'lib', 'node_modules', name);
  return existsSync(installed) && realpathSync(installed) === realpathSync(ROOT);
}

const isWindows = process.platform === 'win32';
const mustBuild = !isBuildCurrent();
const { name } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
const withTools = mustBuild || process.argv.includes('--dev');

if (isLinkedToPassingClone(name)) {
  console.error(
    'To install globally from a git URL, run "npm pack URL" and install the file it writes.',
  );
  process.exit(1);
}
if (!isInstallCurrent(ROOT, { withTools })) {
  const flags = ['--include=dev', '--ignore-scripts', '--no-audit', '--no-fund'];
  // These undo what `npm install --global <git URL>` passes down to this script.
  const here = ['--global=false', '--prefix=.'];
  run('Installing dependencies', 'npm', ['ci', ...flags, ...here]);
}
if (mustBuild) run('Building', process.execPath, [join(ROOT, 'scripts', 'build.js')]);
