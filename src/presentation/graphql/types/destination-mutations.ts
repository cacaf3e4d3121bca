import { deleteDestination } from '../../../application/destinations/delete-destination.js';
import {
  addDestination,
  MAX_DESTINATIONS,
  updateDestination,
} from '../../../application/destinations/save-destination.js';
import {
  type DestinationTest,
  testDestination,
  TESTS_PER_MINUTE,
} from '../../../application/destinations/test-destination.js';
import type { Destination } from '../../../domain/destinations/destination.js';
import { builder } from '../builder.js';
import { actorOf, ownerOf } from '../context.js';
import { inStore } from '../rights.js';
import {
  ABOUT,
  DestinationKindType,
  DestinationType,
  HttpMethodType,
  WhenUnsureType,
} from './destination.js';
import { optional } from './optional.js';

const ID = { description: "The destination's id.", required: true } as const;

const NameValueInput = builder.inputType('NameValueInput', {
  description: 'A header, or an input of a preset.',
  fields: (t) => ({
    name: t.string({ description: 'Which one.', required: true }),
    value: t.string({
      description: 'Without it, the stored one is kept, unless the origin is new.',
    }),
  }),
});

const ReplyRuleInput = builder.inputType('ReplyRuleInput', {
  description: 'Which replies count as an acceptance.',
  fields: (t) => ({
    statuses: t.intList({ description: ABOUT.statuses }),
    pointer: t.string({ description: ABOUT.pointer }),
    equals: t.string({ description: ABOUT.equals }),
  }),
});

const DestinationInput = builder.inputType('DestinationInput', {
  description: 'A destination. In a change, an omitted field keeps its value, and null clears it.',
  fields: (t) => ({
    name: t.string({ description: ABOUT.name }),
    kind: t.field({ description: ABOUT.kind, type: DestinationKindType }),
    email: t.string({ description: ABOUT.email }),
    replyTo: t.string({ description: ABOUT.replyTo }),
    mailText: t.string({ description: ABOUT.mailText }),
    url: t.string({
      description:
        'For `HTTP`. Its path and query may hold placeholders, and are never shown. ' +
        'A new origin drops the stored headers.',
    }),
    method: t.field({ description: ABOUT.method, type: HttpMethodType }),
    headers: t.field({
      description: 'For `HTTP`: all that it adds. Their values are never shown.',
      type: [NameValueInput],
    }),
    body: t.string({ description: ABOUT.body }),
    acceptedWhen: t.field({ description: ABOUT.acceptedWhen, type: ReplyRuleInput }),
    preset: t.string({ description: 'The id of a preset, which fills `kind` to `acceptedWhen`.' }),
    presetInputs: t.field({
      description: 'What the preset asks for. In a change, those that are left out are kept.',
      type: [NameValueInput],
    }),
    whenUnsure: t.field({ description: ABOUT.whenUnsure, type: WhenUnsureType }),
    needsApproval: t.boolean({ description: ABOUT.needsApproval }),
    dailyLimit: t.int({ description: ABOUT.dailyLimit }),
    confirmsReceipt: t.boolean({ description: ABOUT.confirmsReceipt }),
  }),
});

const DestinationPayload = builder.objectRef<Destination>('DestinationPayload').implement({
  description: 'The result of saving a destination.',
  fields: (t) => ({
    destination: t.field({
      description: 'As it is now.',
      type: DestinationType,
      resolve: (it) => it,
    }),
  }),
});

const DeletePayload = builder.objectRef<{ id: string }>('DeleteDestinationPayload').implement({
  description: 'The destination is gone, with its secrets.',
  fields: (t) => ({ id: t.exposeID('id', { description: 'The id that it had.' }) }),
});

const DestinationTestType = builder.objectRef<DestinationTest>('DestinationTest').implement({
  description: 'A test, and how it was answered.',
  fields: (t) => ({
    body: t.exposeString('body', optional('The request or the mail. Null if there is none.')),
    accepted: t.exposeBoolean('accepted', optional('Whether it was. Null in a dry run.')),
    statusCode: t.exposeInt('statusCode', optional('The HTTP or SMTP status, if one came.')),
    error: t.exposeString('error', optional('Why it was not accepted.')),
    reply: t.exposeString('reply', optional('The start of the reply, without secrets.')),
  }),
});

builder.mutationFields((t) => ({
  addDestination: t.field({
    ...inStore('MANAGER'),
    description: `Adds a destination. You may have ${MAX_DESTINATIONS}.`,
    type: DestinationPayload,
    args: { input: t.arg({ description: 'What it is.', type: DestinationInput, required: true }) },
    resolve: (_, { input }, context) => addDestination(context.ports, ownerOf(context), input),
  }),

  updateDestination: t.field({
    ...inStore('MANAGER'),
    description: 'Changes a destination, for its waiting orders too.',
    type: DestinationPayload,
    args: {
      id: t.arg.id(ID),
      input: t.arg({ description: 'What to change.', type: DestinationInput, required: true }),
    },
    resolve: (_, { id, input }, context) =>
      updateDestination(context.ports, actorOf(context), id, input),
  }),

  deleteDestination: t.field({
    ...inStore('MANAGER'),
    description:
      'Deletes a destination. `CONFLICT` while it is in use and has no `moveTo`, or is being sent to.',
    type: DeletePayload,
    args: {
      id: t.arg.id(ID),
      moveTo: t.arg.id({ description: 'Takes over its items, open orders and notices.' }),
    },
    resolve: async (_, { id, moveTo }, context) => {
      await deleteDestination(context.ports, actorOf(context), id, moveTo);
      return { id };
    },
  }),

  testDestination: t.field({
    ...inStore('MANAGER'),
    description:
      `Sends an order that is marked as a test, at most ${TESTS_PER_MINUTE} a minute. It makes no ` +
      'order here, but a shop may take it for one.',
    type: DestinationTestType,
    args: {
      id: t.arg.id(ID),
      dryRun: t.arg.boolean({ description: 'Only show the body.' }),
    },
    resolve: (_, { id, dryRun }, context) =>
      testDestination(context.ports, ownerOf(context), id, dryRun ?? false),
  }),
}));
