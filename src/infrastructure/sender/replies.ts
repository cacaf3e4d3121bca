import { STATUS_CODES } from 'node:http';
import { withoutCredentials } from '../../domain/problem.js';
import type { Reply } from '../../domain/retry-policy.js';
import { SECOND } from '../../domain/time.js';
import { BarredAddress } from './address-guard.js';

const MAX_DETAIL_LENGTH = 300;

const CAUSES: Record<string, string> = {
  ECONNREFUSED: 'The connection was refused',
  ECONNRESET: 'The connection was reset',
  UND_ERR_SOCKET: 'The connection was closed before an answer came',
  UND_ERR_CONNECT_TIMEOUT: 'Connecting timed out',
  ETIMEDOUT: 'The connection timed out',
  ENOTFOUND: 'The host name is not known',
  EAI_AGAIN: 'The host name could not be looked up',
};

type Headers = Record<string, string | string[] | undefined>;

export function replyOfResponse(statusCode: number, headers: Headers, sentAt: Date): Reply {
  if (statusCode >= 200 && statusCode < 300) return { statusCode, error: null };

  const [location] = [headers.location].flat();
  const status = `${statusCode} ${STATUS_CODES[statusCode] ?? ''}`.trim();
  const redirect =
    statusCode < 400 && location !== undefined
      ? ` It redirects to ${detail(location)}, and redirects are not followed.`
      : '';

  const [retryAfter] = [headers['retry-after']].flat();
  const retryAfterMs = readRetryAfter(retryAfter?.trim() ?? '', sentAt);
  return { statusCode, error: `The supplier answered ${status}.${redirect}`, retryAfterMs };
}

export function replyOfError(error: NodeJS.ErrnoException): Reply {
  if (error instanceof BarredAddress) return { statusCode: null, error: error.message };

  const code = error.code ?? error.name;
  const cause = CAUSES[code] ?? `The request failed: ${detail(error.message)}`;
  return { statusCode: null, error: `${cause} (${code}).` };
}

/** It is a number of seconds, or a date. */
function readRetryAfter(value: string, sentAt: Date): number | undefined {
  const wait = /^\d+$/.test(value) ? Number(value) * SECOND : Date.parse(value) - sentAt.getTime();
  return wait > 0 ? wait : undefined;
}

/** The supplier's own words, made safe to store and to show. */
function detail(text: string): string {
  return withoutCredentials(text)
    .slice(0, MAX_DETAIL_LENGTH)
    .replace(/[^ -~]/g, '?');
}
