import type { ApiTokenStore } from '../../../application/ports/account-stores.js';
import { ApiToken } from '../../../domain/api-token.js';
import { isOutage } from '../../../domain/errors.js';
import type { Session } from '../connection/session.js';
import { announceAccountChange } from './announce-change.js';

export class PostgresApiTokenStore implements ApiTokenStore {
  constructor(private readonly session: Session) {}

  list(userId: string): Promise<ApiToken[]> {
    return this.session.orm((em) => em.find(ApiToken, { userId }, { orderBy: { id: 'asc' } }));
  }

  add(token: ApiToken): Promise<void> {
    return this.session.orm((em) => em.persist(token).flush());
  }

  async use(digest: string, now: Date): Promise<ApiToken | null> {
    await this.session
      .orm((em) => em.nativeUpdate(ApiToken, { digest }, { lastUsedAt: now }))
      .catch((error: unknown) => {
        // A database that is only read-only can still tell whose token it is.
        if (!isOutage(error)) throw error;
      });

    return this.session.orm((em) => em.findOne(ApiToken, { digest }));
  }

  async existing(ids: string[]): Promise<Set<string>> {
    if (ids.length === 0) return new Set();

    const tokens = await this.session.orm((em) =>
      em.find(ApiToken, [...new Set(ids)], { fields: ['id'] }),
    );
    return new Set(tokens.map(({ id }) => id));
  }

  async delete(userId: string, id?: string): Promise<number> {
    const where = id === undefined ? { userId } : { userId, id };
    const deleted = await this.session.orm((em) => em.nativeDelete(ApiToken, where));

    if (deleted > 0) await announceAccountChange(this.session);
    return deleted;
  }
}
