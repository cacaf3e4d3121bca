import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';
import { setTimeout as pause } from 'node:timers/promises';
import pg from 'pg';
import { onTestFinished } from 'vitest';

interface Connection {
  near: Socket;
  far: Socket;
  isSilent: boolean;
}

/** How the message starts in which the server greets a client with its process id. */
const BACKEND_KEY = Buffer.from('K\0\0\0\x0c');

/** A loopback proxy in front of a database, which plays a network that fails, or a pooler. */
export async function startDatabaseProxy(databaseUrl: string, { posesAsPooler = false } = {}) {
  const { host, port } = new pg.Client(databaseUrl);
  const target = host.startsWith('/') ? { path: `${host}/.s.PGSQL.${port}` } : { host, port };
  const connections = new Set<Connection>();
  let state: 'open' | 'refusing' | 'silent' = 'open';
  let awake: Promise<unknown> = Promise.resolve();

  const server = createServer({ noDelay: true }, (near) => {
    if (state === 'refusing') return void near.resetAndDestroy();

    const far = connect({ ...target, noDelay: true });
    const connection = { near, far, isSilent: state === 'silent' };
    connections.add(connection);

    void awake.then(() => near.on('data', (data) => connection.isSilent || far.write(data)));
    far.on('data', (data: Buffer) => {
      const key = posesAsPooler ? data.indexOf(BACKEND_KEY) : -1;

      if (key >= 0) data.writeInt32BE(0, key + BACKEND_KEY.length);
      if (!connection.isSilent) near.write(data);
    });

    near.on('error', () => {}).on('close', () => far.destroy());
    near.on('close', () => connections.delete(connection));
    far.on('error', () => {}).on('close', () => connection.isSilent || near.end());
  });

  const drop = () => {
    for (const { near } of connections) near.destroy();
  };
  const mute = () => {
    for (const connection of connections) connection.isSilent = true;
  };

  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    drop();
  });

  const url = new URL(databaseUrl);
  url.searchParams.delete('host');
  url.host = `127.0.0.1:${(server.address() as AddressInfo).port}`;

  return {
    url: url.href,
    /** Closes the connection that has been open longest. */
    dropOldest: () => [...connections][0].near.destroy(),
    /** Connections that are open now never carry another byte, and neither end is told. */
    mute,

    /** Refuses new connections, and closes open ones. */
    refuse() {
      state = 'refusing';
      drop();
    },

    fallSilent() {
      state = 'silent';
      mute();
    },

    /** Plays a paused database: new connections get no answer for so many milliseconds. */
    sleep(duration: number) {
      awake = pause(duration);
    },

    /** New connections work again. Silent ones stay silent. */
    recover() {
      state = 'open';
    },
  };
}
