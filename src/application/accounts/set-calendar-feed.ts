import type { User } from '../../domain/user.js';
import type { Ports } from '../ports/ports.js';
import { changeAccount } from './change-account.js';

/** Gives the feed a new secret, or turns it off. Either way the old link stops working. */
export function setCalendarFeed(
  ports: Pick<Ports, 'store' | 'random'>,
  caller: User,
  enabled: boolean,
): Promise<User> {
  return changeAccount(ports, caller, (user) => {
    user.calendarSecret = enabled ? ports.random.secret() : null;
  });
}
