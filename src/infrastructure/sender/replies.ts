import { STATUS_CODES } from 'node:http';
import type { Message } from '../../application/ports/sender.js';
import { CAUSES } from '../../domain/causes.js';
import { isSuccess } from '../../domain/destinations/reply-rule.js';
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
  DEPTH_ZERO_SELF_SIGNED_CERT: CAUSES.untrusted,
  SELF_SIGNED_CERT_IN_CHAIN: CAUSES.untrusted,
  UNABLE_TO_GET_ISSUER_CERT: CAUSES.untrusted,
  UNABLE_TO_GET_ISSUER_CERT_LOCALLY: CAUSES.untrusted,
  UNABLE_TO_VERIFY_LEAF_SIGNATURE: CAUSES.untrusted,
  CERT_HAS_EXPIRED: CAUSES.expired,
  ERR_TLS_CERT_ALTNAME_INVALID: CAUSES.wrongHost,
  ECONNRESET: CAUSES.reset,
  UND_ERR_SOCKET: CAUSES.closed,
};

const HOW_TO_TRUST =
  " If it is from a private CA, start AutoStore with NODE_EXTRA_CA_CERTS set to that CA's PEM file.";

type Headers = Record<string, string | string[] | undefined>;

export function replyOfResponse(
  statusCode: number,
  headers: Headers,
  { sentAt, destination }: Pick<Message, 'sentAt' | 'destination'>,
): Reply {
  if (isSuccess(statusCode)) return { statusCode, error: null };

  const [location] = [headers.location].flat();
  const status = `${statusCode} ${STATUS_CODES[statusCode] ?? ''}`.trim();
  // A redirect tends to repeat the URL, and a destination's is a secret.
  const where = destination ? 'elsewhere' : `to ${detail(location ?? '')}`;
  const redirect =
    statusCode < 400 && location !== undefined
      ? ` It redirects ${where}, and redirects are not followed.`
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
  const cause = CAUSE_BY_CODE[code] ?? CAUSES.other;
  const advice = cause === CAUSES.untrusted ? HOW_TO_TRUST : '';
  return { statusCode: null, error: `${cause} (${code}).${advice}` };
}

export function replyOfTimeout(timeout: number): Reply {
  const error = `${CAUSES.timedOut}: no answer within ${timeout / SECOND} s (ORDER_TIMEOUT).`;

  return { statusCode: null, error };
}

/** @param refusal The address guard's. */
export function replyOfRefusal(refusal: string): Reply {
  return { statusCode: null, error: `${CAUSES.barred}: ${refusal}` };
}

/** It is a number of seconds, or a date. */
function readRetryAfter(value: string, sentAt: Date): number | undefined {
  const wait = /^\d+(\.\d+)?$/.test(value)
    ? Math.ceil(Number(value) * SECOND)
    : Date.parse(value) - sentAt.getTime();
  return wait > 0 ? wait : undefined;
}

/** The supplier's own words, made safe to store and to show to the order's owner. */
function detail(text: string): string {
  return withoutCredentials(text)
    .slice(0, MAX_DETAIL_LENGTH)
    .replace(/[^ -~]/g, '?');
}
