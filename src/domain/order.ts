import type { Wording } from './destinations/destination.js';
import { AutoStoreError } from './errors.js';
import { inheritedFields, type ItemDetails, type ItemSnapshot } from './item.js';
import type { Notice } from './notice.js';
import {
  type Attempt,
  blankAttempt,
  type Hold,
  MAX_KEPT_ATTEMPTS,
  type OrderStatus,
} from './order-states.js';
import { destinationIdOf, type Target, targetOf } from './target.js';

export const ABANDONED =
  'The sender stopped before it stored a result. The supplier may have the order.';

/** An approval for nobody, which so has to be given again. */
const VOID = '';

type Goods = Omit<ItemDetails, 'expiration'>;

/**
 * Something that must reach its target. With a `notice` it tells the owner something, and is not
 * listed; it is delivered by the same mechanism all the same.
 */
export class Order {
  id: string;
  userId: string;
  item: ItemSnapshot;
  /** As its body has it. */
  url!: string;
  origin!: string;
  credentials!: string | null;
  destinationId!: string | null;
  createdAt: Date;
  notice: Notice | null = null;

  status: OrderStatus = 'PENDING';
  /** The first, and the latest of the rest: `MAX_KEPT_ATTEMPTS` in all. */
  attempts: Attempt[] = [];
  droppedAttempts = 0;
  /** Failed attempts since the schedule of retries last began. */
  failures = 0;
  /** While a sender holds the order, this is the end of its lease. Null if it is held or closed. */
  nextAttemptAt: Date | null;
  leaseId: string | null = null;
  closedAt: Date | null = null;

  /** It outlasts a cancellation, so that cancelling and retrying does not get round it. */
  hold: Hold | null = null;
  /** When it was held, until its owner has been sent a notice of that. */
  untoldSince: Date | null = null;
  /** The recipient that it was approved for. */
  approvedFor: string | null = null;
  /** When it was counted towards its destination's daily limit. */
  firstSentAt: Date | null = null;
  /** Its destination's while it is in flight, and for good once it may have arrived. */
  wording: Wording | null = null;
  mayHaveArrived = false;
  /** Cancelled because its destination is of the kind NONE, and not by a person. */
  isForgone = false;

  receipt: 'AWAITED' | 'RECEIVED' | 'STRUCK_OFF' | null = null;
  receivedAt: Date | null = null;
  usedUpAt: Date | null = null;

  replacesOrderId: string | null = null;
  replacedByOrderId: string | null = null;
  replacementItemId: string | null = null;
  /** When to try again to add its replacement, or the notice of its failure, if that is still owed. */
  followUpAt: Date | null = null;
  /** The item's, kept for its replacement. */
  firstExpiry: string | null = null;
  /** Its item, if that was edited after this could no longer change. Goods are received as that. */
  editedItem: Goods | null = null;

  constructor(id: string, item: ItemSnapshot, target: Target, now: Date) {
    this.id = id;
    this.userId = item.userId;
    this.item = item;
    this.addressTo(target);
    this.createdAt = now;
    this.nextAttemptAt = now;
  }

  target(): Target {
    const { url, origin, credentials, destinationId } = this;
    return destinationId === null ? { url, origin, credentials } : targetOf(destinationId);
  }

  isInFlight(now: Date): boolean {
    return this.leaseId !== null && this.nextAttemptAt !== null && now < this.nextAttemptAt;
  }

  isAttempted(): boolean {
    return this.leaseId !== null || this.attempts.length > 0;
  }

  /** What it waits for a person for, if anything. */
  heldFor(): Hold | null {
    return this.status === 'PENDING' ? this.hold : null;
  }

  /** Gives a sender an order to a destination. */
  lease({ id, until }: { id: string; until: Date }, wording: Wording, now: Date): void {
    this.leaseId = id;
    this.nextAttemptAt = until;
    if (!this.mayHaveArrived) this.wording = wording;
    if (this.notice === null) this.firstSentAt ??= now;
  }

  /** A lease that is still set, on an order that is not in flight, is that of a sender that died. */
  noteLapsedLease(now: Date, asksWhenUnsure = false): void {
    if (this.leaseId === null || this.isInFlight(now)) return;

    this.addAttempt(ABANDONED, now);
    this.leaseId = null;
    this.mayHaveArrived = this.destinationId !== null;
    if (asksWhenUnsure && this.notice === null) this.holdFor('UNKNOWN_OUTCOME', now);
  }

