import type { EventsAfter, EventStore } from '../../../application/ports/event-store.js';
import type { EventPlace } from '../../../domain/event.js';
import type { ItemSnapshot } from '../../../domain/item.js';
import type { Order } from '../../../domain/order.js';
import { type Session, signalEvents } from '../connection/session.js';
import { NUMBERING_BATCH_SIZE, numberEvents } from './number-events.js';
import { readEvents } from './read-events.js';

const OWNERS_WITH_NEWS = `
  select reader.user_id
  from unnest($1::uuid[], $2::bigint[]) as reader (user_id, position)
  where reader.position <> (select last_position from event_counters where user_id = reader.user_id)
     or (select true from events where user_id = reader.user_id and position is null limit 1)`;

const ADD_REMINDERS = `
  insert into events (user_id, type, occurred_at, item, days_left)
  select (item ->> 'userId')::uuid, 'itemExpiring', $2, item, "daysLeft"
  from json_to_recordset($1) as reminder (item json, "daysLeft" int)`;

/** Only an order that is held can be taken back, so only that event needs an item of its own. */
const ADD_FOR_ORDERS = `
  insert into events (user_id, type, occurred_at, actor_id, order_id, item)
  select user_id, $2, $3, $4, id, case when $2 = 'orderHeld' then item end
  from orders where id = any($1) order by created_at, id`;

export class PostgresEventStore implements EventStore {
  constructor(
    private readonly session: Session,
    readonly epoch: string,
  ) {}

  async latest(ownerId: string): Promise<EventPlace> {
    while ((await numberEvents(this.session, ownerId)) === NUMBERING_BATCH_SIZE);

    const { last, lastStamp } = await readEvents(this.session, ownerId, 0, 0);
    return { position: last, stamp: lastStamp };
  }

  async read(ownerId: string, after: number, limit: number): Promise<EventsAfter> {
    await numberEvents(this.session, ownerId);
    return readEvents(this.session, ownerId, after, limit);
  }

  async ownersWithNews(positions: Map<string, number>): Promise<string[]> {
    const rows = await this.session.query<{ user_id: string }>(OWNERS_WITH_NEWS, [
      [...positions.keys()],
      [...positions.values()],
    ]);
    return rows.map((row) => row.user_id);
  }

  async addReminders(
    reminders: { item: ItemSnapshot; daysLeft: number }[],
    now: Date,
  ): Promise<void> {
    if (reminders.length === 0) return;

    await this.session.query(ADD_REMINDERS, [JSON.stringify(reminders), now]);
    signalEvents(
      this.session,
      reminders.map(({ item }) => item),
    );
  }

  async addForOrders(type: string, orders: Order[], now: Date): Promise<void> {
    if (orders.length === 0) return;

    const ids = orders.map(({ id }) => id);

    await this.session.query(ADD_FOR_ORDERS, [ids, type, now, this.session.actorId]);
    signalEvents(this.session, orders);
  }
}
