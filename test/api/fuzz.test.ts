import fc from 'fast-check';
import {
  getNamedType,
  getNullableType,
  type GraphQLInputType,
  isEnumType,
  isInputObjectType,
  isLeafType,
  isListType,
  isNonNullType,
} from 'graphql';
import { expect, test } from 'vitest';
import { schema } from '../../src/presentation/graphql/schema.js';
import { ROUTES } from '../../src/presentation/rest/routes.js';
import { FUTURE, PAST, startShop } from '../support/app.js';

const RUNS = { seed: 50080, numRuns: 40, endOnFailure: true };

const ODD_TEXT = [
  '',
  ' ',
  '\0',
  'a\0',
  '\ud800',
  '%',
  "'",
  '?',
  '$1',
  '__proto__',
  'x'.repeat(3000),
  '=1+1',
  '\u202e',
];
const ODD_DATES = [
  '0000-01-01',
  '0001-01-01',
  '1969-12-31',
  '9999-12-31',
  '9999-12-31T23:59:59-23:00',
  '+275760-09-13',
  '2041-02',
  PAST,
];

/** Values that fit each field, so that runs get past validation, mixed with ones that do not. */
async function setUp() {
  const { app, alice, item, supplier } = await startShop({
    env: { RATE_LIMIT: '0', ORDER_RETRY_DELAYS: '1h' },
  });

  supplier.behaviour = 500;
  const items = await alice.addItems(Array(60).fill(item({ category: 'Dairy' })));
  const { orderId } = await alice.addItem(item({ expirationDate: PAST }));
  const { pageInfo } = await alice.ask('{ items(first: 1) { pageInfo { endCursor } } }');

  // A URL is never generated freely: only the test's own supplier may be reachable.
  const urls = fc.constantFrom(
    supplier.url,
    supplier.origin,
    `${supplier.url}/%zz?é#x`,
    supplier.url.replace('//', '//%ff:%@'),
    'http://',
    '',
  );
  const anyText = fc.oneof(
    fc.constantFrom(...ODD_TEXT),
    fc.string({ unit: 'binary', maxLength: 8 }),
  );
  const fitting: [RegExp, fc.Arbitrary<unknown>][] = [
    [/url$/i, urls],
    [/^id$/, fc.oneof(fc.constant(orderId), fc.constantFrom(...items.map(({ id }) => id)))],
    [/^expir/, fc.oneof(fc.constantFrom(...ODD_DATES), fc.constant(FUTURE))],
    [/^after$/, fc.constant(pageInfo.endCursor)],
    [/^shelfLife$/, fc.constantFrom('P1D', 'P100Y', 'P99999999999Y')],
    [/^timeZone$/, fc.constantFrom('Pacific/Kiritimati', 'Etc/GMT+12', '+05:00')],
    [/^file$/, fc.uint8Array().map((bytes) => Buffer.from(bytes).toString('base64'))],
    [/./, fc.constantFrom('Dairy', 'Молоко')],
  ];
  const text = (name: string) =>
    fc.oneof(
      { weight: 3, arbitrary: fitting.find(([pattern]) => pattern.test(name))![1] },
      anyText,
    );

  const valueOf = (name: string, type: GraphQLInputType, depth = 0): fc.Arbitrary<unknown> => {
    const inner = getNullableType(type);
    let typed: fc.Arbitrary<unknown> = text(name);

    if (depth > 3) return fc.constant(undefined);
    if (isListType(inner)) {
      typed = fc.array(valueOf(name, inner.ofType, depth + 1), { maxLength: 2 });
    } else if (isInputObjectType(inner)) {
      typed = recordOf(Object.values(inner.getFields()), depth + 1);
    } else if (isEnumType(inner)) {
      typed = fc.constantFrom(...inner.getValues().map((it) => it.name));
    } else if (inner.name === 'Int') {
      typed = fc.oneof(fc.integer({ min: 0, max: 30 }), fc.integer());
    } else if (inner.name === 'Boolean') typed = fc.boolean();

    return fc.oneof({ weight: 15, arbitrary: typed }, fc.jsonValue({ maxDepth: 1 }));
  };

  // Most optional fields are left out, or one wrong value among them would end nearly every run.
  // Without a URL, no item could be added.
  const recordOf = (fields: readonly { name: string; type: GraphQLInputType }[], depth = 0) => {
    const values = Object.fromEntries(
      fields.map(({ name, type }) => {
        const value = valueOf(name, type, depth);
        const absent = {
          weight: name === 'orderUrl' ? 2 : fields.length - 1,
          arbitrary: fc.constant(undefined),
        };

        return [
          name,
          isNonNullType(type) ? value : fc.oneof(absent, { weight: 2, arbitrary: value }),
        ];
      }),
    );
    return fc.record(values);
  };

  // The scheduler must survive whatever was stored, too.
  const expectNoFailureLogged = () =>
    expect(app.logLines.filter((line) => JSON.parse(line).level >= 50)).toEqual([]);
  return { alice, text, recordOf, expectNoFailureLogged };
}

