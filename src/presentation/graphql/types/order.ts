import { findOrder, listOrders } from '../../../application/orders/read-orders.js';
import {
  type Attempt,
  type Hold,
  MAX_KEPT_ATTEMPTS,
  type OrderStatus,
} from '../../../domain/order-states.js';
import type { Order } from '../../../domain/order.js';
import { attemptShownTo } from '../../../domain/sharing.js';
import { builder } from '../builder.js';
import { actorOf, ownerOf } from '../context.js';
import { connectionOf, PAGE_ARGUMENTS } from './connection.js';
import { ItemSnapshotType } from './item.js';

export const OrderStatusType = builder.enumType('OrderStatus', {
  description: 'Where an order stands.',
  values: {
    PENDING: { description: 'Being sent, waiting for its next attempt, or held.' },
    ACCEPTED: { description: 'The supplier has it.' },
    FAILED: { description: 'Given up on. It can be retried.' },
    CANCELLED: {
      description:
        'Cancelled by its owner, replaced by another order, or made for a `NONE` destination.',
    },
  } satisfies Record<OrderStatus, unknown>,
});

const HoldType = builder.enumType('Hold', {
  description: 'Why an order waits for a person. No hold lapses by itself.',
  values: {
    APPROVAL: { description: 'Its destination needs approval, or it was approved for another.' },
    DAILY_LIMIT: { description: "It is past its destination's daily limit." },
    UNKNOWN_OUTCOME: { description: 'It may or may not have arrived. Retry, accept or cancel it.' },
    RESTORED: { description: 'It comes from a backup, and may have been sent since.' },
  } satisfies Record<Hold, unknown>,
});

export const AttemptType = builder.objectRef<Attempt>('Attempt').implement({
  description: 'One sending of an order.',
  fields: (t) => ({
    attemptedAt: t.exposeString('attemptedAt', { description: 'When it began, in UTC.' }),
    durationMs: t.exposeInt('durationMs', { description: 'How long it took.' }),
    statusCode: t.exposeInt('statusCode', {
      description: "The supplier's HTTP or SMTP status. Null if none came.",
      nullable: true,
    }),
    error: t.exposeString('error', {
      description: 'Why it failed. Null if it was accepted.',
      nullable: true,
    }),
    reply: t.exposeString('reply', {
      description: "The start of a refusing reply's text, on one line and without secrets.",
      nullable: true,
    }),
  }),
});

export const OrderType = builder.objectRef<Order>('Order').implement({
  description: 'The order that is made when an item expires, is used up, or is ordered ahead.',
  fields: (t) => ({
    id: t.exposeID('id', {
      description: 'The same on every attempt; suppliers de-duplicate by it.',
    }),
    status: t.expose('status', { description: 'Where it stands.', type: OrderStatusType }),
    item: t.expose('item', {
      description: 'The item when it was ordered.',
      type: ItemSnapshotType,
    }),
    destinationId: t.exposeID('destinationId', {
      description: 'Where it goes. Null for a plain URL.',
      nullable: true,
    }),
    hold: t.field({
      description: 'Why it waits for a person, if it does. It is then `PENDING`.',
      type: HoldType,
      nullable: true,
      resolve: (order) => order.heldFor(),
    }),
    isStruckOff: t.boolean({
      description: 'Its goods were awaited, and its owner gave up on them.',
      resolve: (order) => order.receipt === 'STRUCK_OFF',
    }),
    isAwaited: t.boolean({
      description:
        'Accepted by a destination that confirms receipt, and neither received nor struck off.',
      resolve: (order) => order.receipt === 'AWAITED',
    }),
    replacementShelfLife: t.string({
      description: 'What receiving it goes by without a date. Its item may have been edited since.',
      nullable: true,
      resolve: (order) => (order.editedItem ?? order.item).shelfLife,
    }),
    receivedAt: t.string({
      description: 'When it was received, in UTC.',
      nullable: true,
      resolve: (order) => order.receivedAt?.toISOString(),
    }),
    usedUpAt: t.string({
      description: 'When its item was used up, in UTC, if it did not last to its date.',
      nullable: true,
      resolve: (order) => order.usedUpAt?.toISOString(),
    }),
    attempts: t.field({
      description: `Oldest first. Only the first and the latest are kept, ${MAX_KEPT_ATTEMPTS} in all.`,
      type: [AttemptType],
      resolve: ({ attempts, destinationId }, _, context) =>
        destinationId === null
          ? attempts.map((attempt) => attemptShownTo(actorOf(context).role, attempt))
          : attempts,
    }),
    attemptCount: t.int({
      description: 'How many attempts were made, including those that are no longer kept.',
      resolve: (order) => order.attempts.length + order.droppedAttempts,
    }),
    nextAttemptAt: t.string({
      description:
        'When it is next sent, in UTC. Null while it is in flight or held, and once it is closed.',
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
      description: 'The item that was added when this was accepted or received, or was put back.',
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
      held: t.arg.boolean({ description: 'Only those that have a hold, or have none.' }),
      awaited: t.arg.boolean({ description: 'Only those that are awaited, or are not.' }),
      destinationId: t.arg.id({ description: 'Only those that go to this destination.' }),
    },
    resolve: (_, request, context) => listOrders(context.ports, ownerOf(context), request),
  }),
}));
