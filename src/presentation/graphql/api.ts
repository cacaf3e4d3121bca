import type { Caller } from '../../application/accounts/identify-caller.js';
import { storeFor } from '../../application/sharing/act-for.js';
import type { Call } from '../http/call.js';
import type { Services } from '../services.js';
import type { Context } from './context.js';
import { Documents } from './documents.js';
import { Executor } from './executor.js';
import { schema } from './schema.js';

/** The GraphQL API without a transport. HTTP, WebSocket and the REST shim all go through it. */
export interface Api {
  documents: Documents;
  executor: Executor;
  contextFor(client: Pick<Call, 'id' | 'address' | 'baseUrl'>, caller: Caller | null): Context;
}

export function createApi({ ports, feed, logger }: Services): Api {
  return {
    documents: new Documents(schema),
    executor: new Executor(schema, logger),
    contextFor: ({ id, address, baseUrl }, caller) => ({
      ports: caller?.actor ? { ...ports, store: storeFor(ports.store, caller.actor) } : ports,
      feed,
      caller,
      address,
      baseUrl,
      requestId: id,
    }),
  };
}
