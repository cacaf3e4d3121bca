import {
  type ASTNode,
  coerceInputValue,
  type DocumentNode,
  getNamedType,
  type GraphQLError,
  type GraphQLInputType,
  type GraphQLSchema,
  isNonNullType,
  Kind,
  type OperationDefinitionNode,
  typeFromAST,
  visit,
} from 'graphql';
import { NO_TARGET } from '../../application/items/item-input.js';
import { InvalidInput } from '../../domain/errors.js';
import { safeMessage } from './errors.js';

// GraphQL finds wrong types before any use case runs. These put its findings in the same form.

export const MAX_INPUT_DEPTH = 32;
const MAX_PROBLEMS = 20;
const MAX_FIELD_NAME_LENGTH = 100;

const MISSING_FIELD = /^Field "(?:\w+\.)?(\w+)" of required type/;
const UNKNOWN_FIELD = /^Field "(.*)" is not defined by type "\w+"\./s;

/** @throws InvalidInput naming each field of the variables that has the wrong type. */
export function checkVariables(
  schema: GraphQLSchema,
  operation: OperationDefinitionNode,
  values: Record<string, unknown>,
): void {
  const problems = new Map<string, string>();

  const report = (path: readonly (string | number)[], message: string): void => {
    const [field, problem] = describe(path, message);
    problems.set(field, problem);
    if (problems.size >= MAX_PROBLEMS) throw new InvalidInput(Object.fromEntries(problems));
  };

  for (const { variable, type: typeNode, defaultValue } of operation.variableDefinitions ?? []) {
    const name = variable.name.value;
    const type = typeFromAST(schema, typeNode) as GraphQLInputType;
    const value = Object.hasOwn(values, name) ? values[name] : undefined;

    if (value === undefined) {
      if (isNonNullType(type) && !defaultValue) report([name], 'Is required.');
    } else if (isDeeperThan(value, MAX_INPUT_DEPTH)) {
      report([name], `Is nested more than ${MAX_INPUT_DEPTH} deep.`);
    } else {
      // A field of an input object is known by its own name, as the use cases know it.
      coerceInputValue(value, type, (path, _, { message }) => {
        const isOfObject =
          typeof path[0] === 'string' || (path.length === 0 && namesField(message));
        report(isOfObject ? path : [name, ...path], message);
      });

      // The schema cannot require one field of two, and the use case will not get to say so.
      if (problems.size > 0 && getNamedType(type).name === 'AddItemInput') {
        for (const [index, input] of [value].flat().entries()) {
          if (!lacksTarget(input)) continue;
          report(Array.isArray(value) ? [name, index, 'orderUrl'] : ['orderUrl'], NO_TARGET);
        }
      }
    }
  }

  if (problems.size > 0) throw new InvalidInput(Object.fromEntries(problems));
}

/** Names the argument or input field that a validation error is about, or else the query. */
export function toInvalidInput(document: DocumentNode, error: GraphQLError): InvalidInput {
  const [culprit] = error.nodes ?? [];
  let field = 'query';

  visit(document, {
    enter(node, _key, parent, _path, ancestors) {
      if (node !== culprit) return;

      const outers: (ASTNode | undefined)[] = [...ancestors, parent].flat();

      for (const outer of outers) {
        const isNamed = outer?.kind === Kind.ARGUMENT || outer?.kind === Kind.OBJECT_FIELD;
        if (isNamed && encloses(outer, node)) field = outer.name.value;
      }
    },
  });

  const named = (MISSING_FIELD.exec(error.message) ?? UNKNOWN_FIELD.exec(error.message))?.[1];
  return new InvalidInput({ [named ?? field]: safeMessage(error.message) });
}

function encloses(outer: ASTNode, inner: ASTNode): boolean {
  if (!outer.loc || !inner.loc) return false;
  return outer.loc.start <= inner.loc.start && inner.loc.end <= outer.loc.end;
}

function lacksTarget(input: unknown): boolean {
  if (typeof input !== 'object' || input === null) return false;

  const { orderUrl, destinationId } = input as Record<string, unknown>;
  return (orderUrl ?? destinationId ?? null) === null;
}

function namesField(message: string): boolean {
  return MISSING_FIELD.test(message) || UNKNOWN_FIELD.test(message);
}

function describe(path: readonly (string | number)[], message: string): [string, string] {
  const missing = MISSING_FIELD.exec(message)?.[1];
  if (missing !== undefined) return [[...path, missing].join('.'), 'Is required.'];

  const unknown = UNKNOWN_FIELD.exec(message)?.[1];
  if (unknown !== undefined) {
    const field = [...path, unknown.slice(0, MAX_FIELD_NAME_LENGTH)].join('.');
    return [field, `Is not a known field.${message.replace(UNKNOWN_FIELD, '')}`];
  }

  const problem = message.startsWith('Expected non-nullable') ? 'Must not be null.' : message;
  return [path.join('.').replace(/(\.\d+)+$/, ''), safeMessage(problem)];
}

function isDeeperThan(value: unknown, depth: number): boolean {
  if (typeof value !== 'object' || value === null) return false;

  // Only JSON is looked into, and not an uploaded file.
  const isJson = Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
  if (!isJson) return false;
  return depth === 0 || Object.values(value).some((part) => isDeeperThan(part, depth - 1));
}
