import fc from 'fast-check';
import { afterEach, describe, expect, test, vi } from 'vitest';

import type { DateOrder } from '../../src/domain/dates/date-spellings.js';
import { inspectDate, readExpiration } from '../../src/domain/dates/read-expiration.js';
import { dateCases } from '../support/date-cases.js';

function read(text: string, timeZone = 'UTC', dateOrder?: DateOrder): string {
  const result = readExpiration(text, timeZone, dateOrder);
  if ('problem' in result) return result.problem;

  return result.expiresOn ?? result.expirationDate.toISOString();
}

afterEach(() => vi.unstubAllEnvs());

describe.each(['UTC', 'Pacific/Kiritimati', 'America/Los_Angeles'])('on a server in %s', (zone) => {
  test.each(dateCases)('$text in $timeZone is read right', ({ text, timeZone, expiration }) => {
    vi.stubEnv('TZ', zone);

    expect(readExpiration(text, timeZone)).toEqual(
      expiration
        ? { ...expiration, expirationDate: new Date(expiration.expirationDate) }
        : { problem: expect.stringContaining(text) },
    );
  });
});

test.each([
  ...[
    '2041-4-10',
    '2041.04.10',
    '2041. 4. 10.',
    '20410410',
    '2041年4月10日',
    '２０４１－０４－１０',
  ],
  ...['10.4.41', '10. 4. 2041', '2041–04–10', '\u200e10\u00a0Apr\u00a02041', '2041-Apr-10'],
  ...['10-Apr-41', '10APR2041', '10th of April, 2041', 'Apr. 10 2041', 'Wednesday, April 10, 2041'],
  ...['10. April 2041', '10 avril 2041', '10 de abril de 2041', '10 апреля 2041 г.'],
  ...['Mittwoch, 10. April 2041', 'quarta-feira, 10 de abril de 2041', 'onsdag den 10. april 2041'],
  ...['10.04.2041 г.', '10 kwietnia 2041 r.', '10-avr.-41', '10.апр.41', 'Weds 10 Apr 2041'],
  ...['١٠.٠٤.٢٠٤١', '๑๐.๐๔.๒๐๔๑', 'Best before: 10 Apr 2041', 'Exp.2041-04-10', '10 Nisan 2041'],
])('%j is 10 April', (text) => {
  expect(read(text)).toBe('2041-04-10');
});

test.each([
  '2041/3',
  '3.2041',
  '03/41',
  'Mar-41',
  "March '41",
  'März 2041',
  'Mrz 41',
  '2041年3月',
  'EXP 03/2041',
  'мар 2041',
])('%j is good to the end of March', (text) => {
  expect(read(text)).toBe('2041-03-31');
});

test.each([
  '2041-04-10t12:00z',
  '2041-04-10 12:00:00 UTC',
  '2041-04-10 14:00:00+02',
  '2041-04-10 07:00:00 -0500',
  '2041-04-10T14:00:00,000',
  '20410410T120000Z',
  '10.04.2041, 14:00',
  '10.4.2041 14.00',
  '10.04.2041 02:00:00 p. m.',
  'April 10, 2041 at 2 pm',
  '10 Apr 2041 2:00:00\u202fPM',
  'Wed, 10 Apr 2041 12:00:00 GMT',
  'Wed Apr 10 2041 14:00:00 GMT+0200 (Central European Summer Time)',
  '2041-04-10T14:00+02:00[Europe/Berlin]',
])('%j is noon UTC for an owner in Berlin', (text) => {
  expect(read(text, 'Europe/Berlin')).toBe('2041-04-10T12:00:00.000Z');
});

test('12 AM is midnight and 12 PM is noon', () => {
  expect(read('8/27/2041 12:30 AM')).toBe('2041-08-27T00:30:00.000Z');
  expect(read('8/27/2041 12:30 PM')).toBe('2041-08-27T12:30:00.000Z');
});

test.each([
  ['04/05/2041', 'could be 2041-05-04 or 2041-04-05'],
  ['27-08-30', 'could be 2030-08-27 or 2027-08-30'],
  ['Mar-27', 'a month and a year, or a month and a day'],
  ['2041-02-29T10:00:00Z', 'not on the calendar'],
  ['2100-02-29', 'not on the calendar'],
  ['04.27.2041', 'not on the calendar'],
  ['1969-12-31T23:00:00Z', 'from 1970 to 9999'],
  ['Monday, April 10, 2041', 'weekday'],
  ['lundi 10 avril 2041', 'weekday'],
  ['2041-04-10 13:00 PM', 'no clock shows'],
  ['2041-04-10T14:00+25:00', 'no clock shows'],
  ['2041-04 14:00', 'no day'],
  ['2041-04-10 14:00 CST', 'Give an offset'],
  ['April 10, 2041 2:00 PM EDT', 'Give an offset'],
  ['2041', 'not a date'],
  ['2249215200', 'not a date'],
  ['51601', 'serial number'],
])('%j is refused: %s', (text, reason) => {
  expect(read(text)).toContain(reason);
});

test('a date order settles two readings, and is never overruled', () => {
  expect(read('04/05/2041', 'UTC', 'dmy')).toBe('2041-05-04');
  expect(read('04/05/2041', 'UTC', 'mdy')).toBe('2041-04-05');
  expect(read('2041-04-05', 'UTC', 'dmy')).toBe('2041-04-05');
  expect(read('8/27/2041', 'UTC', 'dmy')).toContain('when the day comes first');
});

test.each([
  ['27/08/2041', 'dmy'],
  ['8/27/41 2:00 PM', 'mdy'],
  ['04/05/2041', 'ambiguous'],
  ['04/04/2041', undefined],
  ['2041-04-05', undefined],
])('%j shows the order %s', (text, order) => {
  expect(inspectDate(text).order).toBe(order);
});

test('a refusal shortens the value and leaves out credentials', () => {
  expect(read('x'.repeat(100_000)).length).toBeLessThan(200);
  expect(read('https://shop:secret@example.com/')).toContain('"https://example.com/"');
});

test('any text is refused, or read as an instant that reads back the same', () => {
  const pieces = fc.constantFrom(...'1970 9999 01 12 31 - / . T 23:59 +14:00 -12 Z dec'.split(' '));

  fc.assert(
    fc.property(fc.oneof(fc.string(), fc.string({ unit: pieces })), (text) => {
      const result = readExpiration(text, 'Pacific/Honolulu');
      if ('problem' in result) return;

      const written = result.expirationDate.toISOString();
      expect(read(written)).toBe(written);
    }),
    { numRuns: 2000, examples: [['1970-01-01T00:00:00+14:00'], ['9999-12-31 23:59']] },
  );
});
