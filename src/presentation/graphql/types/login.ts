import { changePassword } from '../../../application/accounts/change-password.js';
import { login, type OpenIdLogin, openIdLogin } from '../../../application/accounts/login.js';
import { endSession, startSession } from '../../../application/accounts/sessions.js';
import type { LoginToken } from '../../../application/ports/credentials.js';
import { builder } from '../builder.js';
import { accountOf, callerOf } from '../context.js';
import { ownAccount } from '../rights.js';

const LoginPayload = builder.objectRef<LoginToken>('LoginPayload').implement({
  description: 'A token for the `Authorization` header.',
  fields: (t) => ({
    token: t.exposeString('token', { description: 'A JWT.' }),
    tokenType: t.string({ description: 'Always `Bearer`.', resolve: () => 'Bearer' }),
    expiresIn: t.exposeInt('expiresIn', { description: 'Seconds until it expires.' }),
  }),
});

const SessionPayload = builder.objectRef<{ token: string }>('SessionPayload').implement({
  description: 'It ends with `endSession`, with a new password, or when it has long been unused.',
  fields: (t) => ({
    token: t.exposeString('token', { description: 'A bearer token, with the rights of a login.' }),
  }),
});

const OpenIdLoginType = builder.objectRef<OpenIdLogin>('OpenIdLogin').implement({
  description: 'What a browser needs for the authorization code flow with PKCE.',
  fields: (t) => ({
    issuer: t.exposeString('issuer', { description: 'The provider.' }),
    clientId: t.exposeString('clientId', { description: 'A public client at the provider.' }),
    audience: t.exposeString('audience', { description: 'Whom the access token must be for.' }),
    scope: t.exposeString('scope', { description: 'The scopes to ask for.' }),
    authorizationEndpoint: t.exposeString('authorizationEndpoint', {
      description: 'Where to send the user.',
    }),
    tokenEndpoint: t.exposeString('tokenEndpoint', { description: 'Where to redeem the code.' }),
  }),
});

builder.queryFields((t) => ({
  openIdLogin: t.field({
    description: 'How to log in with OpenID. Null if that is not set up. Needs no token.',
    type: OpenIdLoginType,
    nullable: true,
    skipTypeScopes: true,
    resolve: (_, __, { ports }) => openIdLogin(ports),
  }),

  isDemo: t.boolean({
    description: 'Whether this server was started as a demo. Needs no token.',
    skipTypeScopes: true,
    resolve: (_, __, { ports }) => ports.policy.demo,
  }),
}));

builder.mutationFields((t) => ({
  login: t.field({
    description: 'Trades a name and password for a token. Needs no token.',
    type: LoginPayload,
    skipTypeScopes: true,
    args: {
      username: t.arg.string({ description: 'In any case.', required: true }),
      password: t.arg.string({ description: 'Exactly.', required: true }),
    },
    resolve: (_, credentials, { ports, address }) => login(ports, { ...credentials, address }),
  }),

  startSession: t.field({
    ...ownAccount('login'),
    description:
      'Trades a login for a stored session, which lasts while it is used. Closed to API tokens.',
    type: SessionPayload,
    resolve: async (_, __, context) => ({
      token: await startSession(accountOf(context)[0], callerOf(context)),
    }),
  }),
  endSession: t.boolean({
    ...ownAccount('login'),
    description: "Logs out: ends this request's session. False if its token is not a session's.",
    resolve: (_, __, context) => endSession(accountOf(context)[0], callerOf(context)),
  }),
  changePassword: t.field({
    ...ownAccount('login'),
    description:
      'Changes your password, and ends all your tokens, sessions and invitations. Returns a new token. ' +
      'Closed to API tokens.',
    type: LoginPayload,
    args: {
      currentPassword: t.arg.string({ description: 'The one in use.', required: true }),
      newPassword: t.arg.string({ description: '8 to 1,024 characters.', required: true }),
    },
    resolve: (_, passwords, context) =>
      changePassword(...accountOf(context), { ...passwords, address: context.address }),
  }),
}));
