import { canonicalTimeZone } from '../../domain/dates/calendar.js';
import { isProblem, type Problem, quote, requireValid } from '../../domain/problem.js';
import { readLeads } from '../../domain/reminders.js';
import { inOwnStore } from '../../domain/sharing.js';
import { destinationIdOf, type Target } from '../../domain/target.js';
import type { User } from '../../domain/user.js';
import { rescheduleItems, startRescheduling } from '../items/reschedule-items.js';
import type { Ports } from '../ports/ports.js';
import {
  chooseTarget,
  type Reach,
  reachFor,
  readAllowedTarget,
  type TargetInput,
} from '../target-input.js';
import { changeAccount } from './change-account.js';

/** An omitted field keeps its value, and null clears it. */
export interface SettingsInput {
  timeZone?: string | null;
  remindDaysBefore?: readonly number[] | null;
  notifyUrl?: string | null;
  notifyDestinationId?: string | null;
  digest?: boolean | null;
}

/** The settings are stored first, and the items follow. It returns when all of them have. */
export async function updateSettings(
  ports: Pick<Ports, 'store' | 'clock' | 'guard'>,
  caller: User,
  input: SettingsInput,
): Promise<User> {
  const owner = await changeAccount(ports, caller, async (user, tx) => {
    const given = { orderUrl: input.notifyUrl, destinationId: input.notifyDestinationId };
    const reach = await reachFor(ports, tx, inOwnStore(user), [given]);
    const { field, target } = readNotifyTarget(reach, given, user.notifyTarget);
    const {
      timeZone: zone = user.timeZone,
      remindDaysBefore: leads = user.remindDaysBefore,
      digest = user.digest,
    } = input;

    const { timeZone, remindDaysBefore } = requireValid({
      timeZone: readTimeZone(zone ?? ''),
      remindDaysBefore: readLeads(leads ?? []),
      [field]: target,
    });

    const affectsItems =
      timeZone !== user.timeZone || remindDaysBefore.join() !== user.remindDaysBefore.join();

    user.timeZone = timeZone;
    user.remindDaysBefore = remindDaysBefore;
    user.notifyTarget = target as Target | null;
    user.digest = digest ?? false;
    if (affectsItems) startRescheduling(user, ports.clock.now());
  });

  if (owner.rescheduledUpTo !== null) await rescheduleItems(ports, owner.id);
  return owner;
}

function readNotifyTarget(
  reach: Reach,
  given: TargetInput,
  current: Target | null,
): { field: string; target: Target | null | Problem } {
  const { field: chosen, url } = chooseTarget(given, current);
  const field = chosen === 'orderUrl' ? 'notifyUrl' : 'notifyDestinationId';
  if (typeof url !== 'string') return { field, target: url === undefined ? current : url };

  const target = readAllowedTarget(reach, url, current);
  const id = isProblem(target) ? null : destinationIdOf(target.url);
  if (reach.destinations.every((one) => one.id !== id || one.takesNotices())) {
    return { field, target };
  }

  const problem =
    'A notice would read as an order there. Use e-mail, a messaging preset or the standard body.';
  return { field, target: { problem } };
}

function readTimeZone(text: string): string | Problem {
  const problem = `${quote(text)} is not a time zone. Use a name such as Europe/Berlin or UTC.`;
  return canonicalTimeZone(text) ?? { problem };
}
