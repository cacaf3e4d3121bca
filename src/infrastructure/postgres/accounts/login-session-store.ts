import type { LoginSessionStore } from '../../../application/ports/account-stores.js';
import { isOutage } from '../../../domain/errors.js';
import { LoginSession } from '../../../domain/login-session.js';
import type { Session } from '../connection/session.js';
import { announceAccountChange } from './announce-change.js';

const DELETE_OLDER = `
  delete from login_sessions where id in (
    select id from login_sessions where user_id = $1 order by last_used_at desc offset $2
  ) returning id`;

export class PostgresLoginSessionStore implements LoginSessionStore {
  constructor(private readonly session: Session) {}

  add(login: LoginSession): Promise<void> {
    return this.session.orm((em) => em.persist(login).flush());
  }

  find(digest: string): Promise<LoginSession | null> {
    return this.session.orm((em) => em.findOne(LoginSession, { digest }));
  }

  async noteUse(id: string, now: Date): Promise<void> {
    await this.session
      .orm((em) => em.nativeUpdate(LoginSession, { id }, { lastUsedAt: now }))
      .catch((error: unknown) => {
        // A database that is only read-only must not log anyone out.
        if (!isOutage(error)) throw error;
      });
  }

  async existing(ids: string[]): Promise<Set<string>> {
    if (ids.length === 0) return new Set();

    const rows = await this.session.query<{ id: string }>(
      'select id from login_sessions where id = any($1)',
      [ids],
    );
    return new Set(rows.map(({ id }) => id));
  }

  async keepLatest(userId: string, count: number): Promise<void> {
    const deleted = await this.session.query(DELETE_OLDER, [userId, count]);
    if (deleted.length > 0) await announceAccountChange(this.session);
  }

  async delete(userId: string, id?: string): Promise<void> {
    const where = id === undefined ? { userId } : { userId, id };
    const deleted = await this.session.orm((em) => em.nativeDelete(LoginSession, where));

    if (deleted > 0) await announceAccountChange(this.session);
  }
}
