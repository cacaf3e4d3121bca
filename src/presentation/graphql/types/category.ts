import type { ObjectRef } from '@pothos/core';
import { listGroups, renameCategory } from '../../../application/items/categories.js';
import type { Group } from '../../../application/ports/item-store.js';
import { builder } from '../builder.js';
import { actorOf, ownerOf } from '../context.js';
import { inStore } from '../rights.js';
import type { Types } from './connection.js';

function groupType(name: 'Category' | 'Location'): ObjectRef<Types, Group> {
  return builder.objectRef<Group>(name).implement({
    description: `A ${name.toLowerCase()} that at least one of your items has.`,
    fields: (t) => ({
      name: t.exposeString('name', { description: 'As it was written.' }),
      count: t.exposeInt('count', { description: 'How many items have it.' }),
    }),
  });
}

const CategoryType = groupType('Category');
const LocationType = groupType('Location');

const RenameCategoryPayload = builder
  .objectRef<{ count: number }>('RenameCategoryPayload')
  .implement({
    description: 'The result of renaming a category.',
    fields: (t) => ({ count: t.exposeInt('count', { description: 'How many items changed.' }) }),
  });

builder.queryFields((t) => ({
  categories: t.field({
    description: 'Your categories, by name.',
    type: [CategoryType],
    resolve: (_, __, context) => listGroups(context.ports, ownerOf(context), 'category'),
  }),
  locations: t.field({
    description: 'Your locations, by name.',
    type: [LocationType],
    resolve: (_, __, context) => listGroups(context.ports, ownerOf(context), 'location'),
  }),
}));

builder.mutationField('renameCategory', (t) =>
  t.field({
    ...inStore('EDITOR'),
    description: 'Moves every item of a category to another, which may exist already.',
    type: RenameCategoryPayload,
    args: {
      from: t.arg.string({ description: 'The present name, exactly.', required: true }),
      to: t.arg.string({
        description: 'The new name. Empty takes the category off.',
        required: true,
      }),
    },
    resolve: async (_, request, context) => ({
      count: await renameCategory(context.ports, actorOf(context), request),
    }),
  }),
);
