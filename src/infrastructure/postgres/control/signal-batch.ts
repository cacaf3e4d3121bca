import type { Signal, Work } from '../../../application/ports/signals.js';

/** A notification holds 8,000 bytes, and an id takes 39 of them. */
const OWNERS_PER_SIGNAL = 190;

/** Gathers signals, and keeps only what they say together. */
export class SignalBatch {
  private readonly earliest = new Map<Work, number>();
  private readonly ownerIds = new Set<string>();
  private accounts = false;

  add(signal: Signal): void {
    if (signal.type === 'accounts') {
      this.accounts = true;
    } else if (signal.type === 'events') {
      for (const ownerId of signal.ownerIds) this.ownerIds.add(ownerId);
    } else {
      const at = Math.min(signal.at, this.earliest.get(signal.work) ?? Infinity);
      this.earliest.set(signal.work, at);
    }
  }

  /** Each is small enough for one notification. */
  signals(): Signal[] {
    const signals: Signal[] = [...this.earliest].map(([work, at]) => ({ type: 'due', work, at }));
    const ownerIds = [...this.ownerIds];

    while (ownerIds.length > 0) {
      signals.push({ type: 'events', ownerIds: ownerIds.splice(0, OWNERS_PER_SIGNAL) });
    }
    if (this.accounts) signals.push({ type: 'accounts' });
    return signals;
  }
}
