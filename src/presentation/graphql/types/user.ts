import { readAccount } from '../../../application/accounts/find-user.js';
import { setCalendarFeed } from '../../../application/accounts/set-calendar-feed.js';
import { updateSettings } from '../../../application/accounts/update-settings.js';
import { destinationIdOf } from '../../../domain/target.js';
import type { User } from '../../../domain/user.js';
import { builder } from '../builder.js';
import { accountOf } from '../context.js';
import { ownAccount } from '../rights.js';

const DIGEST = "Whether a day's reminders come as one notice.";

const UserType = builder.objectRef<User>('User').implement({
  description: 'An account and its settings.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'The `userId` of its items and orders.' }),
    username: t.exposeString('username', { description: 'The name that it goes by.' }),
    hasPassword: t.boolean({
      description: 'False for an account that logs in through OpenID.',
      resolve: (user) => user.passwordHash !== null,
    }),
    timeZone: t.exposeString('timeZone', { description: 'The zone in which its dates are read.' }),
    remindDaysBefore: t.exposeIntList('remindDaysBefore', {
      description: 'Days before expiry on which to remind, for items with no list of their own.',
    }),
    notifyUrl: t.string({
      description:
        'Where notices are POSTed, if anywhere, or `destination:<id>`. ' +
        'Closed to read-only tokens, because such URLs often hold a key.',
      nullable: true,
      authScopes: { write: true },
      resolve: (user) => user.notifyTarget?.url,
    }),
    notifyDestinationId: t.id({
      description: 'The destination that notices go to, if any.',
      nullable: true,
      resolve: (user) => destinationIdOf(user.notifyTarget?.url ?? ''),
    }),
    digest: t.exposeBoolean('digest', { description: DIGEST }),
    calendarUrl: t.string({
      description: 'The secret link to the calendar feed, if it is on. Closed to read-only tokens.',
      nullable: true,
      authScopes: { write: true },
      resolve: ({ calendarSecret }, _, { baseUrl }) =>
        calendarSecret && `${baseUrl}/calendar/${calendarSecret}.ics`,
    }),
    createdAt: t.string({
      description: 'When it was made, in UTC.',
      resolve: (user) => user.createdAt.toISOString(),
    }),
  }),
});

const SettingsInput = builder.inputType('SettingsInput', {
  description: 'Changes to your settings. An omitted field keeps its value, and null clears it.',
  fields: (t) => ({
    timeZone: t.string({
      description:
        'As `Europe/Berlin`. Items given as a day keep their day, and times their instant.',
    }),
    remindDaysBefore: t.intList({ description: 'Up to 10 numbers of days, each from 0 to 3650.' }),
    notifyUrl: t.string({
      description: 'An http or https URL, under the same rules as an order URL.',
    }),
    notifyDestinationId: t.id({
      description:
        'In place of `notifyUrl`: e-mail, a messaging preset, or one with the standard body.',
    }),
    digest: t.boolean({ description: DIGEST }),
  }),
});

const SettingsPayload = builder.objectRef<User>('SettingsPayload').implement({
  description: 'The result of changing a setting.',
  fields: (t) => ({
    user: t.field({ description: 'Your account now.', type: UserType, resolve: (user) => user }),
  }),
});

builder.queryField('me', (t) =>
  t.field({
    ...ownAccount('read'),
    description: 'Your account.',
    type: UserType,
    resolve: (_, __, context) => readAccount(...accountOf(context)),
  }),
);

builder.mutationFields((t) => ({
  updateSettings: t.field({
    ...ownAccount('write'),
    description: 'Changes your settings.',
    type: SettingsPayload,
    args: { input: t.arg({ description: 'What to change.', type: SettingsInput, required: true }) },
    resolve: (_, { input }, context) => updateSettings(...accountOf(context), input),
  }),

  createCalendarUrl: t.field({
    ...ownAccount('write'),
    description: 'Makes a new `calendarUrl`. Any earlier one stops working.',
    type: SettingsPayload,
    resolve: (_, __, context) => setCalendarFeed(...accountOf(context), true),
  }),

  revokeCalendarUrl: t.field({
    ...ownAccount('write'),
    description: 'Turns the calendar feed off.',
    type: SettingsPayload,
    resolve: (_, __, context) => setCalendarFeed(...accountOf(context), false),
  }),
}));
