import { later, SECOND } from '../../domain/time.js';
import { RowsSetAside } from '../bad-rows.js';
import { HELD_ROW_PAUSE, nextPassTime } from '../next-pass.js';
import type { Lease, LeasedOrder } from '../ports/order-store.js';
import type { Ports } from '../ports/ports.js';
import { attemptOrder, type AttemptPorts } from './attempt-order.js';
import { needsFollowUp } from './follow-up.js';
import { Lanes, SMALL_BATCH, type Waiting } from './lanes.js';
import { type Holding, Leases } from './leases.js';
import { OutcomeWriter } from './outcome-writer.js';
import { recordOutcomes, recordOutcomesWithFollowUps } from './record-outcomes.js';

const EXPIRY_BATCH_SIZE = 1000;
/** An order that has not started by then is handed back, for another replica or for its owner. */
const MAX_QUEUE_TIME = SECOND;
/** Past this many, outcomes are not being stored, and sending more would only risk repeats. */
const MAX_HELD = 20_000;

/** Takes due items and due orders from the database, sends them, and records what happened. */
export class Dispatcher {
  private readonly leases: Leases;
  private readonly lanes: Lanes<Holding>;
  /** A follow-up takes a transaction, so those outcomes are written apart and slow no others down. */
  private readonly writers: { plain: OutcomeWriter; withFollowUp: OutcomeWriter };
  private readonly badItems: RowsSetAside;
  private readonly badOrders: RowsSetAside;
  /** Origins that have due orders in the database, in the order in which they get their turn. */
  private readonly waiting = new Map<string, Waiting>();
  private claiming: Promise<void> | null = null;
  private isStopped = false;

  /** @param lookForDueAt Asks for `findDue` to run at a time. */
  constructor(
    private readonly ports: AttemptPorts & Pick<Ports, 'store'>,
    private readonly lookForDueAt: (at: Date) => void,
  ) {
    this.leases = new Leases(ports);
    this.badItems = new RowsSetAside('expiring items', ports);
    this.badOrders = new RowsSetAside('claiming orders', ports);
    this.lanes = new Lanes(
      ports.policy.orderConcurrencyPerHost,
      (holding) => this.send(holding),
      () => this.claim(),
    );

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

  /** Turns a batch of due items into orders, and starts sending them. Returns when to run again. */
  async expire(): Promise<Date | null> {
    const { store, clock } = this.ports;
    const now = clock.now();
    const lease = this.leases.next(now);
    const room = this.lanes.room();
    if (this.leases.size >= MAX_HELD) room.forSmallBatch = room.forLargeBatch = 0;

    const except = this.badItems.ids(now);
    const batch = await store.outbox
      .expireDue(now, EXPIRY_BATCH_SIZE, lease, room, except)
      .catch((error: unknown) =>
        this.badItems.recover(
          error,
          () => store.outbox.expirable(now, EXPIRY_BATCH_SIZE, except),
          (ids) => store.outbox.expireAmong(ids, now),
        ),
      );
    if (!batch) return now;

    this.take(batch.leased, lease);
    this.noteWaiting(batch.waitingOrigins);

    if (batch.expired === EXPIRY_BATCH_SIZE) return now;
    return nextPassTime(await store.items.nextExpiry(now), now);
  }

  /** Finds the orders that are due: retries, and ones that no sender holds. Returns when to look again. */
  async findDue(): Promise<Date | null> {
    const { due, next } = await this.ports.store.outbox.findDue(this.ports.clock.now());
    const newcomers = due.filter(({ origin, isRetry }) => !isRetry && !this.waiting.has(origin));

    // Items that are added with a past date are as urgent as those that expire a few at a time.
    if (newcomers.length <= SMALL_BATCH) {
      for (const { origin } of newcomers) this.waiting.set(origin, 'urgent');
    }
    this.noteWaiting(due.map(({ origin }) => origin));
    return next;
  }

  /** Call about once a second. It never waits for the database. */
  tick(): void {
    const now = this.ports.clock.now();
    const isStale = ({ leasedAt }: Holding): boolean => now.getTime() - leasedAt > MAX_QUEUE_TIME;

    void this.release(this.lanes.withdraw(isStale));
    void this.flush();
    this.lanes.tick();
    this.leases.tick(now);
  }

  /** Finishes and records the attempts under way, and starts no more. Keep calling `tick`. */
  async stop(): Promise<void> {
    this.isStopped = true;

    await this.claiming;
    await this.release(this.lanes.withdraw(() => true));
    await this.lanes.drained();
    await this.flush();
  }

  private noteWaiting(origins: string[]): void {
    for (const origin of origins) this.waiting.set(origin, this.waiting.get(origin) ?? 'bulk');
    this.claim();
  }

  /** Leases waiting orders, if there is room for any and no claim is under way. */
  private claim(): void {
    if (this.claiming || this.waiting.size === 0) return;
    if (this.isStopped || this.leases.size >= MAX_HELD) return;

    const wanted = this.lanes.share(this.waiting);
    if (wanted.size === 0) return;

    this.claiming = this.claimBatch(wanted)
      .catch((error: unknown) => this.ports.monitor.failed('claiming orders', error))
      .finally(() => {
        this.claiming = null;
        this.claim();
      });
  }

  private async claimBatch(wanted: Map<string, number>): Promise<void> {
    const now = this.ports.clock.now();
    const lease = this.leases.next(now);

    for (const origin of wanted.keys()) this.waiting.delete(origin);
    const orders = await this.lease(wanted, lease, now);
    this.take(orders, lease);

    const unmet = new Map(wanted);
    for (const { origin } of orders) unmet.set(origin, (unmet.get(origin) ?? 0) - 1);

    for (const [origin, missing] of unmet) {
      // One that filled its share may have more, and goes to the back of the line. For one that
      // ran dry, only `findDue` can tell when its next order is due.
      if (missing === 0) this.waiting.set(origin, 'bulk');
      else this.lookForDueAt(later(now, HELD_ROW_PAUSE));
    }
  }

  private async lease(
    wanted: Map<string, number>,
    lease: Lease,
    now: Date,
  ): Promise<LeasedOrder[]> {
    const { outbox } = this.ports.store;
    const except = [...this.leases.lapsed(now), ...this.badOrders.ids(now)];

    try {
      return await outbox.claim(now, lease, wanted, except);
    } catch (error) {
      await this.badOrders.recover(
        error,
        () => outbox.claimable(now, wanted, except),
        async (ids) => this.take(await outbox.claimAmong(now, lease, ids), lease),
      );
      return [];
    }
  }

  private take(orders: LeasedOrder[], lease: Lease): void {
    for (const order of orders) this.lanes.add(order.origin, this.leases.hold(order, lease));
  }

  private async send(holding: Holding): Promise<boolean> {
    if (this.isStopped || !this.leases.isSafe(holding, this.ports.clock.now())) {
      await this.release([holding]);
      return false;
    }

    holding.attempt = attemptOrder(this.ports, holding.order);
    const outcome = await holding.attempt.outcome;

    (needsFollowUp(outcome) ? this.writers.withFollowUp : this.writers.plain).add(outcome);
    return outcome.attempt.statusCode !== null;
  }

  private async release(holdings: Holding[]): Promise<void> {
    if (holdings.length === 0) return;

    const orders = holdings.map(({ order }) => order);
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
