import { expect, test } from 'vitest';
import { PAST, startShop } from '../support/app.js';

const WRONG_VALUES: Record<string, unknown[]> = {
  name: [undefined, null, '', ' \t', '\u200b', 'a\0b', '\ud800', 'x'.repeat(256), 5, ['Milk'], {}],
  expirationDate: [
    undefined,
    null,
    '',
    'soon',
    '2020-02-30',
    '2020-01-01T25:00:00Z',
    1577836800,
    true,
  ],
  orderUrl: [
    ...[
      undefined,
      null,
      '',
      'shop',
      'ftp://127.0.0.1/',
      'file:///etc/hosts',
      'javascript:alert(1)',
    ],
    ...['http://', 'http://127.0.0.1:99999/', 'http://127.0.0.1/\r\nX: 1', 7],
    `http://127.0.0.1/${'x'.repeat(2048)}`,
  ],
  quantity: [0, -1, 1.5, '2', 2 ** 31],
  category: ['x'.repeat(101), 'a\0', 3],
  shelfLife: ['30', 'P0D', 'PT5H', '-P1D', 30],
  remindDaysBefore: [[-1], [1.5], [null], ['7'], [3651], [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11]],
  colour: ['red'],
};

test('a wrong field is named, over REST and GraphQL, and nothing is stored or ordered', async () => {
  const { app, alice, item } = await startShop();
  const kept = await alice.addItem(item());
  const add = 'mutation ($input: AddItemInput!) { addItem(input: $input) { item { id } } }';

  for (const [field, values] of Object.entries(WRONG_VALUES)) {
    for (const value of values) {
      const input = item({ expirationDate: PAST, [field]: value });
      const label = `${field} = ${JSON.stringify(value)}`;
      const named = { [field]: expect.any(String) };

      expect(await alice.rest('POST', '/items', input), label).toMatchObject({
        status: 400,
        data: named,
      });
      expect(await alice.graphql(add, { input }), label).toMatchObject({
        code: 'BAD_USER_INPUT',
        fields: named,
      });
      if (value === undefined) continue;

      expect(await alice.rest('PUT', `/items/${kept.id}`, input), label).toMatchObject({
        status: 400,
        data: named,
      });
    }
  }

  expect((await alice.rest('GET', '/items')).data).toEqual([kept]);
  expect(await app.database.query('select id from orders')).toEqual([]);
});

test('every wrong field is named at once', async () => {
  const { alice } = await startShop();
  const { data } = await alice.rest('POST', '/items', {
    name: '',
    expirationDate: 'x',
    orderUrl: 'y',
  });

  expect(Object.keys(data).sort()).toEqual(['expirationDate', 'name', 'orderUrl']);
});

test('a body that is no JSON object is a 400', async () => {
  const { alice } = await startShop();

  for (const body of ['', '{"name":', '[]', 'null', '"Milk"', new Uint8Array([0x7b, 0xff, 0x7d])]) {
    expect(await alice.rest('POST', '/items', body)).toMatchObject({
      status: 400,
      data: { body: expect.any(String) },
    });
  }
});

test('a wrong query parameter is named', async () => {
  const { alice } = await startShop();
  const cases = {
    '/items?limit=0': 'limit',
    '/items?limit=1001': 'limit',
    '/items?limit=ten': 'limit',
    '/items?after=nonsense': 'after',
    '/items?expiresBefore=soon': 'expiresBefore',
    '/items?search=%00': 'search',
    '/orders?status=LOST': 'status',
  };

  for (const [path, name] of Object.entries(cases)) {
    expect(await alice.rest('GET', path), path).toMatchObject({
      status: 400,
      data: { [name]: expect.any(String) },
    });
  }
});

test('an unknown path is a 404 and a wrong method a 405, both as JSend', async () => {
  const { alice } = await startShop();
  const patched = await alice.rest('PATCH', '/items', {});

  expect((await alice.rest('GET', '/things')).body).toMatchObject({ status: 'error', code: 404 });
  expect(patched.body).toMatchObject({ status: 'error', code: 405 });
  expect(patched.headers.get('allow')).toBe('GET, POST');
});

test('read-only fields in a body are ignored', async () => {
  const { alice, item } = await startShop();
  const claimed = { id: 'mine', userId: 'theirs', createdAt: PAST };
  const { status, data } = await alice.rest('POST', '/items', item(claimed));

  expect(status).toBe(201);
  for (const [field, value] of Object.entries(claimed)) expect(data[field]).not.toBe(value);
});

test('a missing order URL is named together with the other missing fields', async () => {
  const { alice, item } = await startShop();
  const addMany =
    'mutation ($inputs: [AddItemInput!]!) { addItems(inputs: $inputs) { __typename } }';

  const { data } = await alice.rest('POST', '/items', { quantity: 1 });
  const { errors } = await alice.graphql(addMany, { inputs: [item(), { name: 'Tea' }] });

  expect(Object.keys(data).sort()).toEqual(['expirationDate', 'name', 'orderUrl']);
  expect(Object.keys(errors[0].extensions.fields)).toEqual([
    'inputs.1.expirationDate',
    'inputs.1.orderUrl',
  ]);
});
