import type { StoreEvent } from '../api/event-stream.js';
import { destinationAt } from '../destinations/targets.js';
import type { KnownDestination } from '../session/account.js';
import { isAtLeast, type Role } from '../session/roles.js';
import { deedOf } from '../sharing/deeds.js';
import { counted } from '../text/words.js';
import { announce } from '../ui/toast.js';

interface Hearer {
  ownId: string;
  role: Role;
  destinations: KnownDestination[];
}

/** Says what has happened in the store, if it is news to the user. */
export function tell(event: StoreEvent, { ownId, role, destinations }: Hearer): void {
  const { name, expirationDate, orderUrl, orderDaysBefore } = event.item;
  const destination = destinationAt(orderUrl, destinations);

  const deed = event.actor?.userId === ownId ? null : deedOf(event, ownId);

  if (deed !== null) return announce(`${deed} ${name}.`, 'info');

  switch (event.__typename) {
    case 'ItemExpiredEvent': {
      const what = event.occurredAt < expirationDate ? 'was used up' : 'has expired';

      // One with a lead may have its order already.
      if (orderDaysBefore || destination?.kind === 'NONE') {
        return announce(`${name} ${what}.`, 'box');
      }
      return announce(`${name} ${what}, and is being ordered.`, 'send');
    }
    case 'OrderedEvent':
      if (destination?.kind === 'LIST' && destination.confirmsReceipt) {
        return announce(`${name} is on your list.`, 'basket');
      }
      return announce(`The order for ${name} was accepted.`);
    case 'OrderFailedEvent':
      return announce(`The order for ${name} has failed.`, 'alert');
    case 'OrderHeldEvent': {
      const who = isAtLeast(role, 'MANAGER') ? 'you' : 'a manager';
      return announce(`The order for ${name} waits for ${who}.`, 'held');
    }
    case 'ItemExpiringEvent': {
      const when = event.daysLeft === 0 ? 'today' : `in ${counted(event.daysLeft, 'day')}`;
      return announce(`${name} expires ${when}.`, 'clock');
    }
    default:
  }
}
