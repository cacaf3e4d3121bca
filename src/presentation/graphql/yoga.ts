import { type ExecutionResult, GraphQLError } from 'graphql';
import { createYoga, type Plugin, type YogaServerInstance } from 'graphql-yoga';
import { InvalidInput } from '../../domain/errors.js';
import { retryHeaders, STATUS_OF } from '../http/statuses.js';
import type { Api } from './api.js';
import type { Context } from './context.js';
import { ApiError, safeMessage } from './errors.js';
import type { Operation } from './executor.js';
import { schema } from './schema.js';

export type Yoga = YogaServerInstance<Context, object>;

/** Yoga speaks GraphQL over HTTP and SSE. CORS, limits and error masking are done before and after. */
export function createGraphqlYoga(api: Api): Yoga {
  return createYoga<Context>({
    schema,
    plugins: [useApi(api), useNoPersistedQueries(), useHttpErrors()],
    cors: false,
    graphiql: false,
    landingPage: false,
    logging: false,
    maskedErrors: false,
    parserAndValidationCache: false,
  });
}

function useApi({ documents, executor }: Api): Plugin<Context> {
  const parse = (source: unknown): ReturnType<typeof documents.parse> =>
    documents.parse(source as string);

  return {
    onParse: ({ setParseFn }) => setParseFn(parse),
    onValidate: ({ params, setResult }) =>
      setResult(documents.validate(params.documentAST as never)),
    onExecute: ({ setExecuteFn }) => setExecuteFn((args) => executor.execute(args as Operation)),
    onSubscribe: ({ setSubscribeFn }) =>
      setSubscribeFn((args) => executor.subscribe(args as Operation)),
  };
}

/** Apollo's clients know this message and this code, and from then on send the query's text. */
class PersistedQueryNotSupported extends GraphQLError {
  constructor() {
    super('PersistedQueryNotSupported', {
      extensions: { code: 'PERSISTED_QUERY_NOT_SUPPORTED', http: { status: 200 } },
    });
  }
}

/** A hash that comes with its text is ignored: the text is all that is needed. */
function useNoPersistedQueries(): Plugin<Context> {
  return {
    onParams({ params: { query, extensions } }) {
      if (!query && extensions?.persistedQuery) throw new PersistedQueryNotSupported();
    },
  };
}

/** Gives every error one of our codes, and the statuses that proxies and clients act on. */
function useHttpErrors(): Plugin<Context> {
  return {
    onResultProcess(step) {
      const { errors, data } = step.result as ExecutionResult;
      if (errors) step.setResult({ errors: errors.map((error) => withStatus(error, data)), data });
    },
  };
}

function withStatus(error: GraphQLError, data: unknown): GraphQLError {
  if (error instanceof PersistedQueryNotSupported) return error;

  if (!(error instanceof ApiError)) {
    // Yoga could not read the request.
    const refusal = new ApiError(new InvalidInput({ body: safeMessage(error.message) }));
    const isForm = error.extensions.code === 'BAD_REQUEST';
    const http: unknown = isForm
      ? { ...(error.extensions.http as object), spec: false }
      : undefined;

    refusal.extensions.http = http ?? { status: STATUS_OF.BAD_USER_INPUT };
    return refusal;
  }

  const { failure } = error;
  if (failure.code === 'RATE_LIMITED' || failure.code === 'UNAVAILABLE') {
    error.extensions.http = { status: STATUS_OF[failure.code], headers: retryHeaders(failure) };
  } else if (data === undefined && failure.code === 'BAD_USER_INPUT') {
    // By the specification: 400, unless the client accepts only plain JSON.
    error.extensions.http = { spec: true, status: STATUS_OF.BAD_USER_INPUT };
  }
  return error;
}
