import {
  type DocumentNode,
  GraphQLError,
  type GraphQLSchema,
  parse,
  validate,
  visit,
} from 'graphql';
import { LRUCache } from 'lru-cache';
import { InvalidInput } from '../../domain/errors.js';
import { ApiError, safeMessage } from './errors.js';
import { MAX_INPUT_DEPTH, toInvalidInput } from './input-errors.js';
import { enforceQueryLimits } from './query-limits.js';

const MAX_TOKENS = 50_000;
const MAX_VALIDATION_ERRORS = 20;
/** A syntax tree takes about a hundred times the memory of its text. */
const CACHE = { max: 500, maxSize: 200_000, maxEntrySize: 20_000 };

/** Turns query text into documents that are safe to run, and remembers the common ones. */
export class Documents {
  private readonly parsed = new LRUCache<string, DocumentNode>({
    ...CACHE,
    sizeCalculation: (_, text) => text.length,
  });
  private readonly valid = new WeakSet<DocumentNode>();

  constructor(private readonly schema: GraphQLSchema) {}

  /** @throws ApiError */
  parse(text: string): DocumentNode {
    const known = this.parsed.get(text);
    if (known) return known;

    try {
      const document = parse(text, { maxTokens: MAX_TOKENS });
      enforceQueryLimits(document);
      enforceLiteralDepth(document);

      this.parsed.set(text, document);
      return document;
    } catch (error) {
      if (error instanceof InvalidInput) throw new ApiError(error);
      if (error instanceof GraphQLError) {
        throw new ApiError(new InvalidInput({ query: safeMessage(error.message) }), error);
      }
      // The parser recurses, and runs out of stack before the depth can be measured.
      if (error instanceof RangeError) throw new ApiError(tooDeep());
      throw error;
    }
  }

  validate(document: DocumentNode): ApiError[] {
    if (this.valid.has(document)) return [];

    const errors = findErrors(this.schema, document);
    if (errors.length === 0) this.valid.add(document);
    return errors.map((error) => new ApiError(toInvalidInput(document, error), error));
  }
}

function findErrors(schema: GraphQLSchema, document: DocumentNode): readonly GraphQLError[] {
  try {
    return validate(schema, document, undefined, { maxErrors: MAX_VALIDATION_ERRORS });
  } catch (error) {
    // One rule throws, at a subscription whose root has `@skip` or `@include` with a variable.
    if (error instanceof GraphQLError) return [error];
    throw error;
  }
}

function enforceLiteralDepth(document: DocumentNode): void {
  let depth = 0;
  const nesting = {
    enter(): void {
      depth += 1;
      if (depth > MAX_INPUT_DEPTH) throw tooDeep();
    },
    leave(): void {
      depth -= 1;
    },
  };

  visit(document, { ObjectValue: nesting, ListValue: nesting, ListType: nesting });
}

function tooDeep(): InvalidInput {
  return new InvalidInput({ query: 'Is nested beyond the depth limit. Flatten it.' });
}
