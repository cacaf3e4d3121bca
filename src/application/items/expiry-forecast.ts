import { addDays, dayOf, endOfDay } from '../../domain/dates/calendar.js';
import { InvalidInput } from '../../domain/errors.js';
import { expiredBetween } from '../../domain/expiry.js';
import type { User } from '../../domain/user.js';
import type { Ports } from '../ports/ports.js';

const MAX_WEEKS = 26;
const DAYS_PER_WEEK = 7;

export interface ForecastWeek {
  firstDay: string;
  lastDay: string;
  count: number;
}

/** How many items expire in each span of seven days, from today in the owner's zone. */
export async function expiryForecast(
  { store, clock }: Pick<Ports, 'store' | 'clock'>,
  owner: User,
  weeks: number,
): Promise<ForecastWeek[]> {
  if (weeks < 1 || weeks > MAX_WEEKS) {
    throw new InvalidInput({ weeks: `${weeks} is not from 1 to ${MAX_WEEKS}.` });
  }

  const forecast: ForecastWeek[] = [];
  let start = clock.now();
  const today = dayOf(start, owner.timeZone);

  for (let week = 0; week < weeks; week += 1) {
    const firstDay = addDays(today, week * DAYS_PER_WEEK);
    const lastDay = addDays(firstDay, DAYS_PER_WEEK - 1);
    const end = endOfDay(lastDay, owner.timeZone);
    const count = await store.items.count(owner.id, expiredBetween(start, end));

    forecast.push({ firstDay, lastDay, count });
    start = end;
  }
  return forecast;
}
