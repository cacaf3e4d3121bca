import type { InvitationStore } from '../../../application/ports/sharing-stores.js';
import { Invitation } from '../../../domain/sharing.js';
import type { Session } from '../connection/session.js';

export class PostgresInvitationStore implements InvitationStore {
  constructor(private readonly session: Session) {}

  list(ownerId: string, now: Date): Promise<Invitation[]> {
    return this.session.orm((em) =>
      em.find(Invitation, { ownerId, expiresAt: { $gt: now } }, { orderBy: { id: 'asc' } }),
    );
  }

  find(digest: string, now: Date): Promise<Invitation | null> {
    return this.session.orm((em) => em.findOne(Invitation, { digest, expiresAt: { $gt: now } }));
  }

  add(invitation: Invitation): Promise<void> {
    return this.session.orm((em) => em.persist(invitation).flush());
  }

  delete(ownerId: string, id?: string): Promise<number> {
    const where = id === undefined ? { ownerId } : { ownerId, id };
    return this.session.orm((em) => em.nativeDelete(Invitation, where));
  }
}
