import { RateLimited } from '../domain/errors.js';

/** Lets a few costly tasks run at once, queues some more, and refuses the rest. */
export class ConcurrencyLimit {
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

/** The same, but each owner's tasks come to it one at a time, so that no owner can fill it. */
export class PerOwnerLimit {
  private readonly shared: ConcurrencyLimit;
  private readonly owners = new Map<string, { limit: ConcurrencyLimit; tasks: number }>();

  constructor(
    private readonly what: string,
    private readonly limits: { running: number; queued: number },
  ) {
    this.shared = new ConcurrencyLimit(what, limits);
  }

  async run<Result>(ownerId: string, task: () => Promise<Result>): Promise<Result> {
    const { running, queued } = this.limits;
    const own = this.owners.get(ownerId) ?? {
      limit: new ConcurrencyLimit(this.what, { running: 1, queued: running + queued - 1 }),
      tasks: 0,
    };

    this.owners.set(ownerId, own);
    own.tasks += 1;
    try {
      return await own.limit.run(() => this.shared.run(task));
    } finally {
      own.tasks -= 1;
      if (own.tasks === 0) this.owners.delete(ownerId);
    }
  }
}
