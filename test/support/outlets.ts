// Places for a process's output that can stop taking it.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, constants, openSync, writeSync } from 'node:fs';
import { Socket } from 'node:net';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import type { Readable } from 'node:stream';
import { onTestFinished } from 'vitest';
import { tempFolder } from './cli.js';
import { Inbox } from './inbox.js';

const { O_RDONLY, O_WRONLY, O_NONBLOCK, O_NOCTTY } = constants;
const CTRL_S = '\x13';
const CTRL_Q = '\x11';

export function openForTest(path: string, flags: string | number) {
  const fd = openSync(path, flags);

  onTestFinished(() => closeSync(fd));
  return fd;
}

function linesOf(stream: Readable) {
  const lines = new Inbox<string>();

  createInterface(stream).on('line', (line) => lines.add(line));
  return lines;
}

/** Writes blank lines, and says whether there was room for them. */
function takesMore(fd: number) {
  try {
    return writeSync(fd, '\n'.repeat(1024)) > 0;
  } catch {
    return false;
  }
}

/** A pipe with no room left, which nobody reads until `read` is called. */
export async function fullPipe() {
  const path = join(await tempFolder(), 'pipe');
  execFileSync('mkfifo', [path]);

  const readEnd = openSync(path, O_RDONLY | O_NONBLOCK);
  const fd = openForTest(path, O_WRONLY | O_NONBLOCK);
  while (takesMore(fd));

  let reader: Socket | undefined;
  const open = () => (reader ??= new Socket({ fd: readEnd, writable: false }));
  const leave = () => void open().destroy();
  onTestFinished(leave);

  return { fd, leave, read: () => linesOf(open()) };
}

/** A terminal that is paused as by Ctrl-S. It controls no process, so closing it signals none. */
export async function pausedTerminal() {
  const window = spawn('script', ['--quiet', '--command', 'tty; exec cat', '/dev/null']);
  const closed = once(window, 'close');
  const close = async () => {
    window.kill('SIGKILL');
    await closed;
  };
  onTestFinished(close);

  const lines = linesOf(window.stdout);
  const path = await lines.find((line) => line.startsWith('/dev/'));
  const probe = openForTest(path, O_WRONLY | O_NOCTTY | O_NONBLOCK);

  window.stdin.write(CTRL_S);
  while (takesMore(probe)) await new Promise(setImmediate);

  return {
    fd: openForTest(path, O_WRONLY | O_NOCTTY),
    close,
    resume() {
      window.stdin.write(CTRL_Q);
      return lines;
    },
  };
}
