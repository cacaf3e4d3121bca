import { isUnanswered } from '../api/api-error.js';
import { Stored } from '../api/storage.js';
import { type Marks, MARKS, type Scan } from './read-pack.js';

const MOST_KEPT = 500;

/** An attempt to store a pack, which may or may not have worked. A receipt has no key. */
export interface Doubt {
  idempotencyKey?: string;
}

type Entry = Marks & { doubt?: Doubt };

/**
 * The packs that a user has stored from this tab, in any store. A pack can still lie in front of the
 * camera after a reload, or a change of view or store.
 */
export class RecentPacks {
  private readonly stored: Stored<Entry[]>;
  private entries: Entry[];

  constructor(userId: string) {
    this.stored = new Stored('sessionStorage', `packs:${userId}`);
    this.entries = this.stored.read() ?? [];
  }

  /** Only serial numbers tell two packs apart. Without them, a hand on a trigger is believed. */
  mayInclude({ sku, serial }: Marks, { isFromCamera = false }: Scan): boolean {
    return this.entries
      .filter((one) => one.sku === sku)
      .some((one) =>
        serial !== null && one.serial !== null ? serial === one.serial : isFromCamera,
      );
  }

  doubtAbout(pack: Marks): Doubt | undefined {
    return this.entries.find((one) => isAlike(one, pack))?.doubt;
  }

  /** The pack is in doubt until the server answers, since the page may be gone by then. */
  async record<Result>(pack: Marks, doubt: Doubt, store: () => Promise<Result>): Promise<Result> {
    const { sku, expiresOn, lot, serial } = pack;
    const marks = { sku, expiresOn, lot, serial };
    const before = this.entries.find((one) => isAlike(one, pack));

    this.replace(pack, { ...marks, doubt });
    try {
      const result = await store();
      this.replace(pack, marks);
      return result;
    } catch (error) {
      if (!isUnanswered(error)) this.replace(pack, before);
      throw error;
    }
  }

  private replace(pack: Marks, entry: Entry | undefined): void {
    // An answer can come to a view that has been left, after the next has written.
    const others = (this.stored.read() ?? this.entries).filter((one) => !isAlike(one, pack));

    this.entries = (entry ? [...others, entry] : others).slice(-MOST_KEPT);
    this.stored.write(this.entries);
  }
}

function isAlike(one: Marks, other: Marks): boolean {
  return MARKS.every((mark) => one[mark] === other[mark]);
}
