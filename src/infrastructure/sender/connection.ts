import type { Socket } from 'node:net';
import { type buildConnector, Client, type Dispatcher } from 'undici';
import { StatusReader } from './status-reader.js';

const LINE_END = Buffer.from('\n');

export interface StatusListener {
  /** Set as the request is given to a connection, which is before it starts. */
  connection?: Connection;
  onStatus(statusCode: number): void;
}

/** The pool wraps a request's handler out of reach, but passes its options on as they are. */
export interface WatchedRequest extends Dispatcher.DispatchOptions {
  listener: StatusListener;
}

/**
 * One of a pool's clients, which reads each status line before undici does. undici reports no status
 * unless all the headers are in order, and hangs up on a 100 Continue, so a supplier that has taken
 * an order would get it again.
 *
 * undici still decides where a response ends. It has one request on a socket at a time, and closes
 * the socket if it cannot parse a response, or if anything more comes before the next request.
 */
export class Connection extends Client {
  private awaited?: { listener: StatusListener; reader: StatusReader };

  /** @param options As the pool gives them to its factory, with the connector that it has built. */
  constructor(origin: URL, options: object) {
    const { connect } = options as { connect: buildConnector.connector };

    super(origin, {
      ...options,
      connect: (target, callback) =>
        connect(target, (...result) => {
          if (result[0] === null) this.watch(result[1]);
          callback(...result);
        }),
    });
  }

  override dispatch(request: WatchedRequest, handler: Dispatcher.DispatchHandler): boolean {
    request.listener.connection = this;
    return super.dispatch(request, handler);
  }

  /** Call it just as a request is written: what comes from then on is the response. */
  awaitStatus(listener: StatusListener): void {
    this.awaited = { listener, reader: new StatusReader() };
  }

  /** All that a socket receives goes through its `push`, so no second stream is needed. */
  private watch(socket: Socket): void {
    const push = socket.push.bind(socket);

    socket.push = (chunk: Buffer | null): boolean => {
      if (this.awaited === undefined) return push(chunk);

      const { listener, reader } = this.awaited;
      // The end of the stream ends a line too.
      const response = reader.read(chunk ?? LINE_END);
      let wantsMore = true;

      if (response !== undefined) {
        this.awaited = undefined;
        if (response.statusCode !== null) listener.onStatus(response.statusCode);
        wantsMore = push(response.bytes);
      }
      return chunk === null ? push(null) : wantsMore;
    };
  }
}
