import { AutoStoreError, InvalidInput } from '../../domain/errors.js';
import { requireValid } from '../../domain/problem.js';
import { readPassword, type User } from '../../domain/user.js';
import type { LoginToken } from '../ports/credentials.js';
import type { Ports } from '../ports/ports.js';
import type { Stores } from '../ports/store.js';
import { changeAccount } from './change-account.js';
import { checkPassword, type PasswordPorts } from './check-password.js';

/** By the user, who must know the old one. Returns a token in place of those that it ends. */
export async function changePassword(
  ports: PasswordPorts & Pick<Ports, 'tokens'>,
  caller: User,
  request: { currentPassword: string; newPassword: string; address: string },
): Promise<LoginToken> {
  requireLocal(caller);
  const { newPassword } = requireValid({ newPassword: readPassword(request.newPassword) });

  const claim = { ...request, username: caller.username, password: request.currentPassword };
  if ((await checkPassword(ports, claim)) === null) {
    throw new InvalidInput({ currentPassword: 'Is not your password.' });
  }

  const user = await storePassword(ports, caller, newPassword);
  return ports.tokens.issue(user.id, user.tokenVersion, ports.clock.now());
}

/** By the operator. Only this makes a demo account a real one, since anyone knows its password. */
export async function resetPassword(
  ports: Pick<Ports, 'store' | 'passwords'>,
  account: User,
  newPassword: string,
): Promise<void> {
  requireLocal(account);
  const { password } = requireValid({ password: readPassword(newPassword) });

  await storePassword(ports, account, password, async (user, tx) => {
    if (user.isDemo) {
      user.calendarSecret = null;
      await tx.members.delete(user.id);
    }
    user.isDemo = false;
  });
}

/** Ends every token, session and invitation: whoever knew the old password could have made them. */
async function storePassword(
  ports: Pick<Ports, 'store' | 'passwords'>,
  account: User,
  password: string,
  alsoChange?: (user: User, tx: Stores) => Promise<void>,
): Promise<User> {
  const passwordHash = await ports.passwords.hash(password);

  return changeAccount(ports, account, async (user, tx) => {
    user.passwordHash = passwordHash;
    user.tokenVersion += 1;

    await tx.invitations.delete(user.id);
    await tx.sessions.delete(user.id);
    await tx.apiTokens.delete(user.id);
    await alsoChange?.(user, tx);
  });
}

function requireLocal(user: User): void {
  if (user.loginName !== null) return;
  throw new AutoStoreError('FORBIDDEN', "This account's password is kept by its OpenID provider.");
}
