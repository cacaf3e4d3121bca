// Compares `node_modules` with the lock file. It keeps no record of its own, so it does not matter
// who ran the install.
import { existsSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';

const readJson = (file) => (existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : undefined);
const changedAt = (file) => statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? Infinity;

export function isInstallCurrent(root, { withTools }) {
  const lockFile = join(root, 'package-lock.json');
  // npm's own list of what it installed.
  const recordFile = join(root, 'node_modules', '.package-lock.json');
  const locked = readJson(lockFile).packages;
  const recorded = readJson(recordFile)?.packages ?? {};

  // Until the lock file changes, an extra package or an absent optional one is the user's choice.
  const hasLockChanged = changedAt(lockFile) > changedAt(recordFile);
  if (hasLockChanged && Object.keys(recorded).some((path) => !locked[path])) return false;

  const offered = ['', ...Object.keys(recorded)].flatMap((path) =>
    Object.keys(locked[path]?.optionalDependencies ?? {}),
  );
  const mayBeAbsent = (path, entry) => {
    if (!entry.optional) return entry.peer || (entry.devOptional && !withTools);

    const name = path.split('node_modules/').at(-1);
    return !(hasLockChanged && offered.includes(name) && isSurelyForThisPlatform(entry));
  };

  return Object.entries(locked).every(([path, entry]) => {
    if (path === '' || (entry.dev && !withTools)) return true;

    const installed = readJson(join(root, path, 'package.json'));
    if (!installed) return mayBeAbsent(path, entry);
    return installed.version === entry.version && isSameContent(recorded[path], entry);
  });
}

/** Node has no quick way to tell which C library it runs on. */
function isSurelyForThisPlatform({ os = [process.platform], cpu = [process.arch], libc }) {
  return os.includes(process.platform) && cpu.includes(process.arch) && !libc;
}

function isSameContent(recorded, locked) {
  return !recorded?.integrity || !locked.integrity || recorded.integrity === locked.integrity;
}
