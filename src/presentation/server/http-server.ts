import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { type AddressInfo, isIPv6 } from 'node:net';
import type { Duplex } from 'node:stream';
import { AutoStoreError, SetupError } from '../../domain/errors.js';
import { MINUTE, SECOND } from '../../domain/time.js';
import { createApi } from '../graphql/api.js';
import { toFailure } from '../graphql/errors.js';
import { SocketTransport } from '../graphql/socket-transport.js';
import { Admission } from '../http/admission.js';
import type { Call, Handler } from '../http/call.js';
import { sendEmpty, sendFailure } from '../http/respond.js';
import type { Services } from '../services.js';
import { type RequestSettings, RequestPolicy, PREFLIGHT_HEADERS } from './request-policy.js';
import { createRouter } from './router.js';

const TIMEOUTS = {
  headersTimeout: 10 * SECOND,
  requestTimeout: MINUTE,
  connectionsCheckingInterval: 2 * SECOND,
  // Longer than a proxy's usual minute, so that the proxy is the one to close.
  keepAliveTimeout: 65 * SECOND,
};
const SILENCE_TIMEOUT = 2 * MINUTE;
const DRAIN_TIMEOUT = 10 * SECOND;
const IDLE_CHECK_INTERVAL = 50;
const NO_CONTENT = 204;
const QUIET_ROUTES = new Set(['/healthz', '/readyz', '/metrics']);

export interface HttpSettings extends RequestSettings {
  host: string;
  port: number;
  rateLimit: number;
  metricsToken: string | null;
}

export class HttpServer {
  private readonly server: Server;
  private readonly policy: RequestPolicy;
  private readonly route: Handler;
  private readonly sockets: SocketTransport;

  constructor(
    private readonly services: Services,
    private readonly settings: HttpSettings,
  ) {
    const api = createApi(services);
    const admission = new Admission(services.authenticator, settings.rateLimit);

    this.policy = new RequestPolicy(settings);
    this.route = createRouter(services, api, admission, settings.metricsToken);
    this.sockets = new SocketTransport(services, api, admission);

    this.server = createServer(
      TIMEOUTS,
      (request, response) => void this.answer(request, response),
    );
    this.server.timeout = SILENCE_TIMEOUT;
    this.server.on('upgrade', (request, stream, head) => this.upgrade(request, stream, head));
  }

  /** Returns the URL that it can be reached at from this machine. */
  async listen(): Promise<string> {
    const { host, port } = this.settings;

    await once(this.server.listen(port, host), 'listening').catch(
      (error: NodeJS.ErrnoException) => {
        throw new SetupError(
          error.code === 'EADDRINUSE'
            ? `Port ${port} on ${host} is already in use. Stop what has it, or set PORT.`
            : `Cannot listen on ${host}, port ${port} (${error.code}). Check HOST and PORT.`,
        );
      },
    );

    const bound = this.server.address() as AddressInfo;
    const address = ['0.0.0.0', '::'].includes(bound.address) ? '127.0.0.1' : bound.address;
    return `http://${isIPv6(address) ? `[${address}]` : address}:${bound.port}`;
  }

  /** Takes no more requests, and gives those under way some time to finish. */
  async close(): Promise<void> {
    const closed = new Promise((resolve) => this.server.close(resolve));
    const idleCheck = setInterval(() => this.server.closeIdleConnections(), IDLE_CHECK_INTERVAL);
    const deadline = setTimeout(() => this.server.closeAllConnections(), DRAIN_TIMEOUT);

    this.sockets.close();
    this.services.feed.close();
    await closed;
    clearInterval(idleCheck);
    clearTimeout(deadline);
  }

  private async answer(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const startedAt = performance.now();
    const client = this.policy.identify(request);
    const { path, search } = this.policy.locate(request);
    const headers = this.policy.responseHeaders(request, client);
    const { id, address, baseUrl } = client;
    const call: Call = {
      id,
      address,
      baseUrl,
      request,
      response,
      path,
      search,
      headers,
      route: 'other',
    };

    if (!this.server.listening) headers.connection = 'close';

    try {
      if (!this.policy.acceptsHost(request)) {
        const message = 'A demo answers only to the Host localhost, an IP address, or PUBLIC_URL.';
        throw new AutoStoreError('FORBIDDEN', message);
      }

      if (request.method !== 'OPTIONS') await this.route(call);
      else {
        sendEmpty(
          call,
          NO_CONTENT,
          headers['access-control-allow-origin'] ? PREFLIGHT_HEADERS : {},
        );
      }
    } catch (error) {
      await sendFailure(call, toFailure(error, this.services.logger, id));
    }

    this.report(call, performance.now() - startedAt);
  }

  private report(call: Call, milliseconds: number): void {
    const { id: requestId, route, address, userId } = call;
    const { method = '' } = call.request;
    const status = call.response.statusCode;
    const durationMs = Math.round(milliseconds);

    if (!call.isStream) this.services.answered(route, method, status, milliseconds);
    this.services.logger[QUIET_ROUTES.has(route) ? 'debug' : 'info'](
      { requestId, method, route, status, durationMs, address, userId },
      'Request',
    );
  }

  private upgrade(request: IncomingMessage, stream: Duplex, head: Buffer): void {
    const { policy } = this;

    if (request.headers.upgrade?.toLowerCase() !== 'websocket') {
      this.ignoreUpgrade(request, stream, head);
    } else if (policy.locate(request).path !== '/graphql') {
      refuseUpgrade(stream, '404 Not Found');
    } else if (!policy.acceptsHost(request) || !policy.acceptsSocketFrom(request)) {
      refuseUpgrade(stream, '403 Forbidden');
    } else if (!this.server.listening) {
      refuseUpgrade(stream, '503 Service Unavailable');
    } else {
      this.sockets.upgrade(request, stream, head, policy.identify(request));
    }
  }

  /**
   * Java's HTTP client, for one, offers HTTP/2 with every request. Node has already let go of the
   * connection by now, so the request is put back on it without the offer.
   */
  private ignoreUpgrade(request: IncomingMessage, stream: Duplex, head: Buffer): void {
    const fields = Object.entries(request.headersDistinct)
      .filter(([name]) => name !== 'upgrade')
      .flatMap(([name, values = []]) => values.map((value) => `${name}: ${value}\r\n`));
    const start = `${request.method} ${request.url} HTTP/${request.httpVersion}\r\n`;

    stream.unshift(Buffer.concat([Buffer.from(`${start}${fields.join('')}\r\n`, 'latin1'), head]));
    this.server.emit('connection', stream);
  }
}

function refuseUpgrade(stream: Duplex, status: string): void {
  stream.on('error', () => undefined);
  stream.end(`HTTP/1.1 ${status}\r\nConnection: close\r\nContent-Length: 0\r\n\r\n`, () =>
    stream.destroy(),
  );
}
