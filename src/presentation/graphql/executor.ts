import {
  createSourceEventStream,
  type DocumentNode,
  execute,
  type ExecutionResult,
  getOperationAST,
  GraphQLError,
  type GraphQLSchema,
  type OperationDefinitionNode,
} from 'graphql';
import { type CompiledQuery, compileQuery, isCompiledQuery } from 'graphql-jit';
import type { Logger } from 'pino';
import { InvalidInput } from '../../domain/errors.js';
import { canCompile } from './can-compile.js';
import type { Context } from './context.js';
import { ApiError, safeMessage, toFailure } from './errors.js';
import { checkVariables } from './input-errors.js';

/** Compiling takes milliseconds, which only an operation that keeps coming earns back. */
const RUNS_BEFORE_COMPILING = 3;

export interface Operation {
  /** It must have been validated. */
  document: DocumentNode;
  operationName?: string | null;
  variableValues?: Record<string, unknown> | null;
  contextValue: Context;
}

export type Result = ExecutionResult & { errors?: ApiError[] };

/** Runs operations for every transport. It never throws, and its errors are fit for clients. */
export class Executor {
  private readonly plans = new WeakMap<
    OperationDefinitionNode,
    { runs: number; compiled?: CompiledQuery }
  >();

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly logger: Logger,
  ) {}

  async execute(operation: Operation): Promise<Result> {
    try {
      return await this.run(operation, this.check(operation));
    } catch (error) {
      return { errors: [this.toApiError(error, operation)] };
    }
  }

  async subscribe(operation: Operation): Promise<Result | AsyncIterableIterator<Result>> {
    try {
      const definition = this.check(operation);
      const source = await createSourceEventStream({ ...operation, schema: this.schema });
      if (!(Symbol.asyncIterator in source)) return this.translate(source, operation);

      return this.resultsOf(source[Symbol.asyncIterator](), operation, definition);
    } catch (error) {
      return { errors: [this.toApiError(error, operation)] };
    }
  }

  /** Not a generator, because one that is waiting for an event could not be told to return. */
  private resultsOf(
    events: AsyncIterator<unknown>,
    operation: Operation,
    definition: OperationDefinitionNode,
  ): AsyncIterableIterator<Result> {
    const results: AsyncIterableIterator<Result> = {
      next: async () => {
        try {
          const event = await events.next();
          if (event.done) return { done: true, value: undefined };
          return { done: false, value: await this.run(operation, definition, event.value) };
        } catch (error) {
          await events.return?.();
          throw this.toApiError(error, operation);
        }
      },
      return: async () => {
        await events.return?.();
        return { done: true, value: undefined };
      },
      [Symbol.asyncIterator]: () => results,
    };
    return results;
  }

  private check({ document, operationName, variableValues }: Operation): OperationDefinitionNode {
    const definition = getOperationAST(document, operationName);
    if (!definition) throw new InvalidInput({ operationName: 'Must name one of the operations.' });

    checkVariables(this.schema, definition, variableValues ?? {});
    return definition;
  }

  private async run(
    operation: Operation,
    definition: OperationDefinitionNode,
    rootValue?: unknown,
  ): Promise<Result> {
    const compiled = this.compiled(operation, definition);
    const result = compiled
      ? await compiled.query(rootValue, operation.contextValue, operation.variableValues)
      : await execute({ ...operation, schema: this.schema, rootValue });

    return this.translate(result, operation);
  }

  private compiled(
    { document }: Operation,
    definition: OperationDefinitionNode,
  ): CompiledQuery | undefined {
    const plan = this.plans.get(definition) ?? { runs: 0 };

    this.plans.set(definition, plan);
    plan.runs += 1;

    if (plan.runs === RUNS_BEFORE_COMPILING && canCompile(this.schema, definition)) {
      const compiled = compileQuery(this.schema, document, definition.name?.value);
      if (isCompiledQuery(compiled)) plan.compiled = compiled;
    }
    return plan.compiled;
  }

  private translate(result: ExecutionResult, operation: Operation): Result {
    if (result.errors === undefined) return result as Result;

    const errors = result.errors.map(({ originalError, message, path }) => {
      // With no other cause, GraphQL itself refused an argument, such as a null where none may be.
      // Its other complaints are about what a resolver returned, which is no fault of the client's.
      const isArgument =
        (!originalError || originalError instanceof GraphQLError) && /^Argument /.test(message);
      const cause = isArgument
        ? new InvalidInput({ variables: safeMessage(message) })
        : (originalError ?? new Error(message));

      return new ApiError(toFailure(cause, this.logger, operation.contextValue.requestId), {
        path,
      });
    });
    return { ...result, errors };
  }

  private toApiError(error: unknown, { contextValue }: Operation): ApiError {
    return new ApiError(toFailure(error, this.logger, contextValue.requestId));
  }
}
