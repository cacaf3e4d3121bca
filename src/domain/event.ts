import type { ItemSnapshot } from './item.js';
import type { Order } from './order.js';
import { DAY } from './time.js';

export const EVENT_RETENTION = 30 * DAY;

/** The `order` of an event is the order as it stands when the event is read. */
export type EventContent =
  | { type: 'itemAdded' | 'itemUpdated' | 'itemDeleted'; item: ItemSnapshot }
  | { type: 'itemExpiring'; item: ItemSnapshot; daysLeft: number }
  | { type: 'itemExpired' | 'ordered' | 'orderFailed'; item: ItemSnapshot; order: Order }
  | { type: 'orderHeld'; item: ItemSnapshot; order: Order | null };

export type EventType = EventContent['type'];

/** A place in one owner's events: just after the event that has it. */
export interface EventPlace {
  /** They are numbered 1, 2, 3 and so on, so a gap means that some were dropped. */
  position: number;
  /**
   * Drawn when the position is given. A failover that loses the last commits gives their positions
   * out again, with other stamps. Null at the start, and for the events of data format 1.
   */
  stamp: number | null;
}

/** The user whose request made an event. The name goes when their account is removed. */
export interface Author {
  userId: string;
  username: string | null;
}

export type Event = EventContent & EventPlace & { occurredAt: Date; actor: Author | null };

/** An order that is taken back leaves its event behind, which keeps its place and is shown to nobody. */
export function isTakenBack(event: Event): boolean {
  return event.type === 'orderHeld' && event.order === null;
}
