import { later, SECOND } from '../../domain/time.js';
import { findBadRows } from '../bad-rows.js';
import type { Lease, LeasedOrder } from '../ports/outbox.js';
import type { Ports } from '../ports/ports.js';
import type { RunningAttempt } from './attempt-order.js';

/** After a crash, this is how long its orders wait for another sender. */
const LEASE_LENGTH = 10 * SECOND;
const RENEW_WHEN_LEFT = 7 * SECOND;
/** More than the time between two ticks, so that an attempt always ends before its lease does. */
const GIVE_UP_WHEN_LEFT = 2 * SECOND;

/** An order that this process has leased, from then until its outcome is stored. */
export interface KeptLease {
  order: LeasedOrder;
  leasedAt: number;
  until: number;
  attempt: RunningAttempt | null;
}

/** Keeps this process's leases alive, and stops any attempt that would outlast its own. */
export class Leases {
  private readonly keptLeases = new Map<LeasedOrder, KeptLease>();
  private isRenewing = false;

  constructor(private readonly ports: Pick<Ports, 'store' | 'clock' | 'random' | 'monitor'>) {}

  get size(): number {
    return this.keptLeases.size;
  }

  next(now: Date): Lease {
    return { id: this.ports.random.id(), until: later(now, LEASE_LENGTH) };
  }

  /** The orders that a claim must pass over: their leases ran out, but their outcomes will come. */
  lapsed(now: Date): string[] {
    const keptLeases = [...this.keptLeases.values()];
    return keptLeases.filter((kept) => !this.isSafe(kept, now)).map(({ order }) => order.id);
  }

  keep(order: LeasedOrder, lease: Lease): KeptLease {
    const until = lease.until.getTime();
    const kept = { order, leasedAt: until - LEASE_LENGTH, until, attempt: null };
    this.keptLeases.set(order, kept);
    return kept;
  }

  drop(order: LeasedOrder): void {
    this.keptLeases.delete(order);
  }

  /** Whether enough of the lease is left to be sending under it. */
  isSafe(kept: KeptLease, now: Date): boolean {
    return kept.until - now.getTime() > GIVE_UP_WHEN_LEFT;
  }

  /** Call about once a second, also while the database is away. */
  tick(now: Date): void {
    const ending: KeptLease[] = [];

    for (const kept of this.keptLeases.values()) {
      if (kept.until - now.getTime() < RENEW_WHEN_LEFT) ending.push(kept);
      if (!this.isSafe(kept, now)) {
        kept.attempt?.interrupt('AutoStore lost its database, and gave the attempt up.');
      }
    }

    if (ending.length > 0 && !this.isRenewing) void this.renew(ending);
  }

  private async renew(keptLeases: KeptLease[]): Promise<void> {
    const { store, clock, monitor } = this.ports;
    const until = later(clock.now(), LEASE_LENGTH);

    this.isRenewing = true;
    try {
      const bad = await findBadRows(keptLeases, async (some) => {
        const orders = some.map(({ order }) => order);
        const renewed = new Set(await store.outbox.renew(orders, until));

        for (const kept of some) {
          if (renewed.has(kept.order.id)) kept.until = until.getTime();
        }
      });
      monitor.setAside(
        'renewing leases',
        bad.map(({ row, error }) => ({ id: row.order.id, error })),
      );
    } catch (error) {
      monitor.failed('renewing leases', error);
    } finally {
      this.isRenewing = false;
    }
  }
}
