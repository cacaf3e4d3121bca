import { useEffect, useState } from 'preact/hooks';
import { refresh } from '../api/changes.js';
import { EventStream, type StoreEvent } from '../api/event-stream.js';
import { counted } from '../text/words.js';
import { MINUTE } from '../time/clock.js';
import { announce, clearAnnouncement } from '../ui/toast.js';

export type Connection = 'connecting' | 'live' | 'lost';

/** Keeps what is on screen up to date, and tells the user what happens in the store. */
export function useLive(): Connection {
  const [connection, setConnection] = useState<Connection>('connecting');

  useEffect(() => {
    const stream = new EventStream({
      onEvent(event) {
        tell(event);
        refresh();
      },
      onConnection(isLive) {
        setConnection(isLive ? 'live' : 'lost');
        if (isLive) refresh();
      },
    });
    void stream.run();

    // No event tells of a new day, or of settings that were changed elsewhere.
    const timer = setInterval(refreshIfVisible, MINUTE);
    document.addEventListener('visibilitychange', refreshIfVisible);

    return () => {
      stream.stop();
      clearAnnouncement();
      clearInterval(timer);
      document.removeEventListener('visibilitychange', refreshIfVisible);
    };
  }, []);

  return connection;
}

function refreshIfVisible(): void {
  if (!document.hidden) refresh();
}

function tell(event: StoreEvent): void {
  const { name } = event.item;

  switch (event.__typename) {
    case 'ItemExpiredEvent':
      return announce(`${name} has expired, and is being ordered.`, 'send');
    case 'OrderedEvent':
      return announce(`The order for ${name} was accepted.`);
    case 'OrderFailedEvent':
      return announce(`The order for ${name} has failed.`, 'alert');
    case 'ItemExpiringEvent': {
      const when = event.daysLeft === 0 ? 'today' : `in ${counted(event.daysLeft, 'day')}`;
      return announce(`${name} expires ${when}.`, 'clock');
    }
    default:
  }
}