  /** Doubt outranks the other holds. One that it displaces comes back as a need for approval. */
  holdFor(hold: Hold, now: Date): void {
    if (this.hold === hold || this.hold === 'UNKNOWN_OUTCOME') return;
    if (this.hold !== null) this.approvedFor = VOID;

    this.hold = hold;
    this.nextAttemptAt = null;
    if (this.status === 'PENDING') this.untoldSince = now;
  }

  /** What was approved for one recipient is not sent to another, even to one who needs no approval. */
  requireApproval(recipient: string, isNeeded: boolean, now: Date): void {
    if (this.approvedFor === recipient) return;
    // The need must outlast a doubt, which a retry lifts.
    if (this.hold === 'UNKNOWN_OUTCOME' && isNeeded) this.approvedFor = VOID;
    if (this.hold !== null) return;
    if (isNeeded || this.approvedFor !== null) this.holdFor('APPROVAL', now);
  }

  /** Lifts any hold but doubt. For an order that is not held, it does nothing. */
  approve(recipient: string, now: Date): void {
    if (this.heldFor() === null || this.hold === 'UNKNOWN_OUTCOME') return;

    this.approvedFor = recipient;
    this.liftHold();
    this.nextAttemptAt = now;
  }

  /** Sends it again under the same id, with the whole schedule of retries before it. Only doubt is lifted. */
  retry(now: Date): void {
    this.requireRetryable(now);
    this.noteLapsedLease(now);
    if (this.hold === 'UNKNOWN_OUTCOME') this.liftHold();
    else if (this.hold !== null && this.status !== 'PENDING') this.untoldSince = now;

    this.status = 'PENDING';
    this.isForgone = false;
    this.failures = 0;
    this.nextAttemptAt = this.hold === null ? now : null;
    this.closedAt = null;
    this.followUpAt = null;
  }

  /** Ends the wait for a retry, when what made the last attempt fail may have been mended. */
  hurry(now: Date): void {
    if (this.isAttempted() && this.nextAttemptAt !== null) this.nextAttemptAt = now;
  }

  /** Lets a mail that is sent again wait for the rest of its orders. */
  gatherUntil(time: Date): void {
    if (this.nextAttemptAt !== null) this.nextAttemptAt = time;
  }

  /** Follows an edit of its item, while nobody can have it. A hold stays, and an approval is void. */
  revise(item: ItemSnapshot, target: Target, now: Date): void {
    this.item = item;
    this.editedItem = null;
    this.addressTo(target);
    if (this.approvedFor !== null) this.approvedFor = VOID;
    this.requireApproval(target.origin, false, now);
  }

  /** Changes what its goods are received as, and nothing that is sent. */
  receiveAs(change: Partial<Goods>): void {
    const goods = this.editedItem ?? { ...inheritedFields(this.item), target: this.target() };
    this.editedItem = { ...goods, ...change };
  }

  /** An order's body never changes, so another target takes another order. This one is closed. */
  replace(newId: string, target: Target, now: Date): Order {
    this.requireRetryable(now);
    this.cancel(now);
    this.replacedByOrderId = newId;

    const item = { ...this.item, orderUrl: target.url, destinationId: destinationIdOf(target.url) };
    const next = new Order(newId, item, target, now);
    next.replacesOrderId = this.id;
    next.firstExpiry = this.firstExpiry;
    next.usedUpAt = this.usedUpAt;
    next.editedItem = this.editedItem;
    next.approvedFor = this.approvedFor;
    if (this.hold !== null && this.hold !== 'UNKNOWN_OUTCOME') next.holdFor(this.hold, now);
    return next;
  }

  /**
   * For when its destination is deleted. One that may have arrived there keeps its body, and waits for
   * its owner: a retry then makes another order.
   */
  moveTo(destinationId: string, now: Date): void {
    this.requireNotInFlight(now);
    this.noteLapsedLease(now);

    const { url, origin } = targetOf(destinationId);
    const isInDoubt = this.mayHaveArrived && this.notice === null && this.status !== 'ACCEPTED';
    this.destinationId = destinationId;
    this.origin = origin;
    this.firstSentAt = null;

    if (isInDoubt && this.status === 'PENDING') this.holdFor('UNKNOWN_OUTCOME', now);
    if (isInDoubt || this.status === 'ACCEPTED') return;

    this.url = url;
    this.mayHaveArrived = false;
    this.wording = null;
    if (this.notice === null) this.item = { ...this.item, orderUrl: url, destinationId };
  }

