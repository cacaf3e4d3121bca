import fc from 'fast-check';
import { expect, test } from 'vitest';
import { type Expiration, readExpiration } from '../../src/domain/dates/read-expiration.js';
import { replacementDate } from '../../src/domain/restocking.js';
import { DAY, HOUR, later } from '../../src/domain/time.js';

/** The dates of an item's replacements, when each order is accepted that long after expiry. */
function replacements(date: string, shelfLife: string, delays: number[], zone = 'UTC') {
  let expiration = readExpiration(date, zone) as Expiration;
  let firstExpiry: string | null = null;

  return delays.map((delay) => {
    const { expiresOn, expirationDate } = expiration;
    const old = { expiresOn, expirationDate: expirationDate.toISOString(), shelfLife, firstExpiry };

    ({ expiration, firstExpiry } = replacementDate(old, zone, later(expirationDate, delay)));
    return expiration.expiresOn ?? expiration.expirationDate.toISOString();
  });
}

test.each([
  ['2041-03-01', 'P1D', ['2041-03-02', '2041-03-03', '2041-03-04']],
  ['2041-03-01', 'P1W', ['2041-03-08', '2041-03-15']],
  ['2041-01-31', 'P1M', ['2041-02-28', '2041-03-31', '2041-04-30', '2041-05-31']],
  ['2041-01-30', 'P1M', ['2041-02-28', '2041-03-30']],
  ['2041-02-28', 'P1M', ['2041-03-28']],
  ['2041-03-15', 'P1M', ['2041-04-15']],
  ['2040-02-29', 'P1Y', ['2041-02-28', '2042-02-28', '2043-02-28', '2044-02-29']],
  ['2041-01-31', 'P1M1D', ['2041-03-01', '2041-04-02']],
  ['2041-01-31T08:15:00.250Z', 'P1M', ['2041-02-28T08:15:00.250Z', '2041-03-31T08:15:00.250Z']],
])('%s with %s keeps its rhythm', (date, shelfLife, expected) => {
  expect(replacements(date, shelfLife, Array(expected.length).fill(5))).toEqual(expected);
});

test("a time stays the same on the owner's clocks, even after a change that skips it", () => {
  expect(replacements('2041-03-29 02:30', 'P1D', [5, 5, 5], 'Europe/Berlin')).toEqual([
    '2041-03-30T01:30:00.000Z',
    '2041-03-31T01:30:00.000Z',
    '2041-04-01T00:30:00.000Z',
  ]);
});

test('after a change of zone, a time keeps its day of the month through February', () => {
  // It began at 08:00 in Berlin's summer, and its owner is now in UTC.
  const old = { expiresOn: null, shelfLife: 'P1M' };
  let last = {
    expirationDate: '2041-01-30T07:00:00.000Z',
    firstExpiry: '2040-09-30T06:00:00.000Z',
  };

  for (const expected of ['2041-02-28T07:00:00.000Z', '2041-03-30T07:00:00.000Z']) {
    const next = replacementDate({ ...old, ...last }, 'UTC', new Date(last.expirationDate));

    last = {
      expirationDate: next.expiration.expirationDate.toJSON(),
      firstExpiry: next.firstExpiry!,
    };
    expect(last.expirationDate).toBe(expected);
  }
});

test('an order that is more than a day late starts a new rhythm from its own day', () => {
  expect(replacements('2041-01-31', 'P1M', [23 * HOUR, DAY + 1, 5])).toEqual([
    '2041-02-28',
    '2041-04-02',
    '2041-05-02',
  ]);
});

test('a replacement is never due at birth', () => {
  const hours = (count: number) => fc.integer({ min: 0, max: count }).map((n) => n * HOUR);

  // The days around a change of the clocks, one of which has 23 hours.
  fc.assert(
    fc.property(hours(96), hours(30), fc.boolean(), (offset, delay, isDay) => {
      const text = later(new Date('2041-03-29'), offset).toISOString();
      const old = readExpiration(isDay ? text.slice(0, 10) : text, 'Europe/Berlin') as Expiration;
      const now = later(old.expirationDate, delay);
      const expirationDate = old.expirationDate.toISOString();

      const { expiration } = replacementDate(
        { ...old, expirationDate, shelfLife: 'P1D', firstExpiry: null },
        'Europe/Berlin',
        now,
      );
      expect(expiration.expirationDate.getTime()).toBeGreaterThan(now.getTime());
    }),
    { seed: 1, numRuns: 1000 },
  );
});
