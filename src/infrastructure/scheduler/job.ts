import { Cron } from 'croner';
import type { Clock, Monitor } from '../../application/ports/system.js';
import { HOUR, later, SECOND } from '../../domain/time.js';

const RETRY_PAUSE = SECOND;
/** A later time needs no timer yet: the sweep will aim again long before. */
const HORIZON = HOUR;
/** Timers count whole milliseconds, so the last one is spent turning the event loop. */
const SHORTEST_TIMER = 1;

/**
 * Runs a pass of some work at the earliest time asked for, and never two at once. The timer only
 * wakes it: what is due is decided by the pass, from the stored times.
 */
export class Job {
  private target = Infinity;
  private timer?: Cron;
  private running: Promise<void> | null = null;
  private isWanted = false;
  private isStopped = false;
  private succeededAt = performance.now();

  /** @param pass Does some work, and returns when there will be more. */
  constructor(
    private readonly name: string,
    private readonly pass: () => Promise<Date | null>,
    private readonly ports: { clock: Clock; monitor: Monitor },
  ) {}

  /** Milliseconds since a pass last ended well. */
  get sinceSuccess(): number {
    return performance.now() - this.succeededAt;
  }

  /** Makes sure of a pass at this time. One that is aimed earlier will aim the next itself. */
  aim(at: number): void {
    if (at >= this.target || this.isStopped) return;

    this.target = at;
    this.wakeAtTarget();
  }

  run(): void {
    if (this.isStopped) return;

    this.isWanted = true;
    this.running ??= this.runWhileWanted();
  }

  /** Resolves when the pass under way has ended. */
  async stop(): Promise<void> {
    this.isStopped = true;
    this.timer?.stop();
    await this.running;
  }

  private wakeAtTarget(): void {
    this.timer?.stop();
    const wait = this.target - this.ports.clock.now().getTime();

    if (wait <= 0) {
      this.run();
    } else if (wait <= SHORTEST_TIMER) {
      setImmediate(() => this.wakeAtTarget());
    } else if (wait < HORIZON && !this.isStopped) {
      // Croner goes by this machine's clock, which need not agree with the database's.
      const at = new Date(Date.now() + wait - SHORTEST_TIMER);
      this.timer = new Cron(at, { allowPast: true }, () => this.wakeAtTarget());
    }
  }

  private async runWhileWanted(): Promise<void> {
    while (this.isWanted && !this.isStopped) {
      this.isWanted = false;
      this.target = Infinity;
      this.timer?.stop();

      const next = await this.tryPass();
      if (next !== null) this.aim(next.getTime());
    }
    this.running = null;
  }

  private async tryPass(): Promise<Date | null> {
    try {
      const next = await this.pass();
      this.succeededAt = performance.now();
      return next;
    } catch (error) {
      this.ports.monitor.failed(this.name, error);
      return later(this.ports.clock.now(), RETRY_PAUSE);
    }
  }
}