  cancel(now: Date): void {
    this.requireChangeable(now);
    this.noteLapsedLease(now);
    this.close('CANCELLED', now);
  }

  forgo(now: Date): void {
    this.cancel(now);
    this.isForgone = true;
  }

  /** Fails it for a reason that no retry would mend. */
  giveUp(reason: string, now: Date): void {
    this.addAttempt(reason, now);
    this.close('FAILED', now);
    this.failures += 1;
    if (this.notice === null) this.followUpAt = now;
  }

  /** The owner's word that an order in doubt did arrive. */
  accept(isAwaited: boolean, now: Date): void {
    if (this.heldFor() !== 'UNKNOWN_OUTCOME') {
      throw conflict('Only an order whose outcome is unknown can be marked as arrived.');
    }

    this.liftHold();
    this.close('ACCEPTED', now);
    this.receipt = isAwaited ? 'AWAITED' : null;
  }

  /** False if it was received before. Its replacement is then the receiver's to make, or to correct. */
  receive(now: Date): boolean {
    if (this.status !== 'ACCEPTED') throw conflict('Only an accepted order can be received.');
    if (this.receipt === 'STRUCK_OFF') throw conflict('This order was struck off.');
    if (this.receipt === 'RECEIVED') return false;

    this.receipt = 'RECEIVED';
    this.receivedAt = now;
    this.close('ACCEPTED', now);
    return true;
  }

  strikeOff(now: Date): void {
    if (this.receipt === 'STRUCK_OFF') return;
    if (this.receipt !== 'AWAITED') throw conflict('Only an awaited order can be struck off.');

    this.receipt = 'STRUCK_OFF';
    this.close('ACCEPTED', now);
  }

  /** Notes that its item has been made again, which then takes its place. */
  putBack(itemId: string): void {
    if (this.status !== 'CANCELLED') {
      throw conflict("Only a cancelled order's item can be put back.");
    }
    if (this.replacedByOrderId !== null) throw conflict('Another order replaces this one.');
    if (this.replacementItemId !== null) throw conflict('Its item has been put back already.');

    this.replacementItemId = itemId;
  }

  private addressTo(target: Target): void {
    this.url = target.url;
    this.origin = target.origin;
    this.credentials = target.credentials;
    this.destinationId = destinationIdOf(target.url);
  }

  private close(status: OrderStatus, now: Date): void {
    this.status = status;
    this.isForgone = false;
    this.nextAttemptAt = null;
    this.leaseId = null;
    this.closedAt = now;
    this.followUpAt = null;
    this.untoldSince = null;
  }

  private liftHold(): void {
    this.hold = null;
    this.untoldSince = null;
  }

  private addAttempt(error: string, now: Date): void {
    const attempt = blankAttempt(error, now);
    const isFull = this.attempts.length >= MAX_KEPT_ATTEMPTS;

    this.attempts = [...(isFull ? this.attempts.toSpliced(1, 1) : this.attempts), attempt];
    if (isFull) this.droppedAttempts += 1;
  }

  private requireRetryable(now: Date): void {
    this.requireChangeable(now);
    if (this.replacedByOrderId !== null) {
      throw conflict(`Order ${this.replacedByOrderId} replaces this one. Retry that instead.`);
    }
    if (this.replacementItemId !== null) {
      throw conflict('Its item was put back in the store, and will be ordered from there.');
    }
  }

  private requireChangeable(now: Date): void {
    if (this.status === 'ACCEPTED') throw conflict('The supplier has already accepted this order.');
    this.requireNotInFlight(now);
  }

  private requireNotInFlight(now: Date): void {
    if (this.isInFlight(now)) {
      throw conflict('This order is being sent. Wait for the attempt to end.');
    }
  }
}

function conflict(message: string): AutoStoreError {
  return new AutoStoreError('CONFLICT', message);
}