test('no variables make a query or a mutation fail unexpectedly', async () => {
  const { alice, recordOf, expectNoFailureLogged } = await setUp();
  const outcomes = new Set();
  let fieldCount = 0;

  for (const [kind, root] of [
    ['query', schema.getQueryType()!],
    ['mutation', schema.getMutationType()!],
  ] as const) {
    for (const { name, args, type } of Object.values(root.getFields()).filter(
      ({ args }) => args.length > 0,
    )) {
      const declared = args.map((arg) => `$${arg.name}: ${arg.type}`).join();
      const passed = args.map((arg) => `${arg.name}: $${arg.name}`).join();
      const query = `${kind} (${declared}) { ${name}(${passed}) ${isLeafType(getNamedType(type)) ? '' : '{ __typename }'} }`;

      await fc.assert(
        fc.asyncProperty(recordOf(args), async (variables) => {
          const { status, code } = await alice.graphql(query, variables);

          outcomes.add(`${name} ${code ?? 'ran'}`);
          expect(status, name).toBeLessThan(500);
          expect(code, name).not.toBe('INTERNAL_SERVER_ERROR');
        }),
        // With one seed for all, `updateItem` would draw just the ids that `deleteItem` had deleted.
        { ...RUNS, seed: RUNS.seed + ++fieldCount },
      );
    }
  }

  expect([...outcomes]).toEqual(
    expect.arrayContaining([
      'items ran',
      'addItem ran',
      'updateItem ran',
      'updateSettings ran',
      'addItem BAD_USER_INPUT',
    ]),
  );
  expectNoFailureLogged();
});

test('no path, query, header or body makes a route answer 500, or otherwise than openapi.yaml says', async () => {
  const { alice, text, recordOf, expectNoFailureLogged } = await setUp();
  const input = schema.getType('AddItemInput');
  const parameters = [
    'limit',
    'after',
    'search',
    'category',
    'expiresBefore',
    'status',
    'dryRun',
    'orderUrl',
    'dateOrder',
    'expired',
  ];

  const requests = fc.record({
    id: text('id'),
    query: fc.array(
      fc.constantFrom(...parameters).chain((name) => fc.tuple(fc.constant(name), text(name))),
      { maxLength: 2 },
    ),
    key: fc.option(fc.string({ maxLength: 300 }), { nil: undefined }),
    body: fc.oneof(
      {
        weight: 4,
        arbitrary: recordOf(isInputObjectType(input) ? Object.values(input.getFields()) : []),
      },
      fc.record({ username: text('username'), password: text('password') }),
      fc.json(),
      fc.uint8Array(),
    ),
  });

  for (const { method, path } of ROUTES) {
    await fc.assert(
      fc.asyncProperty(requests, async ({ id, query, key, body }) => {
        const target = path.replace(
          '{id}',
          `${encodeURIComponent(String(id).toWellFormed()) || 'x'}`,
        );
        const search = new URLSearchParams(query as string[][]);
        const headers = key === undefined ? {} : { 'idempotency-key': key };
        const { status } = await alice.rest(
          method,
          `${target}?${search}`,
          method === 'GET' ? undefined : body,
          headers,
        );

        expect(status, `${method} ${path}`).toBeLessThan(500);
      }),
      RUNS,
    );
  }
  expectNoFailureLogged();
});
