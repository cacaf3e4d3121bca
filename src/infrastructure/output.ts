import { write, writeSync } from 'node:fs';
import { promisify } from 'node:util';
import { SECOND } from '../domain/time.js';

/** In characters. Lines that would go past this are dropped rather than kept in memory. */
export const MAX_WAITING_LENGTH = 8 * 1024 * 1024;
const LONGEST_RETRY_PAUSE = SECOND / 4;
/** How long a process that is otherwise done waits for a reader that takes nothing, and in all. */
const EXIT_PATIENCE = 2 * SECOND;
const LONGEST_EXIT_DELAY = 10 * SECOND;

const writeSome = promisify(write);

interface Stream {
  fd: number;
  isTTY?: boolean;
  _handle?: { fd?: number; setBlocking?(isBlocking: boolean): void } | null;
}

/**
 * Writes in the background, in batches, and outlasts any failure: lines wait until they can be
 * written. It never throws, and does not keep the process from ending.
 *
 * Neither Node's streams nor pino's will do. Node's block on a paused terminal, and pino's retries
 * for ever at exit.
 */
export class Output {
  /** How many lines there was no room for. */
  dropped = 0;

  private lines: string[] = [];
  /** Of those lines, and of the batch that is being written. */
  private waitingLength = 0;
  private hasStarted = false;
  private retry?: NodeJS.Timeout;
  private wroteAt = 0;
  private exitingSince?: number;

  constructor(private readonly stream: Stream) {}

  write(line: string): void {
    if (this.waitingLength + line.length > MAX_WAITING_LENGTH) {
      this.dropped++;
      return;
    }
    if (!this.hasStarted) this.start();

    const isIdle = this.waitingLength === 0;
    this.lines.push(line);
    this.waitingLength += line.length;
    if (isIdle) queueMicrotask(() => void this.writeBatches());
  }

  /** Left until the first line, so that a command that logs nothing has its output to itself. */
  private start(): void {
    this.hasStarted = true;
    this.unblock();

    process.once('beforeExit', () => {
      this.exitingSince = performance.now();
      this.retry?.ref();
    });
    process.once('exit', () => {
      try {
        if (this.lines.length > 0) writeSync(this.stream.fd, this.lines.join(''));
      } catch {
        // After a crash, one try is all that there is time for.
      }
    });
  }

  private async writeBatches(): Promise<void> {
    while (this.lines.length > 0) {
      const batch = this.lines.join('');
      this.lines = [];

      await this.writeWhole(Buffer.from(batch));
      this.waitingLength -= batch.length;
    }
  }

  private async writeWhole(bytes: Buffer): Promise<void> {
    let written = 0;
    let pause = 1;

    while (written < bytes.length) {
      // A pipe's mode is shared with the other processes that write to it, which may change it back.
      if (!this.stream.isTTY) this.unblock();

      try {
        written += (await writeSome(this.stream.fd, bytes, written)).bytesWritten;
        this.wroteAt = performance.now();
        pause = 1;
      } catch (error) {
        await new Promise((resolve) => {
          this.retry = setTimeout(resolve, pause);
          if (!this.isWorthDelayingExit(error as NodeJS.ErrnoException)) this.retry.unref();
        });
        pause = Math.min(2 * pause, LONGEST_RETRY_PAUSE);
      }
    }
  }

  /** Only a reader that is behind is waited for. A full disk or a closed pipe is not. */
  private isWorthDelayingExit({ code }: NodeJS.ErrnoException): boolean {
    if (this.exitingSince === undefined || code !== 'EAGAIN') return false;

    const patienceEndsAt = Math.max(this.exitingSince, this.wroteAt) + EXIT_PATIENCE;
    return performance.now() < Math.min(patienceEndsAt, this.exitingSince + LONGEST_EXIT_DELAY);
  }

  /**
   * A write that blocks holds one of Node's threads, and Node cannot exit without them. It has no
   * public way to make a write fail instead, and on Windows none at all.
   */
  private unblock(): void {
    const { fd, isTTY, _handle: handle } = this.stream;

    // Node opens a terminal anew if it may. Otherwise its mode is that of every program on it.
    if (process.platform === 'win32' || (isTTY && handle?.fd === fd)) return;
    handle?.setBlocking?.(false);
  }
}

export const standardOutput = new Output(process.stdout);
