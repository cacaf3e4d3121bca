import { canonicalTimeZone } from '../../domain/dates/calendar.js';
import { type Problem, quote, requireValid } from '../../domain/problem.js';
import { readLeads } from '../../domain/reminders.js';
import type { User } from '../../domain/user.js';
import { readAllowedDestination } from '../destination-input.js';
import { rescheduleItems, startRescheduling } from '../items/reschedule-items.js';
import type { Ports } from '../ports/ports.js';
import { changeAccount } from './change-account.js';

/** An omitted field keeps its value, and null clears it. */
export interface SettingsInput {
  timeZone?: string | null;
  remindDaysBefore?: readonly number[] | null;
  notifyUrl?: string | null;
}

/** The settings are stored first, and the items follow. It returns when all of them have. */
export async function updateSettings(
  ports: Pick<Ports, 'store' | 'clock' | 'guard'>,
  caller: User,
  input: SettingsInput,
): Promise<User> {
  const owner = await changeAccount(ports, caller, (user) => {
    const {
      timeZone: zone = user.timeZone,
      remindDaysBefore: leads = user.remindDaysBefore,
      notifyUrl: url = user.notifyDestination?.url,
    } = input;

    const { timeZone, remindDaysBefore, notifyUrl } = requireValid({
      timeZone: readTimeZone(zone ?? ''),
      remindDaysBefore: readLeads(leads ?? []),
      notifyUrl: url ? readAllowedDestination(ports.guard, url, user.notifyDestination) : null,
    });

    const affectsItems =
      timeZone !== user.timeZone || remindDaysBefore.join() !== user.remindDaysBefore.join();

    user.timeZone = timeZone;
    user.remindDaysBefore = remindDaysBefore;
    user.notifyDestination = notifyUrl;
    if (affectsItems) startRescheduling(user, ports.clock.now());
  });

  if (owner.rescheduledUpTo !== null) await rescheduleItems(ports, owner.id);
  return owner;
}

function readTimeZone(text: string): string | Problem {
  const problem = `${quote(text)} is not a time zone. Use a name such as Europe/Berlin or UTC.`;
  return canonicalTimeZone(text) ?? { problem };
}
