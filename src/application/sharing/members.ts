import { InvalidInput, NotFound } from '../../domain/errors.js';
import { type Actor, inOwnStore, Membership, type Role } from '../../domain/sharing.js';
import { isUuid } from '../../domain/text.js';
import type { User } from '../../domain/user.js';
import type { Ports } from '../ports/ports.js';
import type { Stores } from '../ports/store.js';

type StorePorts = Pick<Ports, 'store'>;

export interface Member extends Membership {
  username: string;
}

/** The user's own first, and then in the order in which they joined. */
export async function listStores(
  { store, policy }: Pick<Ports, 'store' | 'policy'>,
  user: User,
): Promise<Actor[]> {
  const memberships = await store.members.ofUsers([user.id]);
  const owners = await store.users.findAmong(memberships.map(({ ownerId }) => ownerId));

  const shared = memberships.flatMap(({ ownerId, role }) => {
    const owner = owners.get(ownerId);
    return owner?.mayEnter(policy.demo) ? { user, owner, role } : [];
  });
  return [inOwnStore(user), ...shared];
}

/** In the order in which they joined. The owner is not among them. */
export async function listMembers({ store }: { store: Stores }, owner: User): Promise<Member[]> {
  const memberships = await store.members.ofOwner(owner.id);
  const users = await store.users.findAmong(memberships.map(({ userId }) => userId));

  return memberships.flatMap((membership) => {
    const username = users.get(membership.userId)?.username;
    return username === undefined ? [] : { ...membership, username };
  });
}

export async function changeRole(
  ports: StorePorts,
  owner: User,
  userId: string,
  role: Role,
): Promise<Member> {
  requireMemberRole(role);

  return ports.store.transaction(async (tx) => {
    const member = (await listMembers({ store: tx }, owner)).find((one) => one.userId === userId);
    // Deleting it first settles a race with their leaving.
    const isMember = member && (await tx.members.delete(owner.id, userId)) > 0;
    if (!isMember) throw new NotFound('member');

    await tx.members.save(new Membership(owner.id, userId, role, member.createdAt));
    return { ...member, role };
  });
}

export function removeMember(ports: StorePorts, owner: User, userId: string): Promise<void> {
  return endMembership(ports, { ownerId: owner.id, userId }, 'member');
}

export function leaveStore(ports: StorePorts, user: User, ownerId: string): Promise<void> {
  return endMembership(ports, { ownerId, userId: user.id }, 'shared store');
}

export function requireMemberRole(role: Role): void {
  if (role !== 'OWNER') return;
  throw new InvalidInput({ role: 'A store has one owner. Use VIEWER, EDITOR or MANAGER.' });
}

async function endMembership(
  { store }: StorePorts,
  { ownerId, userId }: Pick<Membership, 'ownerId' | 'userId'>,
  missing: 'member' | 'shared store',
): Promise<void> {
  const isValid = isUuid(ownerId) && isUuid(userId);
  const ended = isValid ? await store.transaction((tx) => tx.members.delete(ownerId, userId)) : 0;

  if (ended === 0) throw new NotFound(missing);
}
