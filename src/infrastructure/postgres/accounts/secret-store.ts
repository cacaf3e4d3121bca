import type { SecretStore } from '../../../application/ports/account-stores.js';
import { RotatedSecret } from '../../../domain/signing-secret.js';
import type { Session } from '../connection/session.js';

export class PostgresSecretStore implements SecretStore {
  constructor(private readonly session: Session) {}

  find(userId: string, origin: string): Promise<RotatedSecret | null> {
    return this.session.orm((em) =>
      em.findOne(RotatedSecret, { userId, origin }, { disableIdentityMap: true }),
    );
  }

  async save(secret: RotatedSecret): Promise<void> {
    await this.session.orm((em) => em.upsert(RotatedSecret, { ...secret }));
  }
}
