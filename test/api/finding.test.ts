import { expect, test } from 'vitest';
import { startShop } from '../support/app.js';
import type { Client } from '../support/client.js';

async function names(client: Client, where?: object, orderBy = 'NAME_ASC') {
  const query =
    'query ($where: ItemFilter, $orderBy: ItemOrder) { items(where: $where, orderBy: $orderBy) { nodes { name } } }';
  return (await client.ask(query, { where, orderBy })).nodes.map(({ name }) => name);
}

async function oneByOne(client: Client, orderBy: string, after?: string): Promise<string[]> {
  const { nodes, pageInfo } = await client.ask(
    `query ($after: String) { items(first: 1, after: $after, orderBy: ${orderBy}) { nodes { name } pageInfo { hasNextPage endCursor } } }`,
    { after },
  );
  return [
    nodes[0].name,
    ...(pageInfo.hasNextPage ? await oneByOne(client, orderBy, pageInfo.endCursor) : []),
  ];
}

test('search ignores case and accents in every script, and % and _ are plain text', async () => {
  const { alice, item } = await startShop();
  const found = {
    молоко: 'Молоко',
    jalapeno: 'Jalapeño',
    'CRÈME F': 'Creme fraîche',
    'cafe\u0301': 'CAFÉ',
    γιαουρτι: 'ΓΙΑΟΎΡΤΙ',
    ΧΥΜΟΣ: 'χυμός',
    weissbier: 'Weißbier',
    smor: 'Smør',
    maslo: 'Masło',
    'pho bo': 'Phở bò',
    incir: 'İncir',
    salgam: 'Şalgam',
    ежик: 'Ёжик',
    牛乳: '北海道牛乳',
    우유: '바나나우유',
    '%': 'Cream 30%',
    _: 'a_b',
    '\\': 'a\\b',
  };
  await alice.addItems(Object.values(found).map((name) => item({ name })));

  for (const [search, name] of Object.entries(found)) {
    expect(await names(alice, { search }), search).toEqual([name]);
  }
  expect((await alice.rest('GET', '/items?search=МОЛОКО')).data).toMatchObject([
    { name: 'Молоко' },
  ]);
});

test('filters combine with and, or and not', async () => {
  const { alice, item } = await startShop();
  await alice.addItems([
    item({ name: 'Milk', category: 'Dairy', expirationDate: '2041-04-09' }),
    item({ name: 'Oat milk', category: null, expirationDate: '2041-04-10' }),
    item({ name: 'Cheese', category: 'Dairy', expirationDate: '2041-04-11' }),
  ]);
  const cases: [object, string[]][] = [
    [{ name: 'milk' }, ['Milk']],
    [{ category: 'Dairy', search: 'milk' }, ['Milk']],
    [{ category: null }, ['Oat milk']],
    [{ not: { category: 'Dairy' } }, ['Oat milk']],
    [{ expiresBefore: '2041-04-10' }, ['Milk']],
    [{ expiresAfter: '2041-04-10' }, ['Cheese']],
    [{ expiresBefore: '2041-04' }, []],
    [{ expiresBefore: '2041-05', search: 'milk' }, ['Milk', 'Oat milk']],
    [{ and: [{ expiresAfter: '2041-04-09' }, { expiresBefore: '2041-04-11' }] }, ['Oat milk']],
    [{ or: [{ name: 'cheese' }, { category: null }] }, ['Cheese', 'Oat milk']],
    [{ or: [] }, []],
  ];

  for (const [where, expected] of cases) {
    expect(await names(alice, where), JSON.stringify(where)).toEqual(expected);
  }
  expect(
    (await alice.rest('GET', '/items?category=Dairy&expiresBefore=2041-04-11')).data,
  ).toMatchObject([{ name: 'Milk' }]);
});

test('each order of sorting pages through without a gap or a repeat', async () => {
  const { app, alice, item } = await startShop();
  for (const [name, day] of [
    ['éclair', 2],
    ['Zest', 1],
    ['apple pie', 4],
    ['Egg', 3],
  ]) {
    await alice.addItem(item({ name, expirationDate: `2041-04-0${day}` }));
    app.jumpTo(app.in(1000));
  }
  const ascending = {
    NAME: ['apple pie', 'éclair', 'Egg', 'Zest'],
    EXPIRATION_DATE: ['Zest', 'éclair', 'Egg', 'apple pie'],
    CREATED_AT: ['éclair', 'Zest', 'apple pie', 'Egg'],
  };

  for (const [field, expected] of Object.entries(ascending)) {
    expect(await oneByOne(alice, `${field}_ASC`)).toEqual(expected);
    expect(await oneByOne(alice, `${field}_DESC`)).toEqual(expected.toReversed());
  }
});

