import { addDays, dayOf, daysBetween, timeOnDay } from './dates/calendar.js';
import { isExpired } from './expiry.js';
import type { Item } from './item.js';
import type { Problem } from './problem.js';
import type { User } from './user.js';

export const REMINDER_HOUR = 9;
const MAX_LEADS = 10;
const MAX_LEAD_DAYS = 3650;

type Owner = Pick<User, 'timeZone' | 'remindDaysBefore'>;

/** Reads a list of leads (days before expiry), longest first and without repeats. */
export function readLeads(leads: readonly number[]): number[] | Problem {
  const wrong = leads.find((lead) => !Number.isInteger(lead) || lead < 0 || lead > MAX_LEAD_DAYS);
  if (wrong !== undefined) {
    return { problem: `${wrong} is not a whole number of days from 0 to ${MAX_LEAD_DAYS}.` };
  }

  const distinct = [...new Set(leads)].sort((a, b) => b - a);
  if (distinct.length > MAX_LEADS) return { problem: `Give at most ${MAX_LEADS} reminders.` };
  return distinct;
}

/** Sets when the item's next reminder is due. A time already past means at once. */
export function scheduleReminder(item: Item, owner: Owner): void {
  const [lead] = unsentLeads(item, owner);
  const at = lead === undefined ? null : timeOfLead(item, owner, lead);

  item.remindAt = at === null || isExpired(item, at) ? null : at;
}

/** Marks every lead that is past as sent, so that they make one reminder. Returns the days left. */
export function takeReminder(item: Item, owner: Owner, now: Date): number {
  const [longest, ...shorter] = unsentLeads(item, owner);
  const alsoPast = shorter.findLast((lead) => timeOfLead(item, owner, lead) <= now);

  item.remindedLead = alsoPast ?? longest ?? item.remindedLead;
  scheduleReminder(item, owner);
  // After a change of zone, an item can outlast its day by some hours.
  return Math.max(0, daysBetween(dayOf(now, owner.timeZone), lastDay(item, owner)));
}

/** Each of the item's reminders that comes before its expiry, sent or not. */
export function remindersOf(item: Item, owner: Owner): { lead: number; at: Date }[] {
  return leadsOf(item, owner)
    .map((lead) => ({ lead, at: timeOfLead(item, owner, lead) }))
    .filter(({ at }) => !isExpired(item, at));
}

function leadsOf(item: Item, owner: Owner): number[] {
  return item.remindDaysBefore ?? owner.remindDaysBefore;
}

function unsentLeads(item: Item, owner: Owner): number[] {
  return leadsOf(item, owner).filter((lead) => lead < (item.remindedLead ?? Infinity));
}

function timeOfLead(item: Item, owner: Owner, lead: number): Date {
  return timeOnDay(addDays(lastDay(item, owner), -lead), REMINDER_HOUR, owner.timeZone);
}

function lastDay(item: Item, owner: Owner): string {
  return item.expiresOn ?? dayOf(item.expirationDate, owner.timeZone);
}
