import type { Role } from '../../domain/sharing.js';

// Unless it has one of these, a query is for any member, and a mutation for the owner alone.

type Access = 'read' | 'write' | 'login';

interface Rights {
  skipTypeScopes: true;
  authScopes: { $all: Partial<Record<Access, true>> & { role?: Role } };
}

/** For a field that works in a store. The token's access and the user's role must both allow it. */
export function inStore(role: Role, access: Access = 'write'): Rights {
  return { skipTypeScopes: true, authScopes: { $all: { [access]: true, role } } };
}

/** For a field about the caller's own account, whichever store the request names. */
export function ownAccount(access: Access): Rights {
  return { skipTypeScopes: true, authScopes: { $all: { [access]: true } } };
}
