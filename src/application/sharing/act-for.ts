import { type Actor, inOwnStore, RoleChanged } from '../../domain/sharing.js';
import { isUuid } from '../../domain/text.js';
import type { User } from '../../domain/user.js';
import type { Ports } from '../ports/ports.js';
import type { Store } from '../ports/store.js';

/** Null unless the store is the user's own, or is shared with them. */
export async function actFor(
  { store, policy }: Pick<Ports, 'store' | 'policy'>,
  user: User,
  ownerId: string,
): Promise<Actor | null> {
  if (ownerId === user.id) return inOwnStore(user);

  const membership = isUuid(ownerId) ? await store.members.find(ownerId, user.id) : null;
  const owner = membership && (await store.users.find({ id: ownerId }));

  return membership && owner?.mayEnter(policy.demo) ? { user, owner, role: membership.role } : null;
}

/**
 * The store as an actor uses it. A member's transaction commits only if they still have their role,
 * so that an import that is under way ends with their membership.
 */
export function storeFor(whole: Store, { user, owner, role }: Actor): Store {
  const store = whole.forOwner(owner.id, user.id);
  if (role === 'OWNER') return store;

  return {
    ...store,
    transaction: (work) =>
      store.transaction(async (tx) => {
        const result = await work(tx);

        if ((await tx.members.find(owner.id, user.id))?.role !== role) throw new RoleChanged();
        return result;
      }),
  };
}
