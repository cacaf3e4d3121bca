// Every time is shown in the store's zone, where the server reads dates, and not the browser's.

/** The page is in English, and "10 Apr 2041" cannot be misread anywhere. */
const LOCALE = 'en-GB';

const DATE = { day: 'numeric', month: 'short', year: 'numeric' } as const;
const TIME = { hour: '2-digit', minute: '2-digit', hourCycle: 'h23' } as const;

const STYLES = {
  day: DATE,
  dayOfYear: { day: 'numeric', month: 'short' },
  minute: { ...DATE, ...TIME },
  second: { ...DATE, ...TIME, second: '2-digit' },
  numeric: { ...DATE, ...TIME, day: '2-digit', month: '2-digit', second: '2-digit' },
} satisfies Record<string, Intl.DateTimeFormatOptions>;

type Style = keyof typeof STYLES;

/** They are slow to make, and a list uses them every second. */
const formats = new Map<string, Intl.DateTimeFormat>();

function formatFor(style: Style, timeZone: string): Intl.DateTimeFormat {
  const key = `${style} ${timeZone}`;
  const format = formats.get(key) ?? makeFormat(STYLES[style], timeZone);

  formats.set(key, format);
  return format;
}

function makeFormat(style: Intl.DateTimeFormatOptions, timeZone: string): Intl.DateTimeFormat {
  try {
    return new Intl.DateTimeFormat(LOCALE, { ...style, timeZone });
  } catch {
    // The zone is newer than this browser.
    return new Intl.DateTimeFormat(LOCALE, { ...style, timeZone: 'UTC', timeZoneName: 'short' });
  }
}

export function formatInstant(instant: string, zone: string, style: Style = 'minute'): string {
  return formatFor(style, zone).format(new Date(instant));
}

/** @param day As `2041-04-10`. */
export function formatDay(day: string, style: Style = 'day'): string {
  return formatInstant(day, 'UTC', style);
}

export interface Expiring {
  expirationDate: string;
  expiresOn: string | null;
}

export function formatExpiry({ expirationDate, expiresOn }: Expiring, zone: string): string {
  return expiresOn === null ? formatInstant(expirationDate, zone) : formatDay(expiresOn);
}

/** What a clock in the zone shows, as `2041-04-10` and `14:00:00`. */
export function wallClock(instant: number, zone: string): { day: string; time: string } {
  const parts = formatFor('numeric', zone).formatToParts(instant);
  const join = (types: string[], separator: string): string =>
    types.map((type) => parts.find((part) => part.type === type)?.value).join(separator);

  return {
    day: join(['year', 'month', 'day'], '-'),
    time: join(['hour', 'minute', 'second'], ':'),
  };
}

/** The browser's zone, unless that is the given one, under this name or another. */
export function otherBrowserZone(zone: string): string | null {
  const own = new Intl.DateTimeFormat().resolvedOptions().timeZone;
  const canonical = (name: string): string => formatFor('day', name).resolvedOptions().timeZone;

  return canonical(own) === canonical(zone) ? null : own;
}
