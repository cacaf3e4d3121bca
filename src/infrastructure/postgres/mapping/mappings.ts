import { EntitySchema } from '@mikro-orm/core';
import { Destination } from '../../../domain/destinations/destination.js';
import { Item } from '../../../domain/item.js';
import { Order } from '../../../domain/order.js';
import { RotatedSecret } from '../../../domain/signing-secret.js';
import { User } from '../../../domain/user.js';
import { instant, integer, json, owner, partialIndex, text, untracked, uuid } from './columns.js';

const nullable = { nullable: true };

export const userMapping = new EntitySchema<User>({
  class: User,
  tableName: 'users',
  properties: {
    id: { ...uuid, primary: true },
    username: text,
    createdAt: instant,
    timeZone: text,
    signingKey: text,
    loginName: { ...text, ...nullable, unique: true },
    passwordHash: { ...text, ...nullable },
    isDemo: { type: 'boolean', default: false },
    tokenVersion: { ...integer, default: 0 },
    oidcIssuer: { ...text, ...nullable },
    oidcSubject: { ...text, ...nullable },
    removedAt: { ...instant, ...nullable },
    remindDaysBefore: { type: 'json' },
    notifyTarget: { type: 'json', ...nullable, fieldName: 'notify_destination' },
    digest: { type: 'boolean', default: false },
    calendarSecret: { ...text, ...nullable, unique: true },
    rescheduledUpTo: { type: 'json', ...nullable },
  },
  uniques: [{ properties: ['oidcIssuer', 'oidcSubject'] }],
  indexes: [partialIndex('users_to_reschedule', 'users (id)', 'rescheduled_up_to is not null')],
});

export const secretMapping = new EntitySchema<RotatedSecret>({
  class: RotatedSecret,
  tableName: 'rotated_secrets',
  properties: {
    userId: { ...uuid, primary: true },
    origin: { ...text, primary: true },
    current: text,
    previous: text,
    previousValidUntil: instant,
  },
});

export const destinationMapping = new EntitySchema<Destination>({
  class: Destination,
  tableName: 'destinations',
  properties: untracked({
    id: { ...uuid, primary: true },
    userId: { ...owner, index: true },
    createdAt: instant,
    name: text,
    kind: text,
    email: { ...text, ...nullable },
    replyTo: { ...text, ...nullable },
    request: { ...json, ...nullable },
    wording: json,
    preset: { ...json, ...nullable },
    whenUnsure: text,
    needsApproval: { type: 'boolean' },
    dailyLimit: { ...integer, ...nullable },
    confirmsReceipt: { type: 'boolean' },
    intake: text,
    pausedUntil: { ...instant, ...nullable },
    throttledSince: { ...instant, ...nullable },
    dayStartedAt: { ...instant, ...nullable },
    dayEndsAt: { ...instant, ...nullable },
  }),
});

export const itemMapping = new EntitySchema<Item>({
  class: Item,
  tableName: 'items',
  properties: untracked({
    id: { ...uuid, primary: true },
    userId: owner,
    orderId: uuid,
    createdAt: instant,
    name: text,
    foldedName: text,
    foldedLabels: { ...text, ...nullable },
    expirationDate: instant,
    expiresOn: { type: 'date', ...nullable },
    orderUrl: text,
    orderOrigin: text,
    orderCredentials: { ...text, ...nullable },
    quantity: integer,
    category: { ...text, ...nullable },
    shelfLife: { ...text, ...nullable },
    remindDaysBefore: { type: 'json', ...nullable, fieldName: 'reminder_leads' },
    sku: { ...text, ...nullable },
    unit: { ...text, ...nullable },
    location: { ...text, ...nullable },
    lot: { ...text, ...nullable },
    note: { ...text, ...nullable },
    remindAt: { ...instant, ...nullable },
    remindedLead: { ...integer, ...nullable, fieldName: 'last_reminded_lead' },
    dateChanges: { ...integer, default: 0 },
    firstExpiry: { ...text, ...nullable },
    destinationId: { ...uuid, ...nullable },
    orderDaysBefore: { ...integer, ...nullable },
    orderAt: { ...instant, ...nullable },
    orderedAt: { ...instant, ...nullable },
  }),
  indexes: [
    { properties: ['expirationDate', 'userId'] },
    { properties: ['userId', 'expirationDate', 'id'] },
    { properties: ['userId', 'createdAt', 'id'] },
    partialIndex('items_to_remind', 'items (remind_at)', 'remind_at is not null'),
    partialIndex('items_to_order', 'items (order_at, user_id)', 'order_at is not null'),
    partialIndex(
      'items_to_order_by_owner',
      'items (user_id, order_at, id)',
      'order_at is not null',
    ),
  ],
});

/** It has no foreign key to its owner: that would lock the owner's row for every order made. */
export const orderMapping = new EntitySchema<Order>({
  class: Order,
  tableName: 'orders',
  properties: {
    id: { ...uuid, primary: true },
    userId: uuid,
    item: json,
    url: text,
    origin: text,
    credentials: { ...text, ...nullable, fieldName: 'url_credentials' },
    createdAt: instant,
    notice: { ...json, ...nullable },
    status: { ...text, default: 'PENDING' },
    attempts: { type: 'json' },
    droppedAttempts: { ...integer, default: 0 },
    failures: { ...integer, default: 0 },
    nextAttemptAt: { ...instant, ...nullable },
    leaseId: { ...uuid, ...nullable },
    closedAt: { ...instant, ...nullable },
    replacesOrderId: { ...uuid, ...nullable },
    replacedByOrderId: { ...uuid, ...nullable },
    replacementItemId: { ...uuid, ...nullable },
    followUpAt: { ...instant, ...nullable },
    firstExpiry: { ...text, ...nullable },
    destinationId: { ...uuid, ...nullable },
    hold: { ...text, ...nullable },
    untoldSince: { ...instant, ...nullable },
    approvedFor: { ...text, ...nullable },
    firstSentAt: { ...instant, ...nullable },
    wording: { ...json, ...nullable },
    mayHaveArrived: { type: 'boolean', default: false },
    isForgone: { type: 'boolean', default: false },
    receipt: { ...text, ...nullable },
    receivedAt: { ...instant, ...nullable },
    usedUpAt: { ...instant, ...nullable },
    editedItem: { ...json, ...nullable },
  },
  indexes: [
    partialIndex(
      'orders_to_send',
      'orders (origin, user_id, next_attempt_at)',
      "status = 'PENDING'",
    ),
    partialIndex('orders_by_status', 'orders (user_id, status, created_at, id)', 'notice is null'),
    partialIndex('notices_by_age', 'orders (user_id, created_at)', 'notice is not null'),
    partialIndex('orders_to_follow_up', 'orders (follow_up_at)', 'follow_up_at is not null'),
    partialIndex('orders_untold', 'orders (user_id, untold_since)', 'untold_since is not null'),
    partialIndex(
      'orders_sent',
      'orders (destination_id, first_sent_at)',
      'first_sent_at is not null',
    ),
    partialIndex('orders_awaited', 'orders (user_id, created_at, id)', "receipt = 'AWAITED'"),
  ],
});
