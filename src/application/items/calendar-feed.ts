import { NotFound } from '../../domain/errors.js';
import type { Item } from '../../domain/item.js';
import { remindersOf } from '../../domain/reminders.js';
import type { Ports } from '../ports/ports.js';
import { everyPage } from './list-items.js';

const MAX_CALENDAR_ITEMS = 5000;
/** Few enough to be read and written without holding up the event loop. */
const PAGE_SIZE = 100;

export interface CalendarEntry {
  item: Item;
  reminders: ReturnType<typeof remindersOf>;
}

/** The soonest items of whoever has this secret, a page at a time. */
export async function* readCalendarFeed(
  ports: Pick<Ports, 'store' | 'clock' | 'policy'>,
  calendarSecret: string,
): AsyncGenerator<CalendarEntry[]> {
  const owner = await ports.store.users.find({ calendarSecret });
  if (!owner?.mayEnter(ports.policy.demo)) throw new NotFound('calendar');

  const store = ports.store.forOwner(owner.id);
  const listed = new Set<string>();

  for await (const page of everyPage({ ...ports, store }, owner, { first: PAGE_SIZE })) {
    // An item whose date is moved meanwhile can come on two pages.
    const ids = page.map(({ id }) => id).filter((id) => !listed.has(id));
    const items = await store.items.findAmong(owner.id, ids);

    yield items
      .sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id))
      .map((item) => ({ item, reminders: remindersOf(item, owner) }));

    for (const id of ids) listed.add(id);
    if (listed.size >= MAX_CALENDAR_ITEMS) return;
  }
}
