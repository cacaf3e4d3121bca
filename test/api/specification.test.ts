import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expiredAt, isExpired } from '../../src/domain/expiry.js';
import { toOrderAfter, toOrderAt } from '../../src/domain/order-ahead.js';
import { satisfies, type Specification } from '../../src/domain/specification.js';
import { fold } from '../../src/domain/text.js';
import { DAY } from '../../src/domain/time.js';
import { FUTURE, startShop } from '../support/app.js';

const NAMES = ['Milk', 'milk 3%', 'a_b', 'axb', 'Молоко', 'Jalapeño', "it's", 'back\\slash'];
const CATEGORIES = [null, 'Dairy', 'dairy', '%'];
const near = (offset: number) => new Date(Date.parse(FUTURE) + offset);

const { rule } = fc.letrec<{ rule: Specification }>((tie) => ({
  rule: fc.oneof(
    { maxDepth: 4 },
    fc.integer({ min: -3, max: 3 }).map((offset) => expiredAt(near(offset))),
    fc.integer({ min: -3, max: 3 }).map((offset) => toOrderAt(near(offset - DAY))),
    fc.integer({ min: -3, max: 3 }).map((offset) => toOrderAfter(near(offset - DAY))),
    fc.record({
      field: fc.constant('expirationDate'),
      operator: fc.constantFrom('<', '<=', '>'),
      value: fc.integer({ min: -3, max: 3 }).map(near),
    }),
    fc.record({
      field: fc.constant('foldedName'),
      operator: fc.constantFrom('=', 'contains'),
      value: fc.constantFrom(...NAMES.map(fold), '', '%', '_', '\\', "'", 'ко'),
    }),
    fc.record({
      field: fc.constantFrom('category', 'location'),
      operator: fc.constant('='),
      value: fc.constantFrom(...CATEGORIES),
    }),
    fc.record({
      field: fc.constant('foldedLabels'),
      operator: fc.constant('contains'),
      value: fc.constantFrom('', '%', 'dairy'),
    }),
    fc.record({ and: fc.array(tie('rule'), { maxLength: 3 }) }),
    fc.record({ or: fc.array(tie('rule'), { maxLength: 3 }) }),
    fc.record({ not: tie('rule') }),
  ),
}));

test('an item is expired at its very moment, and not a millisecond before', () => {
  const item = { foldedName: 'milk', category: null, expirationDate: near(0), orderAt: null };

  expect([-1, 0, 1].map((offset) => isExpired(item, near(offset)))).toEqual([false, true, true]);
});

test('a specification picks the same items in memory and in SQL', async () => {
  const { app, alice, item } = await startShop();
  await alice.addItems(
    NAMES.flatMap((name) =>
      CATEGORIES.flatMap((category) =>
        [-2, -1, 0, 1, 2].map((offset) =>
          item({
            name,
            category,
            location: category,
            expirationDate: near(offset),
            orderDaysBefore: category === null ? null : 1,
          }),
        ),
      ),
    ),
  );

  const items = (await alice.rest('GET', '/items')).data.map((it) => ({
    ...it,
    foldedName: fold(it.name),
    foldedLabels: it.location && fold(it.location),
    expirationDate: new Date(it.expirationDate),
    orderAt: it.orderDaysBefore && new Date(Date.parse(it.expirationDate) - DAY),
  }));
  const query = {
    sort: { field: 'expirationDate', descending: false },
    after: null,
    limit: 1000,
  } as const;

  await fc.assert(
    fc.asyncProperty(rule, async (where) => {
      const found = await app.ports.store.items.list(items[0].userId, { ...query, where });
      const expected = items.filter((it) => satisfies(it, where));

      expect(found.map(({ id }) => id)).toEqual(expected.map(({ id }) => id));
    }),
    { seed: 2041, numRuns: 300 },
  );
});
