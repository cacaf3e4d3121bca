import type { DocumentNode } from 'graphql';
import { NotShared } from '../../domain/sharing.js';
import type { Api } from '../graphql/api.js';
import { type Context, unauthenticated } from '../graphql/context.js';
import type { Admission } from '../http/admission.js';
import type { Call, Handler } from '../http/call.js';
import { noSuchPath } from '../http/static-files.js';
import { wrongMethod } from '../http/statuses.js';
import * as operations from './operations.js';
import type { Route, Run } from './route.js';
import { ROUTES } from './routes.js';

export const REST_PREFIX = '/api/v1';

const PATTERNS = [...new Set(ROUTES.map(({ path }) => path))].map((path) => ({
  name: REST_PREFIX + path,
  pattern: new RegExp(`^${REST_PREFIX}${path.replace('{id}', '([^/]+)')}/?$`),
  routes: ROUTES.filter((route) => route.path === path),
}));

/** Maps REST onto GraphQL operations that run in this process. It has no rule of its own. */
export function restShim(api: Api, admission: Admission): Handler {
  const documents = new Map(Object.values(operations).map((text) => [text, prepare(api, text)]));

  const runAs =
    (call: Call, caller: Context['caller']): Run =>
    async <Result>(text: string, variables: object) => {
      const { data, errors: [error] = [] } = await api.executor.execute({
        document: documents.get(text) as DocumentNode,
        variableValues: variables as Record<string, unknown>,
        contextValue: api.contextFor(call, await admission.confirm(call, caller)),
      });

      if (error) throw error;
      return data?.result as Result;
    };

  return async (call) => {
    const { route, id } = findRoute(call);
    const caller = await admission.admit(call);

    // The schema would refuse these too, but only after the body had been read and checked.
    if (caller === null && !route.isOpen) throw unauthenticated();
    if (caller?.actor === null && !route.isOpen) throw new NotShared();

    const run = runAs(call, caller);
    await route.handle({ call, run, id, query: new URLSearchParams(call.search) });
  };
}

function prepare({ documents }: Api, text: string): DocumentNode {
  const document = documents.parse(text);
  const [error] = documents.validate(document);

  if (error) throw error;
  return document;
}

function findRoute(call: Call): { route: Route; id: string } {
  const method = call.request.method === 'HEAD' ? 'GET' : call.request.method;

  for (const { name, pattern, routes } of PATTERNS) {
    const match = pattern.exec(call.path);
    if (match === null) continue;

    call.route = name;
    const route = routes.find((candidate) => candidate.method === method);
    if (route === undefined) {
      throw wrongMethod(
        call,
        routes.map((candidate) => candidate.method),
      );
    }
    return { route, id: match[1] ?? '' };
  }

  throw noSuchPath();
}
