/**
 * A line in which owners take turns. One who has just come goes before those who have had a turn, but
 * only every other time, so that neither kind can starve the other.
 */
export class Turns {
  private readonly newcomers = new Set<string>();
  private readonly served = new Set<string>();
  private isServedsTurn = false;

  get size(): number {
    return this.newcomers.size + this.served.size;
  }

  get hasNewcomers(): boolean {
    return this.newcomers.size > 0;
  }

  /** An owner who is in line already keeps their place. */
  add(ownerId: string): void {
    if (!this.served.has(ownerId)) this.newcomers.add(ownerId);
  }

  /** Takes the next owner out of the line. */
  next(): string | undefined {
    const isNewcomersTurn = this.hasNewcomers && !(this.isServedsTurn && this.served.size > 0);
    const line = isNewcomersTurn ? this.newcomers : this.served;
    const [ownerId] = line;

    this.isServedsTurn = isNewcomersTurn && this.served.size > 0;
    if (ownerId !== undefined) line.delete(ownerId);
    return ownerId;
  }

  /** Shares a number of places evenly among the next owners, and takes those out of the line. */
  share(places: number): Map<string, number> {
    const shares = new Map<string, number>();
    let left = places;

    for (let owners = Math.min(places, this.size); owners > 0; owners -= 1) {
      const share = Math.ceil(left / owners);

      shares.set(this.next() as string, share);
      left -= share;
    }
    return shares;
  }

  /** For an owner who has had a turn, and wants another. */
  putBack(ownerId: string): void {
    this.newcomers.delete(ownerId);
    this.served.add(ownerId);
  }
}
