import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import { createServer as createSecureServer } from 'node:https';
import type { AddressInfo, Socket } from 'node:net';
import { text } from 'node:stream/consumers';
import { setTimeout } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import type { Identity } from './supplier-certificates.js';

/** Without it, two writes would mostly be read as one. */
const PAUSE_BETWEEN_PACKETS = 20;

export const CLOSE = Symbol('close');
export const RESET = Symbol('reset');

export type Packets = (string | typeof CLOSE | typeof RESET)[];

/** A supplier on loopback that answers with exactly these bytes. With an identity, it uses TLS. */
export async function startRawSupplier(packets: Packets, identity?: Identity) {
  const connections: Socket[] = [];

  async function answer(request: IncomingMessage) {
    const { socket } = request;
    const connection = connections.findLast(({ remotePort }) => remotePort === socket.remotePort)!;

    await text(request);
    supplier.requests.push(connections.indexOf(connection));

    for (const packet of supplier.packets) {
      if (packet === CLOSE) socket.end();
      else if (packet === RESET) connection.resetAndDestroy();
      else socket.write(packet, 'latin1');

      await setTimeout(PAUSE_BETWEEN_PACKETS);
    }
  }

  const server = identity ? createSecureServer(identity, answer) : createServer(answer);
  server.on('connection', (socket: Socket) => connections.push(socket));

  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close().closeAllConnections());

  const { port } = server.address() as AddressInfo;
  const url = `${identity ? 'https' : 'http'}://127.0.0.1:${port}/order`;
  const supplier = {
    url,
    packets,
    connections,
    /** For each request, the number of the connection that it came on. */
    requests: [] as number[],
  };
  return supplier;
}
