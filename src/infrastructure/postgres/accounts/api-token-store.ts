import type { ApiTokenStore } from '../../../application/ports/account-stores.js';
import { ApiToken } from '../../../domain/api-token.js';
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

  use(digest: string, now: Date): Promise<ApiToken | null> {
    return this.session.orm(async (em) => {
      await em.nativeUpdate(ApiToken, { digest }, { lastUsedAt: now });
      return em.findOne(ApiToken, { digest });
    });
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
