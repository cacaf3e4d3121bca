import { randomUUID } from 'node:crypto';
import type { IncomingMessage, OutgoingHttpHeaders } from 'node:http';
import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';
import proxyAddress from 'proxy-addr';
import type { Client } from '../http/call.js';

const REQUEST_ID = /^[\w.:-]{1,128}$/;
const HOST = /^(\[[0-9a-f:.]+\]|[\w.-]+)(:\d{1,5})?$/i;
/** One subscriber line gets a whole /64, so that is what counts as an address. */
const IPV6_NETWORK_PARTS = 4;

const SECURITY_HEADERS = {
  'content-security-policy': "default-src 'none'; frame-ancestors 'none'",
  'x-content-type-options': 'nosniff',
  'x-frame-options': 'DENY',
  'referrer-policy': 'no-referrer',
  'cache-control': 'no-store',
  vary: 'Origin, Accept-Encoding',
};

const REQUEST_HEADERS = [
  // A browser asks about this one too, once it has a quoted boundary for a multipart reply.
  'Accept',
  'Authorization',
  'AutoStore-Owner',
  'Content-Type',
  'Idempotency-Key',
  'X-Request-ID',
  // Apollo's clients add these. We ignore them, but a browser would not send the request.
  'Apollo-Require-Preflight',
  'Apollographql-Client-Name',
  'Apollographql-Client-Version',
  'Apollographql-Library-Name',
  'Apollographql-Library-Version',
  'X-Apollo-Operation-ID',
  'X-Apollo-Operation-Name',
];

export const PREFLIGHT_HEADERS = {
  'access-control-allow-methods': 'GET, POST, PUT, DELETE',
  'access-control-allow-headers': REQUEST_HEADERS.join(', '),
  'access-control-max-age': '600',
};

export interface RequestSettings {
  demo: boolean;
  publicUrl: URL | null;
  corsOrigins: string[];
  /** A number of hops, or the addresses and ranges of the proxies. */
  trustProxy: number | string[];
}

/** What is decided about a request from its headers alone, for HTTP and WebSocket alike. */
export class RequestPolicy {
  private readonly isTrusted: (address: string, hop: number) => boolean;
  private readonly subPath: string;

  constructor(private readonly settings: RequestSettings) {
    const { trustProxy, publicUrl } = settings;

    this.isTrusted =
      typeof trustProxy === 'number'
        ? (_, hop) => hop < trustProxy
        : proxyAddress.compile(trustProxy);
    this.subPath = publicUrl?.pathname.replace(/\/$/, '') ?? '';
  }

  identify(request: IncomingMessage): Client {
    const offered = request.headers['x-request-id'];
    const id = typeof offered === 'string' && REQUEST_ID.test(offered) ? offered : randomUUID();

    return { id, address: this.addressOf(request), baseUrl: this.baseUrlOf(request) };
  }

  /** A proxy may pass the sub-path on, or strip it. */
  locate({ url = '/' }: IncomingMessage): { path: string; search: string } {
    const mark = url.includes('?') ? url.indexOf('?') : url.length;
    const path = url.slice(0, mark);
    const hasSubPath = path.startsWith(`${this.subPath}/`);

    return { path: hasSubPath ? path.slice(this.subPath.length) : path, search: url.slice(mark) };
  }

  /**
   * A web page can point a name of its own at 127.0.0.1, and would then reach a demo with its
   * well-known passwords. It cannot choose the Host header.
   */
  acceptsHost({ headers }: IncomingMessage): boolean {
    if (!this.settings.demo) return true;

    const name = HOST.exec(headers.host ?? '')?.[1]?.toLowerCase() ?? '';
    const isAddress = isIP(name.replace(/^\[|\]$/g, '')) !== 0;
    return isAddress || name === 'localhost' || name === this.settings.publicUrl?.hostname;
  }

  /** Browsers do not apply CORS to sockets, so the server has to. */
  acceptsSocketFrom({ headers: { origin, host } }: IncomingMessage): boolean {
    if (origin === undefined || this.isAllowedOrigin(origin)) return true;
    return (
      origin === this.settings.publicUrl?.origin || origin.replace(/^https?:\/\//, '') === host
    );
  }

  responseHeaders({ headers: { origin } }: IncomingMessage, client: Client): OutgoingHttpHeaders {
    const headers: OutgoingHttpHeaders = { ...SECURITY_HEADERS, 'x-request-id': client.id };

    if (client.baseUrl.startsWith('https:')) {
      headers['strict-transport-security'] = 'max-age=15552000';
    }
    if (origin !== undefined && this.isAllowedOrigin(origin)) {
      headers['access-control-allow-origin'] = origin;
      headers['access-control-expose-headers'] = 'Link, Retry-After, X-Request-ID';
    }
    return headers;
  }

  private isAllowedOrigin(origin: string): boolean {
    return this.settings.corsOrigins.some((allowed) => allowed === '*' || allowed === origin);
  }

  private addressOf(request: IncomingMessage): string {
    const peer = request.socket.remoteAddress ?? '';
    const claimed = this.settings.trustProxy === 0 ? peer : proxyAddress(request, this.isTrusted);
    const text = isIP(claimed) ? claimed : peer;
    if (!text.includes(':') || !ipaddr.isValid(text)) return text;

    const address = ipaddr.process(text);
    if (!(address instanceof ipaddr.IPv6)) return address.toString();
    return `${address.toNormalizedString().split(':', IPV6_NETWORK_PARTS).join(':')}::/64`;
  }

  private baseUrlOf({ headers, socket }: IncomingMessage): string {
    if (this.settings.publicUrl) return this.settings.publicUrl.origin + this.subPath;

    const isSecure =
      headers['x-forwarded-proto'] === 'https' && this.isTrusted(socket.remoteAddress ?? '', 0);
    const host = HOST.test(headers.host ?? '') ? headers.host : 'localhost';
    return `${isSecure ? 'https' : 'http'}://${host}`;
  }
}
