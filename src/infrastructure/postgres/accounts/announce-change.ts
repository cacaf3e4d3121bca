import type { Session } from '../connection/session.js';

/** Call last in a transaction that changes an account, a token or a role: it locks a shared row. */
export async function announceAccountChange(session: Session): Promise<void> {
  await session.query('update installation set accounts_version = accounts_version + 1');
  session.signal({ type: 'accounts' });
}
