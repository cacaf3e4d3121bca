import { MikroORM } from '@mikro-orm/postgresql';
import { expect, test } from 'vitest';
import { toItem } from '../../src/infrastructure/postgres/items/item-rows.js';
import { itemMapping } from '../../src/infrastructure/postgres/mapping/mappings.js';
import { ormOptions } from '../../src/infrastructure/postgres/mapping/orm-options.js';

test("an item's fields are plain values, with none of the ORM's change tracking", async () => {
  const orm = MikroORM.initSync(ormOptions({ dbName: 'never-connected' }));
  const fields = Object.keys(itemMapping.meta.properties);
  const item = toItem(Object.fromEntries(fields.map((field) => [field, null])));
  await orm.close();

  const plain = Object.entries(Object.getOwnPropertyDescriptors(item))
    .filter(([, descriptor]) => 'value' in descriptor)
    .map(([field]) => field);

  expect(plain).toEqual(fields);
});
