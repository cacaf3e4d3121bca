import { AutoStoreError, NotFound } from '../../domain/errors.js';
import { type Actor, Invitation, Membership, type Role } from '../../domain/sharing.js';
import { isUuid } from '../../domain/text.js';
import type { User } from '../../domain/user.js';
import { asOwner, requireSamePassword } from '../as-owner.js';
import type { Ports } from '../ports/ports.js';
import { requireMemberRole } from './members.js';

/** Those who have yet to accept count too. */
const MAX_MEMBERS = 100;

type InvitationPorts = Pick<Ports, 'store' | 'clock' | 'tokens' | 'policy'>;

export interface CreatedInvitation extends Invitation {
  /** Known only now: the store keeps its digest. */
  code: string;
}

export async function createInvitation(
  ports: InvitationPorts & Pick<Ports, 'random'>,
  caller: User,
  role: Role,
): Promise<CreatedInvitation> {
  const { random, tokens, clock } = ports;
  requireMemberRole(role);

  return asOwner(ports, caller, async (tx, owner) => {
    requireSamePassword(caller, owner);

    const now = clock.now();
    const invited = [
      ...(await tx.members.ofOwner(owner.id)),
      ...(await tx.invitations.list(owner.id, now)),
    ];
    if (invited.length >= MAX_MEMBERS) {
      const message = `A store may have ${MAX_MEMBERS} members and open invitations. Remove one first.`;
      throw new AutoStoreError('CONFLICT', message);
    }

    const code = random.secret();
    const invitation = new Invitation(random.id(), owner.id, role, tokens.digest(code), now);

    await tx.invitations.add(invitation);
    return { ...invitation, code };
  });
}

export function listInvitations(ports: InvitationPorts, owner: User): Promise<Invitation[]> {
  return ports.store.invitations.list(owner.id, ports.clock.now());
}

export async function withdrawInvitation(
  { store }: Pick<Ports, 'store'>,
  owner: User,
  id: string,
): Promise<void> {
  const deleted = isUuid(id) ? await store.invitations.delete(owner.id, id) : 0;
  if (deleted === 0) throw new NotFound('invitation');
}

/** What the user would be on accepting it. */
export async function readInvitation(
  { store, clock, tokens, policy }: InvitationPorts,
  user: User,
  code: string,
): Promise<Actor & { invitationId: string }> {
  const invitation = await store.invitations.find(tokens.digest(code.trim()), clock.now());
  const owner = invitation && (await store.users.find({ id: invitation.ownerId }));

  if (!invitation || !owner?.mayEnter(policy.demo)) throw spent();
  if (owner.id === user.id) {
    const message = 'This invitation is to your own store. Pass it on to the one that it is for.';
    throw new AutoStoreError('CONFLICT', message);
  }
  return { user, owner, role: invitation.role, invitationId: invitation.id };
}

/** One who is a member already gets its role. */
export async function acceptInvitation(
  ports: InvitationPorts,
  caller: User,
  code: string,
): Promise<Actor> {
  const { invitationId, ...actor } = await readInvitation(ports, caller, code);
  const { owner, role } = actor;

  return asOwner(ports, caller, async (tx, user) => {
    await tx.users.lockShared([owner.id]);
    // Of two who bring the same code, only one deletes it.
    if ((await tx.invitations.delete(owner.id, invitationId)) === 0) throw spent();

    await tx.members.save(new Membership(owner.id, user.id, role, ports.clock.now()));
    return actor;
  });
}

function spent(): AutoStoreError {
  const message = 'This invitation has been used or withdrawn, or has expired. Ask for a new one.';
  return new AutoStoreError('NOT_FOUND', message);
}