test('categories are counted, and renaming one moves its items and no date', async () => {
  const { alice, item } = await startShop();
  const categories = () => alice.ask('{ categories { name count } }');
  await alice.addItems(
    ['Diary', 'Diary', 'Dairy', 'bread', null].map((category) =>
      item({ category, expirationDate: '2041-04-10' }),
    ),
  );

  expect(await categories()).toEqual([
    { name: 'bread', count: 1 },
    { name: 'Dairy', count: 1 },
    { name: 'Diary', count: 2 },
  ]);
  expect(
    await alice.ask('mutation { renameCategory(from: "Diary", to: "Dairy") { count } }'),
  ).toEqual({ count: 2 });
  expect(await categories()).toEqual([
    { name: 'bread', count: 1 },
    { name: 'Dairy', count: 3 },
  ]);
  expect((await alice.rest('GET', '/items')).data).toMatchObject(
    Array(5).fill({
      expiresOn: '2041-04-10',
      expirationDate: expect.stringMatching(/^2041-04-1[01]/),
    }),
  );
});

test('the forecast counts by weeks that begin today', async () => {
  const { alice, item } = await startShop({ now: '2030-01-01T12:00:00Z' });
  await alice.addItems(
    ['01-01', '01-07', '01-08', '01-15'].map((day) => item({ expirationDate: `2030-${day}` })),
  );

  expect(await alice.ask('{ expiryForecast(weeks: 2) { firstDay lastDay count } }')).toEqual([
    { firstDay: '2030-01-01', lastDay: '2030-01-07', count: 2 },
    { firstDay: '2030-01-08', lastDay: '2030-01-14', count: 1 },
  ]);
});

test('words are found in any order, in the name, sku, lot and location', async () => {
  const { alice, item } = await startShop();
  await alice.addItems([
    item({ name: 'Gloves, nitrile, blue', location: 'Shelf 10', sku: '4012345678901' }),
    item({ name: 'Gloves, latex', location: 'Kühlraum', lot: 'B-77' }),
    item({ name: 'Saline 0,9%', location: 'Shelf 2' }),
    item({ name: 'Tape', note: 'blue' }),
  ]);
  const cases: [object, string[]][] = [
    [{ words: 'gloves blue' }, ['Gloves, nitrile, blue']],
    [{ words: ' "BLUE", glov ' }, ['Gloves, nitrile, blue']],
    [{ words: '04012345678901' }, ['Gloves, nitrile, blue']],
    [{ words: 'kuhl b-77 gloves' }, ['Gloves, latex']],
    [{ words: '0,9% shelf' }, ['Saline 0,9%']],
    [{ words: 'gloves saline' }, []],
    [{ words: '()' }, []],
    [{ not: { words: 'shelf' } }, ['Gloves, latex', 'Tape']],
    [{ search: 'gloves blue' }, []],
    [{ location: 'Shelf 2' }, ['Saline 0,9%']],
    [{ location: null }, ['Tape']],
  ];

  for (const [where, expected] of cases) {
    expect(await names(alice, where), JSON.stringify(where)).toEqual(expected);
  }
  expect((await alice.rest('GET', '/items?words=blue+gloves')).data).toHaveLength(1);
  expect(await alice.ask('{ locations { name count } }')).toEqual(
    ['Kühlraum', 'Shelf 2', 'Shelf 10'].map((name) => ({ name, count: 1 })),
  );
});

test('names sort as people expect, page by page', async () => {
  const { alice, item } = await startShop();
  const sorted = [
    ...['9 V', '10 ml', 'box', 'Box 0', 'box 2', 'Box 2 b', 'Box 007', 'Box 10', 'Box 100'],
    ...[
      'Box 1001',
      'Box A',
      'éclair',
      'Éclair торт',
      'Egg 1.9',
      'Egg 1.10',
      'Zest',
      'γάλα',
      'Гречка',
      'Ґудзик',
    ],
    ...['Ёж', 'Ель', 'Єжа', 'Ирис', 'Імбир', 'Їжак', 'Йогурт', 'Кава 2', 'кава 10', 'Яйця', '牛乳'],
  ];
  await alice.addItems(sorted.toSorted().map((name) => item({ name })));

  expect(await oneByOne(alice, 'NATURAL_NAME_ASC')).toEqual(sorted);
  expect(await oneByOne(alice, 'NATURAL_NAME_DESC')).toEqual(sorted.toReversed());
});
