import type { FilterQuery } from '@mikro-orm/core';
import type { MemberStore } from '../../../application/ports/sharing-stores.js';
import { Membership } from '../../../domain/sharing.js';
import { announceAccountChange } from '../accounts/announce-change.js';
import type { Session } from '../connection/session.js';

const SAVE = `
  insert into store_members (owner_id, user_id, role, created_at) values ($1, $2, $3, $4)
  on conflict (owner_id, user_id) do update set role = $3`;

export class PostgresMemberStore implements MemberStore {
  constructor(private readonly session: Session) {}

  async find(ownerId: string, userId: string): Promise<Membership | null> {
    return (await this.list({ ownerId, userId }))[0] ?? null;
  }

  ofOwner(ownerId: string): Promise<Membership[]> {
    return this.list({ ownerId });
  }

  async ofUsers(userIds: string[]): Promise<Membership[]> {
    return userIds.length === 0 ? [] : this.list({ userId: [...new Set(userIds)] });
  }

  async save({ ownerId, userId, role, createdAt }: Membership): Promise<void> {
    await this.session.query(SAVE, [ownerId, userId, role, createdAt]);
    await announceAccountChange(this.session);
  }

  async delete(ownerId: string, userId?: string): Promise<number> {
    const where = userId === undefined ? { ownerId } : { ownerId, userId };
    const deleted = await this.session.orm((em) => em.nativeDelete(Membership, where));

    if (deleted > 0) await announceAccountChange(this.session);
    return deleted;
  }

  private list(where: FilterQuery<Membership>): Promise<Membership[]> {
    return this.session.orm((em) =>
      em.find(Membership, where, { orderBy: { createdAt: 'asc' }, disableIdentityMap: true }),
    );
  }
}
