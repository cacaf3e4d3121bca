import { pipeline } from 'node:stream/promises';
import type { Caller } from '../../application/accounts/identify-caller.js';
import { MAX_IMPORT_BYTES } from '../../application/limits.js';
import { RoleChanged } from '../../domain/sharing.js';
import type { Admission } from '../http/admission.js';
import { MAX_GRAPHQL_BYTES, MAX_SMALL_BODY_BYTES, readBody } from '../http/body.js';
import type { Call, Handler } from '../http/call.js';
import { send, sendJson } from '../http/respond.js';
import { retryHeaders, statusOf } from '../http/statuses.js';
import type { Services } from '../services.js';
import type { Api } from './api.js';
import { type Context, unauthenticated } from './context.js';
import { ApiError, toFailure } from './errors.js';
import { createGraphqlYoga } from './yoga.js';

/** GraphQL over HTTP, with subscriptions as server-sent events. */
export function graphqlOverHttp(services: Services, api: Api, admission: Admission): Handler {
  const yoga = createGraphqlYoga(api);

  const handle = async (call: Call): Promise<void> => {
    const { method, headers } = call.request;
    const admitted = await admission.admit(call);
    const body = method === 'POST' ? await readBody(call, bodyLimit(call, admitted)) : undefined;
    const caller = await admission.confirm(call, admitted);

    const context = api.contextFor(call, caller);
    if (caller) context.onSubscription = tieTo(call, caller, services);

    const request = new yoga.fetchAPI.Request(`http://localhost/graphql${call.search}`, {
      method,
      headers: headers as Record<string, string>,
      body: body as BodyInit | undefined,
    });
    await relay(await yoga.handleRequest(request, context), call);
  };

  return (call) =>
    handle(call).catch((error: unknown) => {
      const failure = toFailure(error, services.logger, call.id);
      return sendJson(
        call,
        statusOf(failure),
        { errors: [new ApiError(failure)] },
        retryHeaders(failure),
      );
    });
}

/** Without a token there is only logging in and introspection, which need little. */
function bodyLimit({ request }: Call, caller: Caller | null): number {
  const { 'content-type': type = '', 'content-length': length, authorization } = request.headers;

  if (caller === null) {
    if (authorization && Number(length) > MAX_SMALL_BODY_BYTES) throw unauthenticated();
    return MAX_SMALL_BODY_BYTES;
  }

  const isUpload = /^multipart\/form-data\s*;/i.test(type) && caller.access !== 'READ_ONLY';
  return isUpload ? MAX_IMPORT_BYTES + MAX_SMALL_BODY_BYTES : MAX_GRAPHQL_BYTES;
}

/** Ends a subscription when its response closes or its token or role ends. */
function tieTo({ response }: Call, caller: Caller, services: Services): Context['onSubscription'] {
  return (subscription) => {
    const unwatch = services.authenticator.watch(caller, (cause) =>
      subscription.end(cause === 'token' ? unauthenticated() : new RoleChanged()),
    );
    const end = (): void => {
      unwatch();
      subscription.end();
    };

    if (response.closed) end();
    else response.once('close', end);
  };
}

async function relay(reply: Response, call: Call): Promise<void> {
  const headers: Record<string, string> = {};
  reply.headers.forEach((value, name) => (headers[name.toLowerCase()] = value));

  if (reply.body === null || headers['content-type'] !== 'text/event-stream') {
    // Yoga means to stream a multipart reply, but it is sent whole.
    delete headers['transfer-encoding'];
    return send(call, reply.status, await reply.text(), headers);
  }

  // Without this header, nginx holds events back until its buffer is full.
  const streaming = { 'content-type': 'text/event-stream', 'x-accel-buffering': 'no' };
  call.isStream = true;
  call.response.writeHead(reply.status, { ...call.headers, ...streaming });

  // The pipe reads no further than the client does. It fails when the client leaves.
  const events = reply.body as unknown as AsyncIterable<Uint8Array>;
  await pipeline(events, call.response).catch(() => undefined);
}
