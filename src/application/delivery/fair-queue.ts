import { Turns } from './turns.js';

/** A queue from which the owners' entries come by turns, and each owner's in their order. */
export class FairQueue<Entry> {
  size = 0;
  private readonly byOwner = new Map<string, Entry[]>();
  private turns = new Turns();

  add(ownerId: string, entry: Entry): void {
    const own = this.byOwner.get(ownerId);

    if (own) own.push(entry);
    else this.byOwner.set(ownerId, [entry]);

    this.turns.add(ownerId);
    this.size += 1;
  }

  next(): Entry | undefined {
    const ownerId = this.turns.next();
    if (ownerId === undefined) return undefined;

    const own = this.byOwner.get(ownerId) as Entry[];
    if (own.length > 1) this.turns.putBack(ownerId);
    else this.byOwner.delete(ownerId);

    this.size -= 1;
    return own.shift();
  }

  /** Takes out the entries that match. */
  withdraw(matches: (entry: Entry) => boolean): Entry[] {
    const all = [...this.byOwner];
    const withdrawn = all.flatMap(([, own]) => own.filter(matches));
    if (withdrawn.length === 0) return withdrawn;

    this.size = 0;
    this.byOwner.clear();
    this.turns = new Turns();

    for (const [ownerId, own] of all) {
      for (const entry of own) if (!matches(entry)) this.add(ownerId, entry);
    }
    return withdrawn;
  }
}
