import { causeOf } from './causes.js';
import { wallClockOf } from './dates/calendar.js';
import type { ItemSnapshot } from './item.js';

/** A message for the owner's notify URL. */
export type Notice = { title: string; message: string } & (
  { type: 'itemExpiring'; daysLeft: number } | { type: 'orderFailed'; orderId: string }
);

/** What a notice reads of an order's last attempt. */
interface FailedAttempt {
  statusCode: number | null;
  error: string | null;
}

export function reminderNotice(item: ItemSnapshot, daysLeft: number, timeZone: string): Notice {
  const when = ['today', 'tomorrow'][daysLeft] ?? `in ${daysLeft} days`;
  const date = item.expiresOn ?? wallClockOf(new Date(item.expirationDate), timeZone);

  return {
    type: 'itemExpiring',
    title: `${item.name} expires ${when}`,
    message: `${item.name} expires ${when} (${date}). It will then be ordered again.`,
    daysLeft,
  };
}

export function failureNotice(orderId: string, item: ItemSnapshot, attempt: FailedAttempt): Notice {
  return {
    type: 'orderFailed',
    title: `The order for ${item.name} failed`,
    message: `${item.name} could not be ordered. ${reasonOf(attempt)} Retry or cancel it in AutoStore.`,
    orderId,
  };
}

/**
 * In our own words only. A notice goes to a third party, and the attempt's error may quote the
 * supplier, whose redirect can echo a key from the order's URL.
 */
function reasonOf({ statusCode, error }: FailedAttempt): string {
  if (statusCode === null) return `${causeOf(error ?? '')}.`;

  const isRedirect = statusCode >= 300 && statusCode < 400;
  return `The supplier answered ${statusCode}.${isRedirect ? ' Redirects are not followed.' : ''}`;
}
