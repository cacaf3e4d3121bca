import SchemaBuilder from '@pothos/core';
import ScopeAuthPlugin, { type AuthFailure } from '@pothos/plugin-scope-auth';
import { AutoStoreError } from '../../domain/errors.js';
import { BeyondRole, isAtLeast, NotShared, type Role } from '../../domain/sharing.js';
import { type Context, unauthenticated } from './context.js';

export const builder = new SchemaBuilder<{
  Context: Context;
  AuthScopes: { read: boolean; write: boolean; login: boolean; role: Role };
  DefaultFieldNullability: false;
  Scalars: {
    ID: { Input: string; Output: string };
    File: { Input: string | Blob | Uint8Array; Output: never };
  };
}>({
  plugins: [ScopeAuthPlugin],
  defaultFieldNullability: false,
  scopeAuth: {
    authorizeOnSubscribe: true,
    authScopes: ({ caller }) => ({
      read: caller !== null,
      write: caller !== null && caller.access !== 'READ_ONLY',
      login: caller?.access === 'LOGIN',
      role: (needed: Role) => Boolean(caller?.actor && isAtLeast(caller.actor.role, needed)),
    }),
    unauthorizedError: (_parent, context, _info, { failure }) => refusalOf(context, failure),
  },
});

// The scopes sit on the root types, so a new field is closed unless it opts out.
builder.queryType({
  description: 'Reads your store, or the one that the header `AutoStore-Owner` names.',
  authScopes: { role: 'VIEWER' },
});
builder.mutationType({
  description: 'Changes that store. What has been acknowledged survives a crash.',
  authScopes: { $all: { write: true, role: 'OWNER' } },
});
builder.subscriptionType({
  description: "That store's events, over WebSocket or server-sent events.",
  authScopes: { role: 'VIEWER' },
});

function refusalOf({ caller }: Context, failure: AuthFailure): AutoStoreError {
  if (caller === null) return unauthenticated();

  const { actor, access } = caller;
  const needed = lackedRole(failure);

  if (needed === undefined) {
    const reason =
      access === 'READ_ONLY'
        ? 'This token is read-only: it cannot change anything, or read secrets.'
        : 'An API token cannot invite, or manage roles, tokens or the password. Log in to do that.';
    return new AutoStoreError('FORBIDDEN', reason);
  }
  if (actor === null) return new NotShared();

  return new BeyondRole(`That takes the role ${needed}, and yours in this store is ${actor.role}.`);
}

/** Undefined if it was the token that fell short. */
function lackedRole(failure: AuthFailure): Role | undefined {
  if ('failures' in failure) return failure.failures.map(lackedRole).find(Boolean);
  return 'parameter' in failure && failure.scope === 'role'
    ? (failure.parameter as Role)
    : undefined;
}
