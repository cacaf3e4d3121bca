import { STATUS_CODES } from 'node:http';
import { CAUSES } from '../../domain/causes.js';
import { withoutCredentials } from '../../domain/problem.js';
import type { Reply } from '../../domain/retry-policy.js';
import { SECOND } from '../../domain/time.js';
import { BarredAddress } from './address-guard.js';

const MAX_DETAIL_LENGTH = 300;

const CAUSE_BY_CODE: Record<string, string> = {
  ENOTFOUND: CAUSES.unknownHost,
  EAI_AGAIN: CAUSES.lookUpFailed,
  EHOSTUNREACH: CAUSES.unreachable,
  ENETUNREACH: CAUSES.unreachable,
  ECONNREFUSED: CAUSES.refused,
  UND_ERR_CONNECT_TIMEOUT: CAUSES.connectTimedOut,
  ETIMEDOUT: CAUSES.connectionTimedOut,
  ECONNRESET: CAUSES.reset,
  UND_ERR_SOCKET: CAUSES.closed,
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

/** This is logged, so it has the error's code and never its message, which may quote the supplier. */
export function replyOfError(error: NodeJS.ErrnoException): Reply {
  if (error instanceof BarredAddress) return replyOfRefusal(error.message);
  if (error.name === 'HTTPParserError') return { statusCode: null, error: `${CAUSES.notHttp}.` };

  const code = error.code ?? error.name;
  return { statusCode: null, error: `${CAUSE_BY_CODE[code] ?? CAUSES.other} (${code}).` };
}

/** @param refusal The address guard's. */
export function replyOfRefusal(refusal: string): Reply {
  return { statusCode: null, error: `${CAUSES.barred}: ${refusal}` };
}

/** It is a number of seconds, or a date. */
function readRetryAfter(value: string, sentAt: Date): number | undefined {
  const wait = /^\d+$/.test(value) ? Number(value) * SECOND : Date.parse(value) - sentAt.getTime();
  return wait > 0 ? wait : undefined;
}

/** The supplier's own words, made safe to store and to show to the order's owner. */
function detail(text: string): string {
  return withoutCredentials(text)
    .slice(0, MAX_DETAIL_LENGTH)
    .replace(/[^ -~]/g, '?');
}
