import {
  createApiToken,
  type CreatedApiToken,
  listApiTokens,
  revokeApiToken,
} from '../../../application/accounts/api-tokens.js';
import type { ApiToken, TokenAccess } from '../../../domain/api-token.js';
import { builder } from '../builder.js';
import { accountOf } from '../context.js';
import { ownAccount } from '../rights.js';

const TokenAccessType = builder.enumType('TokenAccess', {
  description: 'What an API token may do. None may manage tokens or the password.',
  values: {
    READ_ONLY: { description: 'Query and subscribe, but not read secrets.' },
    READ_WRITE: { description: 'Also change items, orders and settings, and read secrets.' },
  } satisfies Record<TokenAccess, unknown>,
});

const ApiTokenType = builder.objectRef<ApiToken>('ApiToken').implement({
  description: 'A named token for scripts. It lasts until it is revoked or the password changes.',
  fields: (t) => ({
    id: t.exposeID('id', { description: 'For revoking it.' }),
    name: t.exposeString('name', { description: 'What it is for.' }),
    access: t.expose('access', { description: 'What it may do.', type: TokenAccessType }),
    createdAt: t.string({
      description: 'When it was made, in UTC.',
      resolve: (token) => token.createdAt.toISOString(),
    }),
    lastUsedAt: t.string({
      description: 'Its last use, to within a minute, in UTC. Null if it was never used.',
      nullable: true,
      resolve: (token) => token.lastUsedAt?.toISOString(),
    }),
  }),
});

const CreateApiTokenPayload = builder
  .objectRef<CreatedApiToken>('CreateApiTokenPayload')
  .implement({
    description: 'A new API token.',
    fields: (t) => ({
      token: t.exposeString('token', { description: 'The secret itself. It is shown only now.' }),
      apiToken: t.expose('apiToken', { description: 'As it is listed.', type: ApiTokenType }),
    }),
  });

const RevokeApiTokenPayload = builder.objectRef<{ id: string }>('RevokeApiTokenPayload').implement({
  description: 'The token no longer works.',
  fields: (t) => ({ id: t.exposeID('id', { description: 'The id that it had.' }) }),
});

builder.queryField('apiTokens', (t) =>
  t.field({
    ...ownAccount('login'),
    description: 'Your API tokens, oldest first. Closed to API tokens.',
    type: [ApiTokenType],
    resolve: (_, __, context) => listApiTokens(...accountOf(context)),
  }),
);

builder.mutationFields((t) => ({
  createApiToken: t.field({
    ...ownAccount('login'),
    description: 'Makes an API token. Closed to API tokens.',
    type: CreateApiTokenPayload,
    args: {
      name: t.arg.string({ description: '1 to 100 characters.', required: true }),
      access: t.arg({ description: 'What it may do.', type: TokenAccessType, required: true }),
    },
    resolve: (_, request, context) => createApiToken(...accountOf(context), request),
  }),

  revokeApiToken: t.field({
    ...ownAccount('login'),
    description: 'Ends an API token, and its open subscriptions. Closed to API tokens.',
    type: RevokeApiTokenPayload,
    args: { id: t.arg.id({ description: "The token's id.", required: true }) },
    resolve: async (_, { id }, context) => {
      await revokeApiToken(...accountOf(context), id);
      return { id };
    },
  }),
}));
