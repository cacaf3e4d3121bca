import fc from 'fast-check';
import { type DocumentNode, getOperationAST, parse } from 'graphql';
import { pino } from 'pino';
import { expect, test } from 'vitest';
import { canCompile } from '../../src/presentation/graphql/can-compile.js';
import { Documents } from '../../src/presentation/graphql/documents.js';
import { Executor, type Result } from '../../src/presentation/graphql/executor.js';
import { OperationWriter } from '../support/generated-operations.js';
import { standIn, type Trial } from '../support/stand-in-schema.js';

const RUNS = { seed: 50080, numRuns: 600, unbiased: true, endOnFailure: true };
/** One run for each. The first two are before an operation is compiled. */
const FAULTS_IN_A_HUNDRED = [0, 0, 0, 0, 5, 15, 40];

const documents = new Documents(standIn);
const logger = pino({ level: 'silent' });

async function run(
  executor: Executor,
  document: DocumentNode,
  variableValues: Record<string, unknown>,
  { seed, faults }: Omit<Trial, 'calls'>,
) {
  const trial: Trial = { seed, faults, calls: new Map() };
  const result = await executor.execute({ document, variableValues, contextValue: trial as never });

  const isMutation = getOperationAST(document)!.operation === 'mutation';
  // Once a part is null, an executor is free to leave the rest of it out. Mutations are not optional.
  const calls = [...trial.calls].filter(
    ([path]) => faults === 0 || (isMutation && !path.includes('.')),
  );

  return {
    data: JSON.stringify(result.data),
    calls: new Map(calls),
    nulls: new Set(result.errors?.map(({ path }) => nullMadeBy(result, path))),
    errors: new Map(result.errors?.map((it) => [it.path?.join('.'), it.toJSON()])),
  };
}

/** The path of the null that an error has bubbled up to. */
function nullMadeBy({ data }: Result, path: readonly (string | number)[] = []): string {
  let [value, depth]: [unknown, number] = [data, 0];

  while (value && depth < path.length) value = (value as never)[path[depth++]];
  return path.slice(0, depth).join('.');
}

test('an operation that keeps coming is answered as the reference executor answers it', async () => {
  const seen = { compiled: 0, others: 0 };

  const agree = fc.asyncProperty(fc.gen(), async (draw) => {
    const writer = new OperationWriter(standIn, draw);
    const document = parse(writer.text);
    fc.pre(documents.validate(document).length === 0);

    const executor = new Executor(standIn, logger);
    seen[canCompile(standIn, getOperationAST(document)!) ? 'compiled' : 'others'] += 1;

    for (const faults of FAULTS_IN_A_HUNDRED) {
      const [values, trial] = [writer.values(), { seed: draw(fc.nat), faults }];
      const about = `${writer.text}\n${JSON.stringify({ values, ...trial })}\n`;

      // A new executor has compiled nothing.
      const { errors: known, ...expected } = await run(
        new Executor(standIn, logger),
        document,
        values,
        trial,
      );
      const { errors, ...actual } = await run(executor, document, values, trial);

      expect(actual, about).toEqual(expected);
      // Of several errors under one null, each executor may report others.
      for (const [path, error] of errors) expect(error, about).toEqual(known.get(path) ?? error);
    }
  });

  await fc.assert(agree, RUNS);
  expect(Math.min(seen.compiled, seen.others)).toBeGreaterThan(RUNS.numRuns / 4);
});
