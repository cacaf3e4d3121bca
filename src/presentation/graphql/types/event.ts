import type { ObjectRef } from '@pothos/core';
import { currentCursor } from '../../../application/events/cursor.js';
import type { FeedEvent } from '../../../application/events/event-feed.js';
import { MAX_RECENT_EVENTS, recentEvents } from '../../../application/events/recent-events.js';
import type { Author, EventType } from '../../../domain/event.js';
import type { Order } from '../../../domain/order.js';
import { builder } from '../builder.js';
import { actorOf, type Context, ownerOf } from '../context.js';
import type { Types } from './connection.js';
import { ItemSnapshotType } from './item.js';
import { OrderType } from './order.js';

const AFTER = {
  description: 'Resume after this cursor, with no gap and no repeat. Without it, start now.',
};

function typeNameOf(type: EventType): string {
  return `${type.charAt(0).toUpperCase()}${type.slice(1)}Event`;
}

const AuthorType = builder.objectRef<Author>('Actor').implement({
  description: 'The owner or the member who did something.',
  fields: (t) => ({
    userId: t.exposeID('userId', { description: 'Their id.' }),
    username: t.exposeString('username', {
      description: 'Null once their account has been removed.',
      nullable: true,
    }),
  }),
});

const EventInterface = builder.interfaceRef<FeedEvent>('Event').implement({
  description: 'Something that happened to one of your items or orders. Kept for 30 days.',
  resolveType: (event) => typeNameOf(event.type),
  fields: (t) => ({
    cursor: t.exposeString('cursor', { description: 'Pass it as `after` to resume from here.' }),
    occurredAt: t.string({
      description: 'When it happened, in UTC.',
      resolve: (event) => event.occurredAt.toISOString(),
    }),
    actor: t.expose('actor', {
      description: 'Who did it. Null for what AutoStore did by itself, and for the command line.',
      type: AuthorType,
      nullable: true,
    }),
    item: t.expose('item', { description: 'The item as it was then.', type: ItemSnapshotType }),
  }),
});

function eventType(type: EventType, description: string): ObjectRef<Types, FeedEvent> {
  return builder
    .objectRef<FeedEvent>(typeNameOf(type))
    .implement({ description, interfaces: [EventInterface] });
}

eventType('itemAdded', 'An item was added: by you, by an import, or as a replacement.');
eventType('itemUpdated', 'An item was changed, or was ordered ahead.');
eventType('itemDeleted', 'An item was deleted, and will not be ordered.');

const SUBSCRIBABLE = {
  itemExpired: 'An item expired or was used up, and left the store. Its order was made by then.',
  ordered: 'A supplier accepted an order.',
  orderFailed: 'An order was given up on.',
  orderHeld: 'An order was held, and waits for a person.',
  itemExpiring: 'A reminder that an item will expire soon.',
};

for (const [name, description] of Object.entries(SUBSCRIBABLE)) {
  const type = name as keyof typeof SUBSCRIBABLE;
  const ref = eventType(type, description);

  if (type === 'itemExpiring') {
    builder.objectField(ref, 'daysLeft', (t) =>
      t.int({
        description: 'Calendar days until its last good day, in your time zone.',
        resolve: (event) => (event as FeedEvent & { type: typeof type }).daysLeft,
      }),
    );
  } else {
    builder.objectField(ref, 'order', (t) =>
      t.field({
        description: 'The order as it stands now, which may be later than the event.',
        type: OrderType,
        resolve: (event) => (event as FeedEvent & { order: Order }).order,
      }),
    );
  }

  builder.subscriptionField(type, (t) =>
    t.field({
      description,
      type: ref,
      args: { after: t.arg.string(AFTER) },
      subscribe: (_, { after }, context) => subscribe(context, after, type),
      resolve: (event: FeedEvent) => event,
    }),
  );
}

builder.subscriptionField('events', (t) =>
  t.field({
    description: 'Every event, in order.',
    type: EventInterface,
    args: { after: t.arg.string(AFTER) },
    subscribe: (_, { after }, context) => subscribe(context, after),
    resolve: (event: FeedEvent) => event,
  }),
);

builder.queryField('eventCursor', (t) =>
  t.string({
    description: 'The cursor for now. Read it, then list, then subscribe after it.',
    resolve: (_, __, context) => currentCursor(context.ports, ownerOf(context)),
  }),
);

builder.queryField('recentEvents', (t) =>
  t.field({
    description: 'The latest events, newest first.',
    type: [EventInterface],
    args: { first: t.arg.int({ description: `From 1 to ${MAX_RECENT_EVENTS}.`, required: true }) },
    resolve: (_, { first }, context) => recentEvents(context.ports, ownerOf(context), first),
  }),
);

async function subscribe(
  context: Context,
  after?: string | null,
  type?: EventType,
): Promise<AsyncIterable<FeedEvent>> {
  const subscription = await context.feed.subscribe(actorOf(context), { after, type });

  context.onSubscription?.(subscription);
  return subscription;
}
