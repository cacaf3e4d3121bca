import { EntitySchema } from '@mikro-orm/core';
import { instant, integer, json, owner, partialIndex, text, uuid } from './columns.js';

// Tables that have no class in the domain. They are mapped so that the migrations can be checked.

const bigint = { type: 'bigint' } as const;

const migrationMapping = new EntitySchema({
  name: 'Migration',
  tableName: 'migrations',
  properties: {
    format: { ...integer, primary: true, autoincrement: false },
    appliedAt: { type: 'datetime', defaultRaw: 'now()' },
  },
});

const installationMapping = new EntitySchema({
  name: 'Installation',
  tableName: 'installation',
  properties: {
    id: { ...integer, primary: true, autoincrement: false },
    jwtSecret: text,
    // Part of every event cursor. A restore makes a new one.
    eventEpoch: text,
    // Rises when an account, a token or a role changes, which tells replicas to forget what they knew.
    accountsVersion: bigint,
    // After a restore, which orders the next start must hold.
    restoreHold: { ...text, nullable: true },
  },
});

const eventMapping = new EntitySchema({
  name: 'StoredEvent',
  tableName: 'events',
  properties: {
    id: { ...bigint, primary: true },
    userId: uuid,
    position: { ...bigint, nullable: true },
    stamp: { ...integer, nullable: true },
    // That of the event before, which may have been dropped by the time a cursor names it.
    previousStamp: { ...integer, nullable: true },
    type: text,
    occurredAt: instant,
    item: { ...json, nullable: true },
    orderId: { ...uuid, nullable: true },
    actorId: { ...uuid, nullable: true },
    daysLeft: { ...integer, nullable: true },
  },
  indexes: [
    partialIndex('events_to_number', 'events (user_id, id)', 'position is null'),
    partialIndex('events_numbered', 'events (user_id, position)', 'position is not null'),
    partialIndex(
      'events_keeping_orders',
      'events (order_id)',
      'order_id is not null and item is not null',
    ),
  ],
});

const eventCounterMapping = new EntitySchema({
  name: 'EventCounter',
  tableName: 'event_counters',
  properties: {
    userId: { ...uuid, primary: true },
    lastPosition: bigint,
    lastStamp: { ...integer, nullable: true },
  },
});

/** Triggers on `orders` fill it. The migration that made them says how. */
const orderCountMapping = new EntitySchema({
  name: 'OrderCount',
  tableName: 'order_counts',
  properties: {
    userId: { ...uuid, primary: true },
    id: { ...bigint, primary: true, autoincrement: true },
    status: text,
    count: integer,
  },
});

const knownItemMapping = new EntitySchema<Record<'id' | 'userId' | 'gtin' | 'item', string>>({
  name: 'StoredKnownItem',
  tableName: 'known_items',
  properties: { id: { ...bigint, primary: true }, userId: owner, gtin: text, item: json },
  indexes: [{ properties: ['userId', 'gtin', 'id'] }],
});

const idempotencyKeyMapping = new EntitySchema({
  name: 'IdempotencyKey',
  tableName: 'idempotency_keys',
  properties: {
    userId: { ...uuid, primary: true },
    key: { ...text, primary: true },
    requestDigest: text,
    result: { ...json, nullable: true },
    expiresAt: { ...instant, index: true },
  },
});

const loginFailureMapping = new EntitySchema({
  name: 'LoginFailure',
  tableName: 'login_failures',
  properties: { key: { ...text, primary: true }, failures: integer, resetsAt: instant },
});

export const bookkeepingMappings = [
  migrationMapping,
  installationMapping,
  eventMapping,
  eventCounterMapping,
  orderCountMapping,
  knownItemMapping,
  idempotencyKeyMapping,
  loginFailureMapping,
];
