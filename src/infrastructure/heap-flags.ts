/**
 * With much memory at hand, V8 lets its heap grow far before it collects. These hold it in, and set no
 * limit at which the process would end. Tighter ones save little more, and slow a burst down.
 */
const HEAP_FLAGS = ['--max-semi-space-size=16', '--heap-growing-percent=100', '--expose-gc'];
const CHOSEN_BY_OPERATOR = /--(max[-_]semi[-_]space[-_]size|heap[-_]growing[-_]percent|inspect)/;

type Execve = (file: string, args: string[], env: NodeJS.ProcessEnv) => never;

/**
 * V8 takes such flags only as it starts, so the process is replaced by one that has them, under the
 * same id. That needs Node 22.15 and a POSIX system. Elsewhere this does nothing.
 */
export function restartWithHeapFlags(script: string): void {
  const { execve } = process as { execve?: Execve };
  const { execPath, execArgv, argv, env } = process;

  if (execve === undefined || process.platform === 'win32') return;
  if (CHOSEN_BY_OPERATOR.test([...execArgv, env.NODE_OPTIONS].join(' '))) return;
  // A channel to a parent, such as a process manager's, would be closed.
  if (process.send !== undefined) return;

  execve(execPath, [execPath, ...execArgv, ...HEAP_FLAGS, script, ...argv.slice(2)], env);
}

/** Loading the libraries grows the heap by some 30 MB, which an idle server would go on holding. */
export function giveBackStartUpMemory(): void {
  const { gc } = globalThis as { gc?: (options: object) => void };
  gc?.({ type: 'major', execution: 'sync', flavor: 'last-resort' });
}
