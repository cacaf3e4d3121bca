import type { EventsAfter } from '../../../application/ports/event-store.js';
import type { Event, EventType } from '../../../domain/event.js';
import type { ItemSnapshot } from '../../../domain/item.js';
import type { Attempt, Hold, OrderStatus } from '../../../domain/order-states.js';
import { Order } from '../../../domain/order.js';
import { prepared, type Session } from '../connection/session.js';

/** One statement, so that the events and the counter are seen at the same moment. */
const READ = prepared(`
  select last_position::float8 as last, last_stamp, (
    select json_agg(page) from (
      select position, stamp, previous_stamp, type, occurred_at, item, order_id, days_left, actor_id,
             (select username from users where id = actor_id) as actor_name,
             (select row_to_json(orders) from orders where id = order_id) as "order"
      from events where user_id = $1 and position > $2
      order by position limit $3
    ) page
  ) as events
  from event_counters where user_id = $1`);

interface PageRow {
  last: number;
  last_stamp: number | null;
  events: EventRow[] | null;
}

interface EventRow {
  position: number;
  stamp: number | null;
  previous_stamp: number | null;
  type: EventType;
  occurred_at: string;
  /** Most events about an order have no item of their own. */
  item: ItemSnapshot | null;
  order: OrderRow | null;
  days_left: number | null;
  actor_id: string | null;
  actor_name: string | null;
}

interface OrderRow {
  id: string;
  item: ItemSnapshot;
  url: string;
  origin: string;
  created_at: string;
  status: OrderStatus;
  attempts: Attempt[];
  dropped_attempts: number;
  next_attempt_at: string | null;
  lease_id: string | null;
  replaces_order_id: string | null;
  replaced_by_order_id: string | null;
  replacement_item_id: string | null;
  destination_id: string | null;
  hold: Hold | null;
  receipt: Order['receipt'];
  received_at: string | null;
  used_up_at: string | null;
}

export async function readEvents(
  session: Session,
  ownerId: string,
  after: number,
  limit: number,
): Promise<EventsAfter & { lastStamp: number | null }> {
  const [row] = await session.query<PageRow>(READ, [ownerId, after, limit]);

  // An event whose order is past its retention counts as dropped.
  const kept = (row?.events ?? []).filter(({ item, order }) => item ?? order);
  const lastStamp = row?.last_stamp ?? null;
  const startStamp = kept[0] ? kept[0].previous_stamp : lastStamp;

  return { events: kept.map(toEvent), startStamp, last: row?.last ?? 0, lastStamp };
}

function toEvent(row: EventRow): Event {
  return {
    position: row.position,
    stamp: row.stamp,
    type: row.type,
    occurredAt: new Date(row.occurred_at),
    item: row.item ?? row.order?.item,
    order: row.order && toOrder(row.order),
    daysLeft: row.days_left,
    actor: row.actor_id && { userId: row.actor_id, username: row.actor_name },
  } as Event;
}

/** Only what an owner is shown. A burst makes too many events for the ORM to hydrate. */
function toOrder(row: OrderRow): Order {
  const target = { url: row.url, origin: row.origin, credentials: null };
  const order = new Order(row.id, row.item, target, new Date(row.created_at));

  order.status = row.status;
  order.attempts = row.attempts;
  order.droppedAttempts = row.dropped_attempts;
  order.nextAttemptAt = toDate(row.next_attempt_at);
  order.leaseId = row.lease_id;
  order.replacesOrderId = row.replaces_order_id;
  order.replacedByOrderId = row.replaced_by_order_id;
  order.replacementItemId = row.replacement_item_id;
  order.destinationId = row.destination_id;
  order.hold = row.hold;
  order.receipt = row.receipt;
  order.receivedAt = toDate(row.received_at);
  order.usedUpAt = toDate(row.used_up_at);
  return order;
}

function toDate(text: string | null): Date | null {
  return text === null ? null : new Date(text);
}
