import { RateLimited } from '../domain/errors.js';

/** Lets a few costly tasks run at once, queues some more, and refuses the rest. */
export class Gate {
  private running = 0;
  private readonly queue: (() => void)[] = [];

  constructor(
    private readonly what: string,
    private readonly limits: { running: number; queued: number },
  ) {}

  async run<Result>(task: () => Promise<Result>): Promise<Result> {
    if (this.running < this.limits.running) {
      this.running += 1;
    } else if (this.queue.length < this.limits.queued) {
      await new Promise<void>((resolve) => this.queue.push(resolve));
    } else {
      throw new RateLimited(`Too many ${this.what} are under way.`, 1);
    }

    try {
      return await task();
    } finally {
      const next = this.queue.shift();
      if (next) next();
      else this.running -= 1;
    }
  }
}

/** A gate at which an owner's tasks come up one at a time, so that no owner can fill it. */
export class OwnersGate {
  private readonly shared: Gate;
  private readonly owners = new Map<string, { gate: Gate; tasks: number }>();

  constructor(
    private readonly what: string,
    private readonly limits: { running: number; queued: number },
  ) {
    this.shared = new Gate(what, limits);
  }

  async run<Result>(ownerId: string, task: () => Promise<Result>): Promise<Result> {
    const { running, queued } = this.limits;
    const own = this.owners.get(ownerId) ?? {
      gate: new Gate(this.what, { running: 1, queued: running + queued - 1 }),
      tasks: 0,
    };

    this.owners.set(ownerId, own);
    own.tasks += 1;
    try {
      return await own.gate.run(() => this.shared.run(task));
    } finally {
      own.tasks -= 1;
      if (own.tasks === 0) this.owners.delete(ownerId);
    }
  }
}
