import { once } from 'node:events';
import { createServer } from 'node:net';
import { setTimeout as pause } from 'node:timers/promises';
import { defer } from './clean-ups.js';
import { now } from './clock.js';
import { readMessages } from './http-messages.js';

const ACCEPTED = Buffer.from('HTTP/1.1 204 No Content\r\n\r\n');
const POLL_INTERVAL = 50;
const SILENCE_LIMIT = 30_000;

/** A supplier on loopback. It notes each request and its time; they are read and checked later. */
export async function startReceiver({ hangs = false, answersAfter = 0 } = {}) {
  const sockets = new Set();
  let arrivals = [];

  const server = createServer({ noDelay: true }, (socket) => {
    sockets.add(socket);
    socket.on('close', () => sockets.delete(socket));
    // A contender that is stopped resets its connections.
    socket.on('error', () => undefined);

    readMessages(socket, (head, body) => {
      arrivals.push({ at: now(), wallClock: Date.now(), head, body });
      if (answersAfter > 0) setTimeout(() => socket.write(ACCEPTED), answersAfter);
      else if (!hangs) socket.write(ACCEPTED);
    });
  });

  defer(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');

  return {
    url: `http://127.0.0.1:${server.address().port}/orders`,
    count: () => arrivals.length,
    connections: () => sockets.size,

    /** Waits for as long as requests keep coming, or are not yet due. */
    async receive(count, lastDueAt) {
      while (arrivals.length < count) {
        if (Date.now() > Math.max(lastDueAt, arrivals.at(-1)?.at ?? 0) + SILENCE_LIMIT) {
          throw new Error(`Only ${arrivals.length} of ${count} orders came.`);
        }
        await pause(POLL_INTERVAL);
      }
    },

    /** Hands over what has come so far, and forgets it. */
    take() {
      const taken = arrivals;
      arrivals = [];
      return taken;
    },
  };
}
