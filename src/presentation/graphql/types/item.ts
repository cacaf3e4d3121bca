import type { ObjectRef } from '@pothos/core';
import type { ItemSnapshot } from '../../../domain/item.js';
import { urlShownTo } from '../../../domain/sharing.js';
import { builder } from '../builder.js';
import { actorOf } from '../context.js';
import type { Types } from './connection.js';
import { mapSharedFields } from './item-fields.js';

function itemType(name: string, description: string): ObjectRef<Types, ItemSnapshot> {
  return builder.objectRef<ItemSnapshot>(name).implement({
    description,
    fields: (t) => ({
      id: t.exposeID('id', { description: "The item's UUID." }),
      expirationDate: t.exposeString('expirationDate', {
        description: 'The moment it expires, in UTC: `2041-04-10T14:00:00.000Z`.',
      }),
      expiresOn: t.exposeString('expiresOn', {
        description: 'The last good day, as `2041-04-10`. Null if an exact time was given.',
        nullable: true,
      }),
      orderUrl: t.string({
        description:
          'Where its order is POSTed, without any credentials, or `destination:<id>`. ' +
          'A member sees only the origin of a URL.',
        resolve: ({ orderUrl }, _, context) => urlShownTo(actorOf(context).role, orderUrl),
      }),
      destinationId: t.exposeID('destinationId', {
        description: 'Its destination. Null if it has a plain URL.',
        nullable: true,
      }),
      ...mapSharedFields((field, about) => t.field({ ...about, resolve: (item) => item[field] })),
      userId: t.exposeID('userId', { description: 'Its owner.' }),
      createdAt: t.exposeString('createdAt', { description: 'When it was added, in UTC.' }),
    }),
  });
}

export const ItemType = itemType('Item', 'Something in the store that will expire.');

export const ItemSnapshotType = itemType(
  'ItemSnapshot',
  'An item as it was at one moment. It is a type of its own, so that caches keep the two apart.',
);
