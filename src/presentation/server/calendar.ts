import type { ICalEventData } from 'ical-generator';
import { type CalendarEntry, readCalendarFeed } from '../../application/items/calendar-feed.js';
import type { Ports } from '../../application/ports/ports.js';
import { addDays, LAST_DAY } from '../../domain/dates/calendar.js';
import type { Item } from '../../domain/item.js';
import { REMINDER_HOUR } from '../../domain/reminders.js';
import { DAY, HOUR, SECOND } from '../../domain/time.js';
import type { Call } from '../http/call.js';
import { send } from '../http/respond.js';

const REFRESH_SECONDS = 3600;
const END = 'END:VCALENDAR';
const MAX_LINE_BYTES = 75;

export async function sendCalendar(call: Call, ports: Ports, secret: string): Promise<void> {
  const ical = await import('ical-generator');
  const calendar = new ical.ICalCalendar({
    name: 'AutoStore',
    prodId: { company: 'AutoStore', product: 'AutoStore' },
    ttl: REFRESH_SECONDS,
  });
  const shared = { stamp: ports.clock.now(), transparency: ical.ICalEventTransparency.TRANSPARENT };
  const fold = (line: string): string =>
    Buffer.byteLength(line) > MAX_LINE_BYTES ? ical.foldLines(line) : line;
  const events: string[] = [];

  // Left to the library, all would be written in one go and folded letter by letter, for seconds.
  for await (const entries of readCalendarFeed(ports, secret)) {
    for (const entry of entries) {
      const event = new ical.ICalEvent({ ...eventOf(entry.item), ...shared }, calendar);

      for (const trigger of triggersOf(entry)) {
        const alarm = event.createAlarm({ trigger });
        // The library would count an alarm that comes after the start from the end.
        if (trigger < 0) alarm.relatesTo(ical.ICalAlarmRelatesTo.start);
      }
      events.push(event.toString().split('\r\n').map(fold).join('\r\n'));
    }
  }

  const text = calendar.toString().replace(END, () => `${events.join('')}${END}\r\n`);
  await send(call, 200, text, { 'content-type': 'text/calendar; charset=utf-8' });
}

function eventOf(item: Item): ICalEventData {
  return {
    id: `${item.id}@autostore`,
    sequence: item.dateChanges,
    summary: `${item.name} expires`,
    categories: item.category === null ? [] : [{ name: item.category }],
    ...timeOf(item),
  };
}

/** Seconds before the start, which for an all-day event is midnight wherever its reader is. */
function triggersOf({ item, reminders }: CalendarEntry): number[] {
  return reminders.map(({ lead, at }) => {
    const before =
      item.expiresOn === null
        ? item.expirationDate.getTime() - at.getTime()
        : lead * DAY - REMINDER_HOUR * HOUR;

    return Math.floor(before / SECOND);
  });
}

/** An all-day event ends on the day after. Without an end, it lasts one day all the same. */
function timeOf({ expiresOn, expirationDate }: Item): {
  start: Date;
  end?: Date;
  allDay?: boolean;
} {
  if (expiresOn === null) return { start: expirationDate };

  const end = expiresOn === LAST_DAY ? undefined : new Date(addDays(expiresOn, 1));
  return { start: new Date(expiresOn), end, allDay: true };
}
