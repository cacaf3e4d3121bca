import { later, SECOND } from '../../domain/time.js';
import { findBadRows } from '../bad-rows.js';
import type { Lease, LeasedOrder } from '../ports/order-store.js';
import type { Ports } from '../ports/ports.js';
import type { RunningAttempt } from './attempt-order.js';

/** After a crash, this is how long its orders wait for another sender. */
const LEASE_LENGTH = 10 * SECOND;
const RENEW_WHEN_LEFT = 7 * SECOND;
/** More than the time between two ticks, so that an attempt always ends before its lease does. */
const GIVE_UP_WHEN_LEFT = 2 * SECOND;

/** An order that this process has leased, from then until its outcome is stored. */
export interface Holding {
  order: LeasedOrder;
  leasedAt: number;
  until: number;
  attempt: RunningAttempt | null;
}

/** Keeps this process's leases alive, and stops any attempt that would outlast its own. */
export class Leases {
  private readonly holdings = new Map<LeasedOrder, Holding>();
  private isRenewing = false;

  constructor(private readonly ports: Pick<Ports, 'store' | 'clock' | 'random' | 'monitor'>) {}

  get size(): number {
    return this.holdings.size;
  }

  next(now: Date): Lease {
    return { id: this.ports.random.id(), until: later(now, LEASE_LENGTH) };
  }

  /** The orders that a claim must pass over: their leases ran out, but their outcomes will come. */
  lapsed(now: Date): string[] {
    const holdings = [...this.holdings.values()];
    return holdings.filter((holding) => !this.isSafe(holding, now)).map(({ order }) => order.id);
  }

  hold(order: LeasedOrder, lease: Lease): Holding {
    const until = lease.until.getTime();
    const holding = { order, leasedAt: until - LEASE_LENGTH, until, attempt: null };
    this.holdings.set(order, holding);
    return holding;
  }

  drop(order: LeasedOrder): void {
    this.holdings.delete(order);
  }

  /** Whether enough of the lease is left to be sending under it. */
  isSafe(holding: Holding, now: Date): boolean {
    return holding.until - now.getTime() > GIVE_UP_WHEN_LEFT;
  }

  /** Call about once a second, also while the database is away. */
  tick(now: Date): void {
    const ending: Holding[] = [];

    for (const holding of this.holdings.values()) {
      if (holding.until - now.getTime() < RENEW_WHEN_LEFT) ending.push(holding);
      if (!this.isSafe(holding, now)) {
        holding.attempt?.interrupt('AutoStore lost its database, and gave the attempt up.');
      }
    }

    if (ending.length > 0 && !this.isRenewing) void this.renew(ending);
  }

  private async renew(holdings: Holding[]): Promise<void> {
    const { store, clock, monitor } = this.ports;
    const until = later(clock.now(), LEASE_LENGTH);

    this.isRenewing = true;
    try {
      const bad = await findBadRows(holdings, async (some) => {
        const orders = some.map(({ order }) => order);
        const renewed = new Set(await store.outbox.renew(orders, until));

        for (const holding of some) {
          if (renewed.has(holding.order.id)) holding.until = until.getTime();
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
