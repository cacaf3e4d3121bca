import { createHash } from 'node:crypto';
import {
  buildSchema,
  getNullableType,
  type GraphQLFieldResolver,
  type GraphQLObjectType,
  type GraphQLOutputType,
  isEnumType,
  isInterfaceType,
  isListType,
  isObjectType,
  printSchema,
  responsePathAsArray,
} from 'graphql';
import { AutoStoreError } from '../../src/domain/errors.js';
import { schema } from '../../src/presentation/graphql/schema.js';

/** One run of an operation. The same seed gives the same answer at the same path. */
export interface Trial {
  seed: number;
  /** Of each hundred values, how many are errors, null where none may be, or of the wrong type. */
  faults: number;
  /** The field and the arguments of each resolver that was called, by its path. */
  calls: Map<string, unknown>;
}

/** The API's types, with resolvers that make up their answers, and fail in any place. */
export const standIn = buildSchema(printSchema(schema));

const resolve: GraphQLFieldResolver<unknown, Trial> = (_, args, trial, info) => {
  const path = responsePathAsArray(info.path).join('.');
  trial.calls.set(path, [info.fieldName, JSON.parse(JSON.stringify(args))]);

  const answer = () => {
    const value = invent(info.returnType, path, trial);
    if (value instanceof Error) throw value;
    return value;
  };
  // As in the API, no row of a list waits. If two failed, the reference would leave one unhandled.
  const waits = !/\.\d/.test(path) && roll(trial, `${path} waits`) < 40;
  return waits ? Promise.resolve().then(answer) : answer();
};

// A field without a resolver is compiled in another way, so each has one if the real field does.
for (const real of Object.values(schema.getTypeMap())) {
  if (!isObjectType(real) || real.name.startsWith('__')) continue;

  for (const field of Object.values(
    (standIn.getType(real.name) as GraphQLObjectType).getFields(),
  )) {
    if (real.getFields()[field.name].resolve) field.resolve = resolve;
  }
}

function invent(wrapped: GraphQLOutputType, path: string, trial: Trial): unknown {
  const type = getNullableType(wrapped);
  const number = roll(trial, path);
  const pick = <Value>(values: readonly Value[]) => values[number % values.length];

  if (roll(trial, `${path} fails`) < trial.faults) {
    const wrongType = isObjectType(type) || isInterfaceType(type) ? null : {};
    return pick([new AutoStoreError('CONFLICT', path), null, wrongType]);
  }
  if (type === wrapped && number < 15) return null;

  if (isListType(type)) {
    return Array.from({ length: pick([0, 1, 2, 2]) }, (_, n) =>
      invent(type.ofType, `${path}.${n}`, trial),
    );
  }
  if (isInterfaceType(type) || isObjectType(type)) {
    const concrete = isObjectType(type) ? type : pick(standIn.getPossibleTypes(type));
    const fields = Object.values(concrete.getFields()).filter((field) => !field.resolve);
    const values = fields.map((it) => [it.name, invent(it.type, `${path}.${it.name}`, trial)]);

    return { __typename: concrete.name, ...Object.fromEntries(values) };
  }
  if (isEnumType(type)) return pick(type.getValues()).value;
  return { Int: number, Boolean: pick([true, false]) }[type.name] ?? path;
}

/** From 0 to 99. */
function roll({ seed }: Trial, what: string): number {
  return createHash('sha256').update(`${seed} ${what}`).digest().readUInt32BE() % 100;
}
