import type { InputObjectRef, ObjectRef } from '@pothos/core';
import {
  addItem,
  addItems,
  MAX_ITEMS_PER_CALL,
  type SavedItem,
  type SavedItems,
} from '../../../application/items/add-items.js';
import { deleteItem } from '../../../application/items/delete-item.js';
import type { ItemInput } from '../../../application/items/item-input.js';
import { updateItem } from '../../../application/items/update-item.js';
import { useUpItem } from '../../../application/items/use-up-item.js';
import { builder } from '../builder.js';
import { actorOf, ownerOf } from '../context.js';
import { inStore } from '../rights.js';
import type { Types } from './connection.js';
import { ItemSnapshotType, ItemType } from './item.js';
import { mapSharedFields } from './item-fields.js';
import { OrderType } from './order.js';

const ABOUT = {
  expirationDate:
    'A time, a day or a month. A day or month is good to its end, in your time zone. ' +
    'A past date orders the item at once.',
  orderUrl:
    'An http or https URL. A `user:password@` in it is sent as Basic auth, and never shown. ' +
    '`destination:<id>` stands for a destination.',
  destinationId: 'In place of `orderUrl`. If both are given, the one that has changed counts.',
};

export const IDEMPOTENCY_KEY = {
  description:
    'A repeat with the same key within a day returns the first result, and does nothing.',
};

const AddItemInput = builder.inputType('AddItemInput', {
  description: 'A new item. It needs an `orderUrl` or a `destinationId`.',
  fields: (t) => ({
    ...mapSharedFields((field, { type, description }) =>
      t.field({ type, description, required: field === 'name' }),
    ),
    expirationDate: t.string({ description: ABOUT.expirationDate, required: true }),
    orderUrl: t.string({ description: ABOUT.orderUrl }),
    destinationId: t.id({ description: ABOUT.destinationId }),
  }),
}) as InputObjectRef<Types, ItemInput>;

export const UpdateItemInput = builder.inputType('UpdateItemInput', {
  description: 'Changes to an item. An omitted field keeps its value, and null clears it.',
  fields: (t) => ({
    ...mapSharedFields((_, { type, description }) => t.field({ type, description })),
    expirationDate: t.string({ description: ABOUT.expirationDate }),
    expiresOn: t.string({
      description: 'Read-only. It may be sent back as it was read; changing it alone is an error.',
    }),
    orderUrl: t.string({ description: ABOUT.orderUrl }),
    destinationId: t.id({ description: ABOUT.destinationId }),
  }),
}) as InputObjectRef<Types, ItemInput>;

function savedItemPayload(name: string): ObjectRef<Types, SavedItem> {
  return builder.objectRef<SavedItem>(name).implement({
    description: 'The item as it was saved.',
    fields: (t) => ({
      item: t.expose('item', { description: 'Not kept if it had expired.', type: ItemType }),
      order: t.expose('order', {
        description: 'Its order, if that was due.',
        type: OrderType,
        nullable: true,
      }),
    }),
  });
}

const AddItemPayload = savedItemPayload('AddItemPayload');
const UpdateItemPayload = savedItemPayload('UpdateItemPayload');

const AddItemsPayload = builder.objectRef<SavedItems>('AddItemsPayload').implement({
  description: 'The items as they were saved.',
  fields: (t) => ({
    items: t.expose('items', { description: 'In the order given.', type: [ItemType] }),
    orders: t.expose('orders', { description: 'For those that were due.', type: [OrderType] }),
  }),
});

const UseUpItemPayload = builder.objectRef<SavedItem>('UseUpItemPayload').implement({
  description: 'The item has left the store.',
  fields: (t) => ({
    item: t.expose('item', {
      description: 'As it was, with its true date.',
      type: ItemSnapshotType,
    }),
    order: t.expose('order', {
      description: 'Made now, unless it was made ahead.',
      type: OrderType,
      nullable: true,
    }),
  }),
});

const DeleteItemPayload = builder.objectRef<{ id: string }>('DeleteItemPayload').implement({
  description: 'The item is gone, and will not be ordered.',
  fields: (t) => ({ id: t.exposeID('id', { description: 'The id that it had.' }) }),
});

builder.mutationFields((t) => ({
  addItem: t.field({
    ...inStore('EDITOR'),
    description: 'Adds an item.',
    type: AddItemPayload,
    args: {
      input: t.arg({ description: 'The item.', type: AddItemInput, required: true }),
      idempotencyKey: t.arg.string(IDEMPOTENCY_KEY),
    },
    resolve: (_, { input, idempotencyKey }, context) =>
      addItem(context.ports, actorOf(context), input, idempotencyKey),
  }),

  addItems: t.field({
    ...inStore('EDITOR'),
    description: `Adds up to ${MAX_ITEMS_PER_CALL} items: all of them, or none.`,
    type: AddItemsPayload,
    args: {
      inputs: t.arg({ description: 'The items.', type: [AddItemInput], required: true }),
      idempotencyKey: t.arg.string(IDEMPOTENCY_KEY),
    },
    resolve: (_, { inputs, idempotencyKey }, context) =>
      addItems(context.ports, actorOf(context), inputs, idempotencyKey),
  }),

  updateItem: t.field({
    ...inStore('EDITOR'),
    description: 'Changes an item. `NOT_FOUND` if it expired first.',
    type: UpdateItemPayload,
    args: {
      id: t.arg.id({ description: "The item's id.", required: true }),
      input: t.arg({ description: 'What to change.', type: UpdateItemInput, required: true }),
    },
    resolve: (_, { id, input }, context) => updateItem(context.ports, actorOf(context), id, input),
  }),

  useUpItem: t.field({
    ...inStore('EDITOR'),
    description:
      'Takes an item out now, with `itemExpired`, and orders it if that is yet to be done.',
    type: UseUpItemPayload,
    args: { id: t.arg.id({ description: "The item's id.", required: true }) },
    resolve: (_, { id }, context) => useUpItem(context.ports, ownerOf(context), id),
  }),

  deleteItem: t.field({
    ...inStore('EDITOR'),
    description:
      'Removes an item without ordering it. An order that was made ahead is cancelled, unless it ' +
      'has been attempted. `NOT_FOUND` if it expired first.',
    type: DeleteItemPayload,
    args: { id: t.arg.id({ description: "The item's id.", required: true }) },
    resolve: async (_, { id }, context) => {
      await deleteItem(context.ports, ownerOf(context), id);
      return { id };
    },
  }),
}));
