import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';

const TAIL_BYTES = 16 * 1024;

export interface ServerLog {
  /** For `spawn`. */
  stdio: number | 'ignore';
  /** Closes our own descriptor, once the server has its copy. */
  release(): void;
  /** The last complaint since the log was opened, or '' if nothing could be written or read. */
  lastWords(): string;
}

/** A server with no log is better than no server, so this never fails. */
export function openServerLog(file: string): ServerLog {
  try {
    const fd = openSync(file, 'a', 0o600);
    const start = fstatSync(fd).size;
    return { stdio: fd, release: () => closeSync(fd), lastWords: () => lastWords(file, start) };
  } catch {
    return { stdio: 'ignore', release: () => undefined, lastWords: () => '' };
  }
}

function lastWords(file: string, start: number): string {
  try {
    const lines = tailOf(file, start).trim().split('\n');
    return lines.findLast((line) => /FATAL|PANIC/.test(line)) ?? lines.at(-1) ?? '';
  } catch {
    return '';
  }
}

/** Goes by the size, since the log may be huge, or a link to a device that never ends. */
function tailOf(file: string, start: number): string {
  const { size } = statSync(file);
  if (size <= start) return '';

  const tail = Buffer.alloc(Math.min(size - start, TAIL_BYTES));
  const fd = openSync(file, 'r');

  try {
    return tail.toString('utf8', 0, readSync(fd, tail, { position: size - tail.length }));
  } finally {
    closeSync(fd);
  }
}
