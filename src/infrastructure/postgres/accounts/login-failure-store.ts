import type { LoginFailureStore } from '../../../application/ports/account-stores.js';
import type { Session } from '../connection/session.js';

const COUNT = `
  insert into login_failures as old (key, failures, resets_at) values ($1, 1, $3)
  on conflict (key) do update set
    failures = case when old.resets_at <= $2 then 1 else old.failures + 1 end,
    resets_at = case when old.resets_at <= $2 or old.failures = 0 then $3 else old.resets_at end
  returning failures, resets_at`;

const REFUND = `
  update login_failures set failures = greatest(failures - 1, 0)
  where key in (select key from login_failures where key = any($1) order by key for update)`;

export class PostgresLoginFailureStore implements LoginFailureStore {
  constructor(private readonly session: Session) {}

  async count(
    key: string,
    now: Date,
    resetsAt: Date,
  ): Promise<{ failures: number; resetsAt: Date }> {
    const [row] = await this.session.query<{ failures: number; resets_at: string }>(COUNT, [
      key,
      now,
      resetsAt,
    ]);
    return { failures: row?.failures ?? 1, resetsAt: new Date(row?.resets_at ?? resetsAt) };
  }

  async refund(keys: string[]): Promise<void> {
    await this.session.query(REFUND, [keys]);
  }
}
