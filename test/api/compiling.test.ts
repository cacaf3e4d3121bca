import { getOperationAST, parse } from 'graphql';
import { expect, test } from 'vitest';
import { AUTOSTORE_PAGE } from '../../bench/scenarios/item-requests.js';
import { canCompile } from '../../src/presentation/graphql/can-compile.js';
import { schema } from '../../src/presentation/graphql/schema.js';
import * as operations from '../../src/presentation/rest/operations.js';
import { startShop } from '../support/app.js';

const FILTERED = 'query ($where: ItemFilter) { items(where: $where) { nodes { name } } }';
/** Enough for an operation to be compiled, if it can be. */
const REPEATS = 5;

function isCompilable(query: string) {
  return canCompile(schema, getOperationAST(parse(query))!);
}

test('an operation with a variable whose type contains itself is never compiled', () => {
  expect(isCompilable(FILTERED)).toBe(false);
  expect(
    isCompilable('query ($any: [ItemFilter!]!) { items(where: { or: $any }) { totalCount } }'),
  ).toBe(false);
});

test('the operations behind the busiest REST routes are compiled', () => {
  const { LIST_ITEMS, GET_ITEM, ADD_ITEM } = operations;
  expect([LIST_ITEMS, GET_ITEM, ADD_ITEM].map(isCompilable)).toEqual([true, true, true]);
});

test.each([
  operations.UPDATE_ITEM,
  operations.DELETE_ITEM,
  operations.LIST_ORDERS,
  AUTOSTORE_PAGE,
  'subscription { ordered { cursor order { id status item { id name } } } }',
  'mutation ($inputs: [AddItemInput!]!) { addItems(inputs: $inputs) { __typename items { id } } }',
])('other busy operations, and those of the benchmark, are compiled: %#', (query) => {
  expect(isCompilable(query)).toBe(true);
});

test.each([
  ['a fragment', '{ me { ...F } } fragment F on User { id }'],
  ['an inline fragment', '{ me { ... on User { id } } }'],
  ['a directive', '{ me { id @skip(if: false) } }'],
  ['a repeated field', '{ me { id } me { username } }'],
  ['`_` in an alias', '{ a_b: me { id } }'],
  ['an interface', 'subscription { events { cursor } }'],
  ['introspection', '{ __schema { description } }'],
  ['a default', 'query ($n: Int = 1) { items(first: $n) { totalCount } }'],
  ['an object literal', '{ items(where: { name: "Milk" }) { totalCount } }'],
  ['a file', operations.IMPORT_ITEMS],
  ['two mutations', 'mutation { a: deleteItem(id: 1) { id } b: deleteItem(id: 2) { id } }'],
])('an operation with %s is left to the reference executor', (_, query) => {
  expect(isCompilable(query)).toBe(false);
});

test('a fragment that is left out in one place stays in another, however often it is sent', async () => {
  const { alice, item } = await startShop();
  await alice.addItem(item());
  const query = `query ($f: Boolean!) {
    a: items { nodes { quantity ...N @include(if: $f) } }
    b: items { nodes { ...N } }
  } fragment N on Item { name }`;

  for (let repeat = 0; repeat < REPEATS; repeat += 1) {
    expect((await alice.graphql(query, { f: false })).data).toEqual({
      a: { nodes: [{ quantity: 1 }] },
      b: { nodes: [{ name: 'Milk' }] },
    });
  }
});

test('names that every JavaScript object has are names like any other', async () => {
  const { alice, item } = await startShop();
  await alice.addItems([item(), item()]);
  const socket = alice.socket();

  for (const name of ['constructor', '__proto__', 'toString', 'hasOwnProperty']) {
    const head = `query ${name}($${name}: Int)`;
    const plain = `${head} { items(first: $${name}) { nodes { name } } }`;
    const aliased = `{ ${name}: items(first: 1) { nodes { ${name}: name } } }`;
    const spread = `${head} { ...${name} } fragment ${name} on Query {
      items(first: $${name}) { nodes { name } }
    }`;
    const nested = `query ($${name}: String) { items(where: { name: $${name} }) { totalCount } }`;

    for (let repeat = 0; repeat < REPEATS; repeat += 1) {
      expect((await alice.ask(plain, {})).nodes).toHaveLength(2);
      expect((await alice.ask(plain, { [name]: 1 })).nodes).toHaveLength(1);
      expect(JSON.stringify((await alice.graphql(aliased)).data)).toBe(
        `{"${name}":{"nodes":[{"${name}":"Milk"}]}}`,
      );
    }
    expect((await alice.ask(spread)).nodes).toHaveLength(2);
    expect(await alice.ask(nested, {})).toEqual({ totalCount: 2 });
    expect((await socket.run(plain, { [name]: 1 }).find()).nodes).toHaveLength(1);

    const refusals = [
      await alice.graphql(plain, { [name]: 'one' }),
      await alice.graphql(plain.replace('Int', 'Int!'), {}),
      await alice.graphql(FILTERED, { where: { [name]: 1 } }),
      await alice.graphql(`{ items(where: { ${name}: 1 }) { totalCount } }`),
    ];
    for (const { fields } of refusals) expect(Object.keys(fields)).toEqual([name]);

    expect(Object.keys((await alice.rest('POST', '/items', item({ [name]: 1 }))).data)).toEqual([
      name,
    ]);
    for (const query of [`{ ${name} }`, `{ ...${name} }`, `query ($a: ${name}) { isDemo }`]) {
      expect((await alice.graphql(query)).code).toBe('BAD_USER_INPUT');
    }
  }
});

test('a condition on the root of a subscription is refused as bad input', async () => {
  const { alice } = await startShop();
  const query = 'subscription ($f: Boolean!) { ordered @include(if: $f) { cursor } }';

  await expect(alice.socket().run(query, { f: true }).find()).rejects.toMatchObject([
    { extensions: { code: 'BAD_USER_INPUT' } },
  ]);
});

test('an omitted variable in an input object keeps the field, however often it is sent', async () => {
  const { alice, item } = await startShop();
  const { id } = await alice.addItem(item({ category: 'Dairy' }));
  const rename = `mutation ($id: ID!, $name: String, $category: String) {
    updateItem(id: $id, input: { name: $name, category: $category }) { item { name category } }
  }`;

  for (let repeat = 0; repeat < REPEATS; repeat += 1) {
    const name = `Milk ${repeat}`;
    expect((await alice.ask(rename, { id, name })).item).toEqual({ name, category: 'Dairy' });
  }
});

test('a list that is asked for again and again keeps to the filters of each request', async () => {
  const { alice, item } = await startShop();
  await alice.addItem(item({ name: 'Milk', category: 'Dairy' }));
  await alice.addItem(item({ name: 'Salt' }));

  const names = (items: { name: string }[]) => items.map(({ name }) => name).sort();
  const list = async (query: string) => names((await alice.rest('GET', `/items${query}`)).data);

  for (let repeat = 0; repeat < REPEATS; repeat += 1) {
    expect(await list('?category=Dairy')).toEqual(['Milk']);
    expect(await list('?search=sal')).toEqual(['Salt']);
    expect(await list('')).toEqual(['Milk', 'Salt']);

    const { nodes } = await alice.ask(FILTERED, { where: { not: { name: 'Milk' } } });
    expect(names(nodes)).toEqual(['Salt']);
  }
});
