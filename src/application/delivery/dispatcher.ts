import { SECOND } from '../../domain/time.js';
import type { Lease, LeasedOrder, Room } from '../ports/outbox.js';
import type { Ports } from '../ports/ports.js';
import { attemptOrder, type AttemptPorts } from './attempt-order.js';
import { needsFollowUp } from './follow-up.js';
import { type Demand, Lanes } from './lanes.js';
import { type KeptLease, Leases } from './leases.js';
import { OutcomeWriter } from './outcome-writer.js';
import { recordOutcomes, recordOutcomesWithFollowUps } from './record-outcomes.js';

/** An order that has not started by then is handed back, for another replica or for its owner. */
const MAX_QUEUE_TIME = SECOND;
/** Past this many, outcomes are not being stored, and sending more would only risk repeats. */
const MAX_LEASED = 20_000;

/** Sends the orders that this process has leased, and records what happened. */
export class Dispatcher {
  readonly leases: Leases;
  private readonly lanes: Lanes<KeptLease>;
  /** A follow-up takes a transaction, so those outcomes are written apart and slow no others down. */
  private readonly writers: { plain: OutcomeWriter; withFollowUp: OutcomeWriter };
  private isStopped = false;

  /** @param onRoom Called whenever an attempt has ended. */
  constructor(
    private readonly ports: AttemptPorts & Pick<Ports, 'store'>,
    onRoom: () => void,
  ) {
    this.leases = new Leases(ports);
    this.lanes = new Lanes(ports.policy.orderConcurrencyPerHost, (kept) => this.send(kept), onRoom);

    const writer = (record: typeof recordOutcomes): OutcomeWriter =>
      new OutcomeWriter(
        (outcomes) => record(ports, outcomes),
        (outcomes) => outcomes.forEach(({ order }) => this.leases.drop(order)),
        ports.monitor,
      );
    this.writers = {
      plain: writer(recordOutcomes),
      withFollowUp: writer(recordOutcomesWithFollowUps),
    };
  }

  /** How many of the orders that are about to be made it can take. */
  room(isBehind: (origin: string) => boolean): Room {
    const room = this.lanes.room(isBehind);
    return this.isFull ? { ...room, forSmallBatch: 0, forLargeBatch: 0 } : room;
  }

  /** How many orders it can take for each origin that has some waiting. */
  share(origins: Map<string, Demand>): Map<string, number> {
    return this.isFull ? new Map<string, number>() : this.lanes.share(origins);
  }

  queuedFor(origin: string): number {
    return this.lanes.queuedFor(origin);
  }

  take(orders: LeasedOrder[], lease: Lease): void {
    for (const order of orders) {
      this.lanes.add(order.origin, order.userId, this.leases.keep(order, lease));
    }
  }

  /** Call about once a second. It never waits for the database. */
  tick(): void {
    const now = this.ports.clock.now();
    const isStale = ({ leasedAt }: KeptLease): boolean => now.getTime() - leasedAt > MAX_QUEUE_TIME;

    void this.release(this.lanes.withdraw(isStale));
    void this.flush();
    this.lanes.tick();
    this.leases.tick(now);
  }

  /** Finishes and records the attempts under way, and starts no more. Keep calling `tick`. */
  async stop(): Promise<void> {
    this.isStopped = true;

    await this.release(this.lanes.withdraw(() => true));
    await this.lanes.drained();
    await this.flush();
  }

  private get isFull(): boolean {
    return this.leases.size >= MAX_LEASED;
  }

  private async send(kept: KeptLease): Promise<boolean> {
    if (this.isStopped || !this.leases.isSafe(kept, this.ports.clock.now())) {
      await this.release([kept]);
      return false;
    }

    kept.attempt = attemptOrder(this.ports, kept.order);
    const outcome = await kept.attempt.outcome;

    (needsFollowUp(outcome) ? this.writers.withFollowUp : this.writers.plain).add(outcome);
    return outcome.attempt.statusCode !== null;
  }

  private async release(unsent: KeptLease[]): Promise<void> {
    if (unsent.length === 0) return;

    const orders = unsent.map(({ order }) => order);
    for (const order of orders) this.leases.drop(order);

    try {
      await this.ports.store.outbox.release(orders, this.ports.clock.now());
    } catch (error) {
      // Their leases run out by themselves.
      this.ports.monitor.failed('handing back orders', error);
    }
  }

  private async flush(): Promise<void> {
    await Promise.all([this.writers.plain.flush(), this.writers.withFollowUp.flush()]);
  }
}
