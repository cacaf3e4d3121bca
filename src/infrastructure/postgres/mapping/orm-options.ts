import { defineConfig, type Options } from '@mikro-orm/postgresql';
import { bookkeepingMappings } from './bookkeeping-mappings.js';
import {
  apiTokenMapping,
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
      apiTokenMapping,
      secretMapping,
      itemMapping,
      orderMapping,
      ...bookkeepingMappings,
    ],
    discovery: { disableDynamicFileAccess: true },
    ensureDatabase: false,
    ...overrides,
  });
}
