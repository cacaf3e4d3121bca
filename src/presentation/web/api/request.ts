import type { TadaDocumentNode } from 'gql.tada';
import { print } from 'graphql';
import { followServerClock } from '../time/clock.js';
import { ApiError, type ErrorExtensions, OFFLINE } from './api-error.js';
import { storeOwner } from './store-owner.js';
import { tokenWasRefused, token } from './token.js';

/** Relative to the page, so that it holds under a sub-path. */
export const ENDPOINT = new URL('graphql', location.href);

interface Reply<Data> {
  data?: Data | null;
  errors?: { message: string; extensions?: ErrorExtensions }[];
}

/** @throws ApiError */
export async function request<Data, Variables extends object>(
  document: TadaDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
  bearer: string | null = token.peek(),
): Promise<Data> {
  const { data, errors } = await post<Data>(encode(print(document), variables), bearer);
  const [error] = errors ?? [];
  if (data && !error) return data;

  if (bearer !== null && error?.extensions?.code === 'UNAUTHENTICATED') {
    void tokenWasRefused(bearer);
  }
  throw new ApiError(error?.message ?? 'The server sent no data.', error?.extensions);
}

/** JSON, or a GraphQL multipart request if the variable `file` holds a file. */
function encode(query: string, variables: object): string | FormData {
  if (!('file' in variables && variables.file instanceof File)) {
    return JSON.stringify({ query, variables });
  }

  const form = new FormData();
  form.set('operations', JSON.stringify({ query, variables: { ...variables, file: null } }));
  form.set('map', JSON.stringify({ upload: ['variables.file'] }));
  form.set('upload', variables.file);
  return form;
}

async function post<Data>(body: string | FormData, bearer: string | null): Promise<Reply<Data>> {
  const owner = storeOwner.peek();
  const headers = new Headers({ accept: 'application/json' });
  if (typeof body === 'string') headers.set('content-type', 'application/json');
  if (bearer !== null) headers.set('authorization', `Bearer ${bearer}`);
  if (owner !== null) headers.set('autostore-owner', owner);

  const response = await fetch(ENDPOINT, { method: 'POST', headers, body }).catch(() => {
    throw new ApiError('The server cannot be reached. Try again.', { code: OFFLINE });
  });
  followServerClock(response.headers.get('date'));

  // What is not JSON comes from a proxy.
  return (await response.json().catch(() => {
    const status = `${response.status} ${response.statusText}`.trim();
    throw new ApiError(`The server answered ${status}.`, { code: OFFLINE });
  })) as Reply<Data>;
}
