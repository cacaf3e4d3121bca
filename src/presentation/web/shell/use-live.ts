import { useEffect, useRef, useState } from 'preact/hooks';
import { refresh } from '../api/changes.js';
import { EventStream } from '../api/event-stream.js';
import { useAccount, useDestinations, useStore } from '../session/account.js';
import { MINUTE } from '../time/clock.js';
import { clearAnnouncement } from '../ui/toast.js';
import { tell } from './tell.js';

export type Connection = 'connecting' | 'live' | 'lost';

/** Keeps what is on screen up to date, and tells the user what happens in the store. */
export function useLive(): Connection {
  const [connection, setConnection] = useState<Connection>('connecting');
  const present = {
    ownId: useAccount().id,
    role: useStore().role,
    destinations: useDestinations(),
  };

  // The stream outlives this render.
  const hearer = useRef(present);
  hearer.current = present;

  useEffect(() => {
    const stream = new EventStream({
      onEvent(event) {
        tell(event, hearer.current);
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
