import { createHash, timingSafeEqual } from 'node:crypto';
import { AutoStoreError } from '../../domain/errors.js';
import { bearerToken } from '../http/admission.js';
import type { Call } from '../http/call.js';
import { send, sendJson } from '../http/respond.js';
import type { Services } from '../services.js';

export function sendHealth(call: Call): Promise<void> {
  return sendJson(call, 200, { status: 'success', data: { alive: true } });
}

export async function sendReadiness(call: Call, services: Services): Promise<void> {
  const trouble = services.trouble();
  if (trouble !== undefined) throw new AutoStoreError('UNAVAILABLE', trouble);

  await sendJson(call, 200, { status: 'success', data: { ready: true } });
}

export async function sendMetrics(
  call: Call,
  services: Services,
  token: string | null,
): Promise<void> {
  const offered = bearerToken(call.request.headers.authorization) ?? '';
  if (token !== null && !timingSafeEqual(digest(offered), digest(token))) {
    throw new AutoStoreError('UNAUTHENTICATED', 'Send METRICS_TOKEN as a bearer token.');
  }

  const headers = { 'content-type': 'text/plain; version=0.0.4; charset=utf-8' };
  await send(call, 200, await services.metrics(), headers);
}

/** Makes the lengths equal, so that comparing them gives nothing away. */
function digest(text: string): Buffer {
  return createHash('sha256').update(text).digest();
}
