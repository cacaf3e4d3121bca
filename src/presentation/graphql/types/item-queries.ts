import { findItem } from '../../../application/items/find-item.js';
import type { ItemFilter } from '../../../application/items/item-filter.js';
import { listItems } from '../../../application/items/list-items.js';
import type { ItemSort } from '../../../application/ports/item-store.js';
import { builder } from '../builder.js';
import { ownerOf } from '../context.js';
import { connectionOf, PAGE_ARGUMENTS } from './connection.js';
import { ItemType } from './item.js';

const SORTS = {
  EXPIRATION_DATE_ASC: {
    field: 'expirationDate',
    descending: false,
    description: 'Soonest first.',
  },
  EXPIRATION_DATE_DESC: { field: 'expirationDate', descending: true, description: 'Latest first.' },
  NAME_ASC: { field: 'foldedName', descending: false, description: 'A to Z.' },
  NAME_DESC: { field: 'foldedName', descending: true, description: 'Z to A.' },
  NATURAL_NAME_ASC: {
    field: 'name',
    descending: false,
    description: 'A to Z, with Box 2 before Box 10, and Cyrillic in the order of its alphabets.',
  },
  NATURAL_NAME_DESC: { field: 'name', descending: true, description: 'The reverse of that.' },
  CREATED_AT_ASC: { field: 'createdAt', descending: false, description: 'Oldest first.' },
  CREATED_AT_DESC: { field: 'createdAt', descending: true, description: 'Newest first.' },
} satisfies Record<string, ItemSort & { description: string }>;

const ItemOrder = builder.enumType('ItemOrder', {
  description: 'How items are sorted. Names sort without regard to case and accents.',
  values: Object.fromEntries(
    Object.entries(SORTS).map(([name, { description }]) => [
      name,
      { description, value: name as keyof typeof SORTS },
    ]),
  ),
});

const ItemFilterInput = builder.inputRef<ItemFilter>('ItemFilter');

ItemFilterInput.implement({
  description: 'Which items to list. Every part that is given must hold.',
  fields: (t) => ({
    search: t.string({ description: 'The name contains this, ignoring case and accents.' }),
    words: t.string({
      description:
        'Each of these words is part of the name, sku, lot or location, ignoring case and accents.',
    }),
    name: t.string({ description: 'The name is this, ignoring case and accents.' }),
    category: t.string({ description: 'The category is exactly this. Null matches none.' }),
    location: t.string({ description: 'The location is exactly this. Null matches none.' }),
    expiresBefore: t.string({ description: 'It expires before this time, day or month begins.' }),
    expiresAfter: t.string({ description: 'It expires after this time, day or month has ended.' }),
    and: t.field({ description: 'All of these hold.', type: [ItemFilterInput] }),
    or: t.field({ description: 'At least one of these holds.', type: [ItemFilterInput] }),
    not: t.field({ description: 'This does not hold.', type: ItemFilterInput }),
  }),
});

const ItemConnection = connectionOf(ItemType);

builder.queryFields((t) => ({
  item: t.field({
    description: 'One of your items. Null if you have none with this id, or it has expired.',
    type: ItemType,
    nullable: true,
    args: { id: t.arg.id({ description: "The item's id.", required: true }) },
    resolve: (_, { id }, context) => findItem(context.ports, ownerOf(context), id),
  }),

  items: t.field({
    description: 'Your items.',
    type: ItemConnection,
    args: {
      first: t.arg.int(PAGE_ARGUMENTS.first),
      after: t.arg.string(PAGE_ARGUMENTS.after),
      where: t.arg({ description: 'All items by default.', type: ItemFilterInput }),
      orderBy: t.arg({ description: 'Soonest first by default.', type: ItemOrder }),
    },
    resolve: (_, { orderBy, ...request }, context) =>
      listItems(context.ports, ownerOf(context), {
        ...request,
        orderBy: orderBy && SORTS[orderBy],
      }),
  }),
}));
