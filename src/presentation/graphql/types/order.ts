import { findOrder, listOrders } from '../../../application/orders/read-orders.js';
import {
  type Attempt,
  MAX_KEPT_ATTEMPTS,
  type Order,
  type OrderStatus,
} from '../../../domain/order.js';
import { builder } from '../builder.js';
import { ownerOf } from '../context.js';
import { connectionOf, PAGE_ARGUMENTS } from './connection.js';
import { ItemSnapshotType } from './item.js';

const OrderStatusType = builder.enumType('OrderStatus', {
  description: 'Where an order stands.',
  values: {
    PENDING: { description: 'Being sent, or waiting for its next attempt.' },
    ACCEPTED: { description: 'The supplier answered 2xx.' },
    FAILED: { description: 'Given up on. It can be retried.' },
    CANCELLED: { description: 'Cancelled by its owner, or replaced by an order to another URL.' },
  } satisfies Record<OrderStatus, unknown>,
});

const AttemptType = builder.objectRef<Attempt>('Attempt').implement({
  description: 'One POST of an order.',
  fields: (t) => ({
    attemptedAt: t.exposeString('attemptedAt', { description: 'When it began, in UTC.' }),
    durationMs: t.exposeInt('durationMs', { description: 'How long it took.' }),
    statusCode: t.exposeInt('statusCode', {
      description: "The supplier's HTTP status. Null if none came.",
      nullable: true,
    }),
    error: t.exposeString('error', {
      description: 'Why it failed. Null if it was accepted.',
      nullable: true,
    }),
  }),
});

export const OrderType = builder.objectRef<Order>('Order').implement({
  description: 'The order that is made when an item expires.',
  fields: (t) => ({
    id: t.exposeID('id', {
      description: 'The same on every attempt; suppliers de-duplicate by it.',
    }),
    status: t.expose('status', { description: 'Where it stands.', type: OrderStatusType }),
    item: t.expose('item', { description: 'The item when it expired.', type: ItemSnapshotType }),
    attempts: t.expose('attempts', {
      description: `Oldest first. Only the first and the latest are kept, ${MAX_KEPT_ATTEMPTS} in all.`,
      type: [AttemptType],
    }),
    attemptCount: t.int({
      description: 'How many attempts were made, including those that are no longer kept.',
      resolve: (order) => order.attempts.length + order.droppedAttempts,
    }),
    nextAttemptAt: t.string({
      description:
        'When it is next sent, in UTC. Null while it is in flight, and once it is closed.',
      nullable: true,
      resolve: (order, _, { ports }) =>
        order.isInFlight(ports.clock.now()) ? null : order.nextAttemptAt?.toISOString(),
    }),
    createdAt: t.string({
      description: 'When it was made, in UTC.',
      resolve: (order) => order.createdAt.toISOString(),
    }),
    replacesOrderId: t.exposeID('replacesOrderId', {
      description: 'The order that was retried to another URL to make this one, if any.',
      nullable: true,
    }),
    replacedByOrderId: t.exposeID('replacedByOrderId', {
      description: 'The order that was made by retrying this one to another URL, if any.',
      nullable: true,
    }),
    replacementItemId: t.exposeID('replacementItemId', {
      description: 'The item that was added when this was accepted, if it had a shelf life.',
      nullable: true,
    }),
  }),
});

const OrderConnection = connectionOf(OrderType);

builder.queryFields((t) => ({
  order: t.field({
    description: 'One of your orders. Null if you have none with this id.',
    type: OrderType,
    nullable: true,
    args: { id: t.arg.id({ description: "The order's id.", required: true }) },
    resolve: (_, { id }, context) => findOrder(context.ports, ownerOf(context), id),
  }),

  orders: t.field({
    description: 'Your orders, newest first.',
    type: OrderConnection,
    args: {
      first: t.arg.int(PAGE_ARGUMENTS.first),
      after: t.arg.string(PAGE_ARGUMENTS.after),
      status: t.arg({ description: 'Any by default.', type: OrderStatusType }),
    },
    resolve: (_, request, context) => listOrders(context.ports, ownerOf(context), request),
  }),
}));
