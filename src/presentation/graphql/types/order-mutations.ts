import type { ObjectRef } from '@pothos/core';
import { MAX_PAGE_SIZE } from '../../../application/limits.js';
import {
  approveOrders,
  cancelOrder,
  retryOrder,
} from '../../../application/orders/change-order.js';
import {
  acceptOrder,
  type OrderWithItem,
  putBackItem,
  receiveOrder,
  strikeOffOrder,
} from '../../../application/orders/receive-order.js';
import type { Order } from '../../../domain/order.js';
import { builder } from '../builder.js';
import { actorOf, ownerOf } from '../context.js';
import { inStore } from '../rights.js';
import type { Types } from './connection.js';
import { ItemType } from './item.js';
import { OrderType } from './order.js';

const ID = { description: "The order's id.", required: true } as const;

const OrderPayload = builder.objectRef<Order>('OrderPayload').implement({
  description: 'The result of changing an order.',
  fields: (t) => ({
    order: t.field({
      description: 'The order as it now stands, or the new one that replaces it.',
      type: OrderType,
      resolve: (order) => order,
    }),
  }),
});

const OrdersPayload = builder.objectRef<{ orders: Order[] }>('OrdersPayload').implement({
  description: 'The result of approving.',
  fields: (t) => ({
    orders: t.expose('orders', { description: 'As they now stand.', type: [OrderType] }),
  }),
});

function orderWithItem(name: string): ObjectRef<Types, OrderWithItem> {
  return builder.objectRef<OrderWithItem>(name).implement({
    description: 'An order, and the item that has come of it.',
    fields: (t) => ({
      order: t.expose('order', { description: 'As it now stands.', type: OrderType }),
      item: t.expose('item', {
        description: 'Null if none was added, or it has left the store.',
        type: ItemType,
        nullable: true,
      }),
    }),
  });
}

const ReceiveOrderPayload = orderWithItem('ReceiveOrderPayload');
const PutBackItemPayload = orderWithItem('PutBackItemPayload');

builder.mutationFields((t) => ({
  retryOrder: t.field({
    ...inStore('MANAGER'),
    description:
      'Sends an order again now. It lifts no hold but `UNKNOWN_OUTCOME`. ' +
      '`CONFLICT` if it is accepted, in flight or replaced.',
    type: OrderPayload,
    args: {
      id: t.arg.id(ID),
      orderUrl: t.arg.string({
        description: 'Another URL closes this order, and makes a new one that is linked to it.',
      }),
    },
    resolve: (_, { id, orderUrl }, context) =>
      retryOrder(context.ports, actorOf(context), id, orderUrl),
  }),

  cancelOrder: t.field({
    ...inStore('MANAGER'),
    description:
      'Stops a pending order, or dismisses a failed one. `CONFLICT` if it is accepted or in flight.',
    type: OrderPayload,
    args: { id: t.arg.id(ID) },
    resolve: (_, { id }, context) => cancelOrder(context.ports, ownerOf(context), id),
  }),

  approveOrders: t.field({
    ...inStore('MANAGER'),
    description: 'Lifts any hold but `UNKNOWN_OUTCOME`. Other orders come back as they are.',
    type: OrdersPayload,
    args: { ids: t.arg.idList({ description: `At most ${MAX_PAGE_SIZE}.`, required: true }) },
    resolve: async (_, { ids }, context) => ({
      orders: await approveOrders(context.ports, ownerOf(context), ids),
    }),
  }),

  acceptOrder: t.field({
    ...inStore('MANAGER'),
    description: 'Says that an order that is held as `UNKNOWN_OUTCOME` did arrive.',
    type: OrderPayload,
    args: { id: t.arg.id(ID) },
    resolve: (_, { id }, context) => acceptOrder(context.ports, ownerOf(context), id),
  }),

  strikeOffOrder: t.field({
    ...inStore('EDITOR'),
    description: 'Stops awaiting an order, and adds nothing.',
    type: OrderPayload,
    args: { id: t.arg.id(ID) },
    resolve: (_, { id }, context) => strikeOffOrder(context.ports, ownerOf(context), id),
  }),

  receiveOrder: t.field({
    ...inStore('EDITOR'),
    description:
      "Says that an accepted order's goods have come. It adds the replacement, or corrects the one " +
      'that acceptance added. A second time changes nothing.',
    type: ReceiveOrderPayload,
    args: {
      id: t.arg.id(ID),
      expirationDate: t.arg.string({
        description:
          'As on the pack, and not past. Without it the shelf life counts, if there is one.',
      }),
      lot: t.arg.string({ description: 'As on the pack.' }),
    },
    resolve: (_, { id, ...pack }, context) =>
      receiveOrder(context.ports, actorOf(context), id, pack),
  }),

  putBackItem: t.field({
    ...inStore('EDITOR'),
    description: "Adds a cancelled order's item to the store again, as a new item. It works once.",
    type: PutBackItemPayload,
    args: {
      orderId: t.arg.id(ID),
      expirationDate: t.arg.string({ description: 'Its right date, not past.', required: true }),
    },
    resolve: (_, { orderId, expirationDate }, context) =>
      putBackItem(context.ports, ownerOf(context), orderId, expirationDate),
  }),
}));
