import { defineConfig, type Options } from '@mikro-orm/postgresql';
import { accessMappings } from './access-mappings.js';
import { bookkeepingMappings } from './bookkeeping-mappings.js';
import {
  destinationMapping,
  itemMapping,
  orderMapping,
  secretMapping,
  userMapping,
} from './mappings.js';

/** What MikroORM needs to know, wherever the database is. */
export function ormOptions(overrides: Options = {}): Options {
  return defineConfig({
    entities: [
      userMapping,
      secretMapping,
      destinationMapping,
      itemMapping,
      orderMapping,
      ...accessMappings,
      ...bookkeepingMappings,
    ],
    discovery: { disableDynamicFileAccess: true },
    ensureDatabase: false,
    ...overrides,
  });
}
