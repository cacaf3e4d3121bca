import { LRUCache } from 'lru-cache';
import { EVERY_ITEM } from '../../../domain/specification.js';
import { SECOND } from '../../../domain/time.js';
import { lockOwnerFor } from '../connection/owner-locks.js';
import type { Session } from '../connection/session.js';
import { countItems } from './read-items.js';

/** Room left for what this process cannot see: adds not yet committed, and those of other replicas. */
const MARGIN = 10_000;
const ESTIMATE_LIFE = 10 * SECOND;
const MAX_OWNERS = 10_000;

/**
 * Keeps owners within the item limit, without a counter that all their writes would queue for.
 * Far from the limit, an estimate will do. Near it, adds take turns and count.
 */
export class ItemCounts {
  private readonly estimates = new LRUCache<string, { count: number }>({
    max: MAX_OWNERS,
    ttl: ESTIMATE_LIFE,
  });

  /** True only if the estimate leaves no doubt. The items are then counted in. */
  takeSpareRoom(ownerId: string, more: number, limit: number): boolean {
    const estimate = this.estimates.get(ownerId);
    if (estimate === undefined || estimate.count + more > limit - MARGIN) return false;

    estimate.count += more;
    return true;
  }

  async hasRoom(session: Session, ownerId: string, more: number, limit: number): Promise<boolean> {
    if (this.takeSpareRoom(ownerId, more, limit)) return true;

    if (!this.estimates.has(ownerId)) {
      const count = await countItems(session, ownerId, EVERY_ITEM);

      // Another request may have made one meanwhile, and counted its own items in.
      if (!this.estimates.has(ownerId)) this.estimates.set(ownerId, { count });
      if (this.takeSpareRoom(ownerId, more, limit)) return true;
    }

    await lockOwnerFor(session, 'countingItems', ownerId);
    const count = await countItems(session, ownerId, EVERY_ITEM);

    this.estimates.set(ownerId, { count: count + more });
    return count + more <= limit;
  }
}
