import { RateLimited } from '../../domain/errors.js';
import { later, MINUTE, SECOND } from '../../domain/time.js';
import { loginNameOf, type User } from '../../domain/user.js';
import { ConcurrencyLimit } from '../concurrency-limit.js';
import type { Ports } from '../ports/ports.js';

const WINDOW = 15 * MINUTE;
const MAX_FAILURES = { address: 50, accountFromAddress: 10, account: 30 };

/** Each check takes a thread and 32 MB, and the threads are also needed to look up suppliers. */
const checks = new ConcurrencyLimit('logins', { running: 2, queued: 200 });

export type PasswordPorts = Pick<Ports, 'store' | 'clock' | 'passwords' | 'policy'>;

export interface PasswordClaim {
  username: string;
  password: string;
  /** The client's network address. */
  address: string;
}

/** Returns the user, or null. An unknown name takes the same steps as a wrong password. */
export function checkPassword(ports: PasswordPorts, claim: PasswordClaim): Promise<User | null> {
  return checks.run(async () => {
    const loginName = loginNameOf(claim.username);
    const counted = await countFailure(ports, loginName ?? '', claim.address);

    const user = loginName === null ? null : await ports.store.users.find({ loginName });
    const isRight = await ports.passwords.verify(claim.password, user?.passwordHash ?? null);
    if (!isRight || !user?.mayEnter(ports.policy.demo)) return null;

    await ports.store.loginFailures.refund(counted);
    return user;
  });
}

/**
 * A try is counted before it is made, so that many at once cannot slip under the limit. The account
 * comes last, so that one address alone cannot lock its owner out.
 */
async function countFailure(
  { store, clock }: PasswordPorts,
  loginName: string,
  address: string,
): Promise<string[]> {
  const now = clock.now();
  const limits = new Map([
    [`address ${address}`, MAX_FAILURES.address],
    [`account ${loginName} from ${address}`, MAX_FAILURES.accountFromAddress],
    [`account ${loginName}`, MAX_FAILURES.account],
  ]);
  const counted: string[] = [];

  for (const [key, limit] of limits) {
    const { failures, resetsAt } = await store.loginFailures.count(key, now, later(now, WINDOW));

    counted.push(key);
    if (failures <= limit) continue;

    // No password is tried, so this is no failure.
    await store.loginFailures.refund(counted);
    const seconds = Math.ceil((resetsAt.getTime() - now.getTime()) / SECOND);
    throw new RateLimited('There have been too many failed logins.', seconds);
  }
  return counted;
}
