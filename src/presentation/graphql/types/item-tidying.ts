import { MAX_ITEMS_PER_CALL, type SavedItems } from '../../../application/items/add-items.js';
import { deleteItems, updateItems } from '../../../application/items/tidy-items.js';
import { builder } from '../builder.js';
import { actorOf, ownerOf } from '../context.js';
import { inStore } from '../rights.js';
import { UpdateItemInput } from './item-mutations.js';
import { ItemType } from './item.js';
import { OrderType } from './order.js';

const IDS = {
  description: `At most ${MAX_ITEMS_PER_CALL}. Those that are not in the store are passed over.`,
  required: true,
} as const;

const UpdateItemsPayload = builder.objectRef<SavedItems>('UpdateItemsPayload').implement({
  description: 'The items as they were saved.',
  fields: (t) => ({
    items: t.expose('items', { description: 'Those that were in the store.', type: [ItemType] }),
    orders: t.expose('orders', { description: 'For those that became due.', type: [OrderType] }),
  }),
});

const DeleteItemsPayload = builder.objectRef<{ ids: string[] }>('DeleteItemsPayload').implement({
  description: 'The items are gone, and will not be ordered.',
  fields: (t) => ({ ids: t.exposeIDList('ids', { description: 'Those that were deleted.' }) }),
});

builder.mutationFields((t) => ({
  updateItems: t.field({
    ...inStore('EDITOR'),
    description: 'Makes one change to many items: to all of them, or to none.',
    type: UpdateItemsPayload,
    args: {
      ids: t.arg.idList(IDS),
      input: t.arg({ description: 'What to change.', type: UpdateItemInput, required: true }),
    },
    resolve: (_, { ids, input }, context) =>
      updateItems(context.ports, actorOf(context), ids, input),
  }),
  deleteItems: t.field({
    ...inStore('EDITOR'),
    description: 'As `deleteItem`, for many: all of them, or none.',
    type: DeleteItemsPayload,
    args: { ids: t.arg.idList(IDS) },
    resolve: async (_, { ids }, context) => ({
      ids: await deleteItems(context.ports, ownerOf(context), ids),
    }),
  }),
}));
