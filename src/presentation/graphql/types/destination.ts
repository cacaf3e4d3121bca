import { listDestinations } from '../../../application/destinations/find-destination.js';
import type {
  Destination,
  DestinationKind,
  WhenUnsure,
} from '../../../domain/destinations/destination.js';
import type { HttpMethod } from '../../../domain/destinations/http-request.js';
import { findPreset } from '../../../domain/destinations/presets.js';
import type { ReplyRule } from '../../../domain/destinations/reply-rule.js';
import { PLACEHOLDERS } from '../../../domain/destinations/template.js';
import { builder } from '../builder.js';
import { ownerOf } from '../context.js';

/** What the type and the input have in common. */
export const ABOUT = {
  name: 'What you call it: 1 to 100 characters, and unlike your other ones.',
  kind: 'What becomes of an order.',
  email: 'For `EMAIL`: the one recipient.',
  replyTo: 'For `EMAIL`: where answers should go.',
  mailText: 'For `EMAIL`: stands in every order, as a customer number or where to deliver.',
  method: 'For `HTTP`. `POST` by default.',
  body: `For \`HTTP\`: a JSON template, or null for the standard body. Its strings may hold ${PLACEHOLDERS.map((name) => `\`{{${name}}}\``).join(', ')}.`,
  acceptedWhen: 'For `HTTP`: which replies count as an acceptance. Any 2xx by default.',
  whenUnsure: 'What to do with an order that may or may not have arrived. `ASK` by default.',
  needsApproval: 'Whether each order is held until you approve it.',
  dailyLimit: 'How many orders may be sent in one of your days. Further ones are held.',
  confirmsReceipt:
    'Whether an accepted order is awaited, and its replacement added only when it is received. ' +
    'By default, only for a `LIST`.',
  statuses: 'The statuses that count. Null is any 2xx.',
  pointer: 'A JSON Pointer into the reply, as `/ok`.',
  equals: 'The JSON that must stand there, as `true`. Without it, anything but null and false.',
};

export const DestinationKindType = builder.enumType('DestinationKind', {
  description: 'What a destination is.',
  values: {
    LIST: { description: 'A shopping list in AutoStore. It accepts at once.' },
    EMAIL: { description: 'A mailbox. Orders that are due together go as one mail.' },
    HTTP: { description: 'A service that takes a signed JSON request.' },
    NONE: { description: 'Nothing is bought again. Its orders are made `CANCELLED`.' },
  } satisfies Record<DestinationKind, unknown>,
});

export const HttpMethodType = builder.enumType('HttpMethod', {
  description: 'The method of a request.',
  values: {
    POST: { description: 'What most services take.' },
    PUT: { description: 'For one that has the order id in its path.' },
  } satisfies Record<HttpMethod, unknown>,
});

export const WhenUnsureType = builder.enumType('WhenUnsure', {
  description: 'What follows an attempt whose outcome is unknown, as after a time-out or a crash.',
  values: {
    ASK: {
      description: 'The order is held as `UNKNOWN_OUTCOME`, and never repeated by AutoStore.',
    },
    RESEND: {
      description: 'It is sent again under the same id, for a service that de-duplicates.',
    },
  } satisfies Record<WhenUnsure, unknown>,
});

const ReplyRuleType = builder.objectRef<ReplyRule>('ReplyRule').implement({
  description: 'Which replies count as an acceptance.',
  fields: (t) => ({
    statuses: t.exposeIntList('statuses', { description: ABOUT.statuses, nullable: true }),
    pointer: t.exposeString('pointer', { description: ABOUT.pointer, nullable: true }),
    equals: t.exposeString('equals', { description: ABOUT.equals, nullable: true }),
  }),
});

const NameValue = builder.objectRef<{ name: string; value: string }>('NameValue').implement({
  description: 'An input of a preset, as it was given.',
  fields: (t) => ({
    name: t.exposeString('name', { description: 'Which one.' }),
    value: t.exposeString('value', { description: 'Its text.' }),
  }),
});

export const DestinationType = builder.objectRef<Destination>('Destination').implement({
  description: 'A saved way to reach a supplier, a list or a person. Its secrets are never shown.',
  fields: (t) => ({
    id: t.exposeID('id', { description: "For an item's `destinationId`." }),
    name: t.exposeString('name', { description: ABOUT.name }),
    kind: t.expose('kind', { description: ABOUT.kind, type: DestinationKindType }),
    email: t.exposeString('email', { description: ABOUT.email, nullable: true }),
    replyTo: t.exposeString('replyTo', { description: ABOUT.replyTo, nullable: true }),
    mailText: t.string({
      description: ABOUT.mailText,
      nullable: true,
      resolve: ({ wording }) => wording.mailText,
    }),
    origin: t.string({
      description: 'For `HTTP`: the scheme, host and port of its URL.',
      nullable: true,
      resolve: ({ request }) => request?.origin,
    }),
    method: t.field({
      description: ABOUT.method,
      type: HttpMethodType,
      nullable: true,
      resolve: ({ request }) => request?.method,
    }),
    headerNames: t.stringList({
      description: 'For `HTTP`: the headers that it adds.',
      resolve: ({ request }) => request?.headers.map(({ name }) => name) ?? [],
    }),
    body: t.string({
      description: ABOUT.body,
      nullable: true,
      resolve: ({ wording }) => wording.body,
    }),
    acceptedWhen: t.field({
      description: ABOUT.acceptedWhen,
      type: ReplyRuleType,
      nullable: true,
      resolve: ({ request }) => request?.acceptedWhen,
    }),
    preset: t.string({
      description: 'The id of the preset that it was made from, if any.',
      nullable: true,
      resolve: ({ preset }) => preset?.id,
    }),
    presetInputs: t.field({
      description: "That preset's inputs, without the secret ones and the `url`.",
      type: [NameValue],
      resolve: shownInputs,
    }),
    whenUnsure: t.expose('whenUnsure', { description: ABOUT.whenUnsure, type: WhenUnsureType }),
    needsApproval: t.exposeBoolean('needsApproval', { description: ABOUT.needsApproval }),
    dailyLimit: t.exposeInt('dailyLimit', { description: ABOUT.dailyLimit, nullable: true }),
    confirmsReceipt: t.exposeBoolean('confirmsReceipt', { description: ABOUT.confirmsReceipt }),
    takesNotices: t.boolean({
      description: 'Whether it can be your `notifyDestinationId`.',
      resolve: (destination) => destination.takesNotices(),
    }),
    pausedUntil: t.string({
      description: 'While it has asked for a pause with a 429: when that ends, in UTC.',
      nullable: true,
      resolve: (destination, _, { ports }) =>
        destination.isPaused(ports.clock.now()) ? destination.pausedUntil?.toISOString() : null,
    }),
    createdAt: t.string({
      description: 'When it was made, in UTC.',
      resolve: ({ createdAt }) => createdAt.toISOString(),
    }),
  }),
});

builder.queryFields((t) => ({
  destinations: t.field({
    description: 'Your destinations, oldest first.',
    type: [DestinationType],
    resolve: (_, __, context) => listDestinations(context.ports, ownerOf(context)),
  }),

  canSendMail: t.boolean({
    description: 'Whether the server has the `SMTP_URL` that an `EMAIL` destination needs.',
    resolve: (_, __, { ports }) => ports.mailer !== null,
  }),
}));

function shownInputs({ preset }: Destination): { name: string; value: string }[] {
  const inputs = findPreset(preset?.id)?.inputs ?? [];

  return inputs.flatMap(({ name, isSecret }) => {
    const value = preset?.inputs[name];
    return value && !isSecret && name !== 'url' ? [{ name, value }] : [];
  });
}
