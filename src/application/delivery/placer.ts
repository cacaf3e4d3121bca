import { SECOND } from '../../domain/time.js';
import { RowsSetAside } from '../bad-rows.js';
import { nextPassTime } from '../next-pass.js';
import { pause } from '../pause.js';
import type { Step } from '../ports/item-store.js';
import type { DueItems, PlacedBatch, Waiting } from '../ports/outbox.js';
import type { Ports } from '../ports/ports.js';
import type { Claimer } from './claimer.js';
import type { Dispatcher } from './dispatcher.js';
import { SMALL_BATCH } from './lanes.js';
import { Turns } from './turns.js';

/** When this many are due at once, they are a crowd. */
const CROWD_FROM = 64;
const CROWD_BATCH_SIZE = 500;
/** Milliseconds that the next batch waits at most for the last one to be on its way. */
const LONGEST_WAIT_FOR_SENDER = 100;
const SENDER_CHECK_INTERVAL = 2;
/** An item that was locked, or not yet committed, when its crowd was found waits no longer than this. */
const CROWD_CHECK_INTERVAL = SECOND / 2;
const BEFORE_ALL_DATES = new Date(-1);

/**
 * Turns due items into orders, and hands those to the dispatcher. There is one for each step. It takes
 * items as they fall due, and works off a crowd beside that, with its owners taking turns, so that the
 * crowd makes nobody else late.
 */
export class Placer {
  private readonly crowd = new Turns();
  /** While there is a crowd, the items that were due by this time are left to it. */
  private crowdUntil: Date | null = null;
  private crowdCheckedAt = 0;
  private readonly badItems: RowsSetAside;

  /** @param wake Asks for `placeNew` or `placeCrowd` to run now. */
  constructor(
    private readonly step: Step,
    private readonly ports: Pick<Ports, 'store' | 'clock' | 'monitor'>,
    private readonly dispatcher: Dispatcher,
    private readonly claimer: Claimer,
    private readonly wake: (pass: Step | `${Step}Crowd`) => void,
  ) {
    this.badItems = new RowsSetAside(
      step === 'expiry' ? 'expiring items' : 'ordering ahead',
      ports,
    );
  }

  /** Takes the items that have just fallen due. Returns when to run again. */
  async placeNew(): Promise<Date | null> {
    const now = this.ports.clock.now();
    const after = this.crowdUntil ?? BEFORE_ALL_DATES;

    const batch = await this.place({ after, limit: CROWD_FROM }, now);
    if (batch === null) return now;

    const taken = [...batch.takenByOwner.values()].reduce((sum, count) => sum + count, 0);
    if (taken < CROWD_FROM) {
      return nextPassTime(await this.ports.store.items.nextDue(this.step, after, now), now);
    }

    await this.findCrowd(after, now);
    this.wake(`${this.step}Crowd`);
    return now;
  }

  /** Takes a batch of the crowd, if there is one. Returns when to run again. */
  async placeCrowd(): Promise<Date | null> {
    if (this.crowdUntil === null) return null;

    const now = this.ports.clock.now();
    if (now.getTime() - this.crowdCheckedAt > CROWD_CHECK_INTERVAL) {
      await this.findCrowd(BEFORE_ALL_DATES, now);
    }

    const shares = this.crowd.share(CROWD_BATCH_SIZE);
    const batch = await this.place({ shares }, now).catch((error: unknown) => {
      this.leaveCrowd();
      throw error;
    });

    for (const [ownerId, share] of shares) {
      if (batch === null || batch.takenByOwner.get(ownerId) === share) {
        this.crowd.putBack(ownerId);
      }
    }

    if (this.crowd.size === 0) this.leaveCrowd();
    else if (batch?.waiting.length === 0) await this.keepPaceWithSender(batch);
    return now;
  }

  private async findCrowd(after: Date, now: Date): Promise<void> {
    const ownerIds = await this.ports.store.items.ownersDueBetween(this.step, after, now);

    for (const ownerId of ownerIds) this.crowd.add(ownerId);
    if (this.crowdUntil === null || after === BEFORE_ALL_DATES) this.crowdCheckedAt = now.getTime();
    if (this.crowdUntil === null || this.crowdUntil < now) this.crowdUntil = now;
  }

  /** Whatever is left of it is found again by `placeNew`. */
  private leaveCrowd(): void {
    this.crowdUntil = null;
    this.wake(this.step);
  }

  /**
   * While every order can be leased as it is made, none has to be written twice. A supplier that is
   * too slow for that soon fills its queue, and then nothing waits for it any more.
   */
  private async keepPaceWithSender({ leased }: PlacedBatch): Promise<void> {
    const origins = [...new Set(leased.map(({ origin }) => origin))];
    const giveUpAt = performance.now() + LONGEST_WAIT_FOR_SENDER;
    const isBusy = (origin: string): boolean =>
      this.dispatcher.queuedFor(origin) > CROWD_BATCH_SIZE;

    while (origins.some(isBusy) && performance.now() < giveUpAt) await pause(SENDER_CHECK_INTERVAL);
  }

  /** Null if bad rows were in the way. They are set aside, and the rest has been done without them. */
  private async place(which: DueItems, now: Date): Promise<PlacedBatch | null> {
    const { step, dispatcher, claimer } = this;
    const { outbox } = this.ports.store;
    const lease = dispatcher.leases.next(now);
    const room = dispatcher.room((origin) => claimer.isBehindWith(origin));
    const except = this.badItems.ids(now);

    try {
      const batch = await outbox.placeDue(step, now, which, except, lease, room);
      const hasFew = ({ ownerId }: Waiting): boolean =>
        (batch.takenByOwner.get(ownerId) ?? 0) <= SMALL_BATCH;

      dispatcher.take(batch.leased, lease);
      claimer.noteWaiting(batch.waiting, batch.waiting.filter(hasFew));
      return batch;
    } catch (error) {
      await this.badItems.recover(
        error,
        () => outbox.placeable(step, now, which, except),
        (ids) => outbox.placeAmong(step, ids, now),
      );
      return null;
    }
  }
}
