import { AutoStoreError } from '../../../domain/errors.js';
import type { Connections } from './session.js';

interface Share {
  inUse: number;
  /** Longest wait first. */
  waiting: Set<() => void>;
}

/** Keeps each owner to a part of a pool. Their further requests wait here, holding no connection. */
export class PoolShares {
  private readonly shares = new Map<string, Share>();

  constructor(
    private readonly pool: Connections,
    private readonly limits: { perOwner: number; maxWait: number },
  ) {}

  of(ownerId: string): Connections {
    const { pool } = this;

    return {
      query: (statement, values) => this.within(ownerId, () => pool.query(statement, values)),
      orm: (work) => this.within(ownerId, () => pool.orm(work)),
      transaction: (work) => this.within(ownerId, () => pool.transaction(work)),
      signal: (signal) => pool.signal(signal),
    };
  }

  private async within<Result>(ownerId: string, work: () => Promise<Result>): Promise<Result> {
    const share = this.shares.get(ownerId) ?? { inUse: 0, waiting: new Set() };

    this.shares.set(ownerId, share);
    if (share.inUse < this.limits.perOwner) share.inUse += 1;
    else await this.turnIn(share);

    try {
      return await work();
    } finally {
      const [next] = share.waiting;

      if (next) next();
      else share.inUse -= 1;
      if (share.inUse === 0) this.shares.delete(ownerId);
    }
  }

  private turnIn({ waiting }: Share): Promise<void> {
    return new Promise((resolve, reject) => {
      const start = (): void => {
        waiting.delete(start);
        clearTimeout(timer);
        resolve();
      };
      const timer = setTimeout(() => {
        const message =
          'Your earlier requests are still waiting for the database. Try again shortly.';

        waiting.delete(start);
        reject(new AutoStoreError('UNAVAILABLE', message));
      }, this.limits.maxWait);

      waiting.add(start);
    });
  }
}
