import { spawn } from 'node:child_process';
import type { Binaries } from './binaries.js';
import { SOCKET_PORT } from './cluster.js';
import type { Launcher } from './launcher.js';
import { openServerLog } from './server-log.js';

/**
 * Runs the server, and shuts it down when standard input closes. The kernel closes that when we
 * die, so even SIGKILL leaves no database behind.
 */
const WATCHDOG = `
  exec 3<&0
  "$@" 3<&- & server=$!
  (read -r _ <&3; kill -INT $server) & watcher=$!
  wait $server
  kill $watcher 2>/dev/null
  wait $watcher 2>/dev/null`;

const SETTINGS = {
  // The only way in is a socket inside the cluster's own folder, which no other account can enter.
  listen_addresses: '',
  unix_socket_directories: '.',
  unix_socket_permissions: '0700',
  port: SOCKET_PORT,
  // Statements and details hold users' data and secrets.
  log_min_error_statement: 'panic',
  log_error_verbosity: 'terse',
  log_checkpoints: 'off',
  // Neither pool of helper processes pays for its memory here.
  io_method: 'sync',
  max_parallel_workers_per_gather: 0,
};

export interface ServerProcess {
  exited: Promise<void>;
  hasExited(): boolean;
  stop(): Promise<void>;
  /** What it last complained of, or '' if its log cannot be written. */
  lastWords(): string;
}

export function spawnServer(
  clusterDir: string,
  logFile: string,
  binaries: Binaries,
  { prefix, account }: Launcher,
): ServerProcess {
  const settings = Object.entries(SETTINGS).map(([name, value]) => `--${name}=${value}`);
  const command = [...prefix, binaries.postgres, '-D', clusterDir, ...settings];
  const log = openServerLog(logFile);

  // Detached, so that Ctrl-C reaches us alone, and orders in flight can still be recorded.
  const child = spawn('/bin/sh', ['-c', WATCHDOG, 'autostore-postgres', ...command], {
    ...account,
    cwd: '/',
    detached: true,
    env: { PATH: process.env.PATH, LC_ALL: 'C', ...binaries.env },
    stdio: ['pipe', log.stdio, log.stdio],
  });
  log.release();

  let hasExited = false;
  const exited = new Promise((resolve) => child.once('exit', resolve).once('error', resolve)).then(
    () => void (hasExited = true),
  );

  return {
    exited,
    hasExited: () => hasExited,
    stop() {
      child.stdin?.destroy();
      return exited;
    },
    lastWords: () => log.lastWords(),
  };
}
