import { closeSync } from 'node:fs';
import { isatty } from 'node:tty';
import { SECOND } from '../../domain/time.js';

const STANDARD_DESCRIPTORS = [0, 1, 2];
const UNREAD_OUTPUT_PATIENCE = 2 * SECOND;

/**
 * Other commands end when their output fails, or wait for it. A server has orders to send, and must
 * stop when it is told to. Its log sees to itself: this is for what else uses Node's streams, such
 * as a warning.
 */
export async function despiteBrokenOutput(work: () => Promise<void>): Promise<void> {
  const streams = [process.stdout, process.stderr];
  for (const stream of streams) stream.removeAllListeners('error').on('error', () => undefined);

  // Node 20 aborts at exit if it cannot reset a terminal, but skips one whose descriptor is closed.
  const terminals = STANDARD_DESCRIPTORS.filter((fd) => isatty(fd));
  process.once('exit', () => {
    for (const fd of terminals) if (!isatty(fd)) closeSync(fd);
  });

  try {
    await work();
  } finally {
    setInterval(() => {
      if (streams.some((stream) => stream.writableLength > 0)) process.exit();
    }, UNREAD_OUTPUT_PATIENCE).unref();
  }
}
