import fc from 'fast-check';
import { expect, test } from 'vitest';
import { StatusReader } from '../../src/infrastructure/sender/status-reader.js';

const DECOY = 'HTTP/1.1 200 OK';

const head = (status: fc.Arbitrary<number>) =>
  fc
    .record({
      status,
      version: fc.constantFrom('HTTP/1.1 ', 'HTTP/1.0 ', 'http/1.1  ', 'HTTP/2 '),
      reason: fc.constantFrom('', ' ', ' Words', 'Words', ' \xe9'),
      headers: fc.array(fc.constantFrom('A: b', 'A: \x00', ' folded', DECOY), { maxLength: 3 }),
      end: fc.constantFrom('\r\n', '\n'),
    })
    .map(({ status, version, reason, headers, end }) => ({
      status,
      text: [version + status + reason, ...headers, '', ''].join(end),
    }));

const packetSizes = fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1 });

/** The status that is found, and all that undici would be given. */
function readInPackets(text: string, sizes: number[]) {
  const reader = new StatusReader();

  for (let start = 0, n = 0; start < text.length; n += 1) {
    const end = start + sizes[n % sizes.length];
    const found = reader.read(Buffer.from(text.slice(start, end), 'latin1'));

    if (found) return [found.statusCode, found.bytes.toString('latin1') + text.slice(end)];
    start = end;
  }
}

const interims = fc
  .array(head(fc.integer({ min: 100, max: 199 })), { maxLength: 3 })
  .map((heads) => heads.map(({ text }) => text).join(''));

test('the final response is found and passed on whole, however the packets fall', () => {
  const final = head(fc.integer({ min: 200, max: 599 }));

  fc.assert(
    fc.property(interims, final, packetSizes, (before, { status, text }, sizes) => {
      expect(readInPackets(before + text + DECOY, sizes)).toEqual([status, text + DECOY]);
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test('a status line counts only where a response begins', () => {
  const junk = fc.constantFrom('x', 'x\r\n', '0\r\n\r\n', 'HTTP/1.1 20', 'HTTP/1.1 2000\r\n\r\n');

  fc.assert(
    fc.property(interims, junk, packetSizes, (before, start, sizes) => {
      const text = `${start}${DECOY}\r\n\r\n`;
      expect(readInPackets(before + text, sizes)).toEqual([null, text]);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  ['a byte-order mark', '\ufeffHTTP/1.1 200 OK\r\n\r\n'],
  ['doubled carriage returns', 'HTTP/1.1 100 Continue\r\r\n\r\r\nHTTP/1.1 200 OK\r\r\n\r\r\n'],
])('a status is found behind %s', (_, reply) => {
  expect(new StatusReader().read(Buffer.from(reply))).toMatchObject({ statusCode: 200 });
});
