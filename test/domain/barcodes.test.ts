import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gtinOf, spellingsOf } from '../../src/domain/barcodes/gtin.js';
import { readPack } from '../../src/domain/barcodes/read-pack.js';

const GS = '\x1d';
const GTIN = '04012345678901';
const read = (code: string, year = 2026) => readPack(code, year);

test.each([
  `01${GTIN}17270331` + `10AB-17${GS}21X9`,
  `]d201${GTIN}21X9${GS}10AB-17${GS}17270331\r\n`,
  `]C101${GTIN}${GS}3103000250112601011727033110AB-17${GS}21X9${GS}`,
  `]Q301${GTIN}240PART${GS}7101234${GS}15260101${GS}17270300${GS}10AB-17${GS}21X9`,
  `${GS}01${GTIN}10AB-17<GS>21X9␝70032703311530`,
  `(01)${GTIN}(17)270331(10)AB-17(21)X9`,
  `(01) 0 4012345 67890 1 (17) 270331 (10) AB-17 (21) X9`,
  `21X9${GS}10AB-17${GS}01${GTIN}17270331`,
  `310300025001${GTIN}1727033110AB-17${GS}21X9`,
  `https://id.example/2026/01/p/01/${GTIN}/10/AB-17/21/X9?3103=000195;17=270331`,
  ` (01) ${GTIN} (21) X9 (15) 270300 (10) AB-17 `,
  `https://id.example/01/${GTIN}/10/AB-17/21/X9?17=270331`,
  `]Q1HTTPS://SHOP.EXAMPLE/p/01/${GTIN.slice(1)}/10/AB%2D17/21/X9/?utm=a&17=270331#top`,
  `https://id.example/gtin/${GTIN}/lot/AB-17/ser/X9?exp=270331`,
])('%j is the same pack', (code) => {
  expect(read(code)).toEqual({ sku: GTIN, expiresOn: '2027-03-31', lot: 'AB-17', serial: 'X9' });
});

test.each([
  ['4012345678901', GTIN],
  ['4 012345 678901', GTIN],
  [']E34012345678901' + '05', GTIN],
  ['14012345678908', '14012345678908'],
  ['036000291452', '00036000291452'],
  ['96385074', '00000096385074'],
  ['04252614', '00042100005264'],
  ['01234531', '00012300000451'],
  ['01234543', '00012340000053'],
  ['01234565', '00012345000065'],
  [']E401234565', '00000001234565'],
])('the plain code %s is %s', (code, sku) => {
  expect(read(code)).toEqual({ sku, expiresOn: null, lot: null, serial: null });
});

test('a second barcode gives its date and lot, and a lot may hold what looks like a date', () => {
  expect(read('1727033110L17280101')).toMatchObject({
    sku: null,
    expiresOn: '2027-03-31',
    lot: 'L17280101',
  });
  expect(read('17270331101237')).toMatchObject({ sku: null, lot: '1237' });
  expect(read(`(01)${GTIN}(10)AB(12)3`)).toMatchObject({ lot: 'AB(12)3' });
  expect(read(`https://id.example/01/${GTIN}?10=A+B`)).toMatchObject({ lot: 'A+B' });
});

test.each([
  ['280200', 2026, '2028-02-29'],
  ['761231', 2026, '2076-12-31'],
  ['770101', 2026, '1977-01-01'],
  ['100101', 2060, '2110-01-01'],
  ['110101', 2060, '2011-01-01'],
])('the date %s, read in %i, is %s', (date, year, expiresOn) => {
  expect(read(`01${GTIN}17${date}`, year)).toMatchObject({ expiresOn });
});

test.each([
  [' ', 'blank'],
  ['milk', '"milk" is not a GS1 code'],
  ['401234567', 'is not a GS1 code'],
  ['4012345678902', 'is 2, and should be 1'],
  ['(01)04012345678900', 'is 0, and should be 1'],
  ['(01)4012345678901', 'must have 14 digits'],
  [`01${GTIN}172703`, 'cut short, at "172703"'],
  [`01${GTIN}17271301`, '"271301", is not a real day'],
  [`01${GTIN}17270229`, 'not a real day'],
  [`(01)${GTIN}(17)27033`, 'not a real day'],
  [`(01)${GTIN}(17)270331(17)280331`, 'twice'],
  [`01${GTIN}21ABCDEFGH123410LOT17270331`, 'separator'],
  [`01${GTIN}10Ü`, 'character'],
  [`01${GTIN}LOT`, '"LOT" does not begin with a GS1 identifier'],
  ['(10)AB', 'no article number'],
  ['https://example.com/menu', 'link with no /01/'],
  [`https://id.example/01/${GTIN}/10/%E0`, 'percent'],
  ['1'.repeat(2001), 'at most 2000'],
])('a bad code is refused with its cause (%#)', (code, cause) => {
  expect(read(code)).toEqual({ problem: expect.stringContaining(cause) });
});

test('one wrong digit in an article number is always noticed', () => {
  fc.assert(
    fc.property(fc.nat(13), fc.integer({ min: 1, max: 9 }), (at, by) => {
      const wrong = [...GTIN].with(at, String((Number(GTIN[at]) + by) % 10)).join('');
      expect(read(`01${wrong}`)).toHaveProperty('problem');
    }),
    { seed: 2041 },
  );
});

test('a sku is a barcode however many of its leading zeros it has', () => {
  const skus = ['00036000291452', '036000291452', '36000291452', '36000291453', 'A-1', '17', null];
  expect(skus.map(gtinOf)).toEqual([...Array(3).fill('00036000291452'), ...Array(4).fill(null)]);
});

test.each(['04252614', '01234531', '01234543', '01234565', '96385074', '036000291452'])(
  '%s is among the spellings of its GTIN',
  (sku) => expect(spellingsOf(gtinOf(sku)!)).toContain(sku),
);
