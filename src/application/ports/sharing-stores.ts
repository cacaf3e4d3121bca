import type { Invitation, Membership } from '../../domain/sharing.js';

/** Once a change is committed, every replica forgets what it knew of its callers. */
export interface MemberStore {
  find(ownerId: string, userId: string): Promise<Membership | null>;
  /** Oldest first. */
  ofOwner(ownerId: string): Promise<Membership[]>;
  /** Oldest first. */
  ofUsers(userIds: string[]): Promise<Membership[]>;
  /** Of one that exists, only the role is changed. */
  save(membership: Membership): Promise<void>;
  /** Deletes one of the owner's members, or without an id all of them. Returns how many. */
  delete(ownerId: string, userId?: string): Promise<number>;
}

/** Reads leave out those that have expired by `now`. */
export interface InvitationStore {
  /** Oldest first. */
  list(ownerId: string, now: Date): Promise<Invitation[]>;
  find(digest: string, now: Date): Promise<Invitation | null>;
  add(invitation: Invitation): Promise<void>;
  /** Deletes one of the owner's invitations, or without an id all of them. Returns how many. */
  delete(ownerId: string, id?: string): Promise<number>;
}
