import { type Problem, quote } from '../problem.js';

const LENGTH = 14;
const SHORTEST = 8;

/** The seventh digit of a UPC-E says where its zeros were left out. */
const UPC_E_SHAPES: [RegExp, string][] = [
  [/^(?<maker>...)(?<item>...)(?<last>[0-2])$/, '$<maker>$<last>0000$<item>'],
  [/^(?<maker>....)(?<item>..)3$/, '$<maker>00000$<item>'],
  [/^(?<maker>.....)(?<item>.)4$/, '$<maker>00000$<item>'],
  [/^(?<maker>......)(?<item>[5-9])$/, '$<maker>0000$<item>'],
];

/** The GTIN-14 of digits that end in their check digit. */
export function readGtin(digits: string): string | Problem {
  const [given, expected] = [digits.slice(-1), checkDigitOf(digits.slice(0, -1))];
  if (given === expected) return digits.padStart(LENGTH, '0');

  return {
    problem: `The check digit of ${quote(digits)} is ${given}, and should be ${expected}. Scan or type it again.`,
  };
}

/** Null for an article number that is no GTIN. A spreadsheet may have dropped its leading zeros. */
export function gtinOf(sku: string | null): string | null {
  if (sku === null || sku.length < SHORTEST || sku.length > LENGTH || /\D/.test(sku)) return null;

  const gtin = readGtin(expandUpcE(sku) ?? sku);
  return typeof gtin === 'string' ? gtin : null;
}

/** The ways in which a GTIN-14 is written: with fewer leading zeros, or as a UPC-E. */
export function spellingsOf(gtin: string): string[] {
  const zeros = gtin.slice(0, LENGTH - SHORTEST).search(/[^0]|$/);
  const padded = Array.from({ length: zeros + 1 }, (_, dropped) => gtin.slice(dropped));

  const upcA = gtin.slice(2);
  const [maker, item, check] = [upcA.slice(0, 6), upcA.slice(6, 11), upcA.slice(11)];
  const upcE = [
    maker.slice(0, 3) + item.slice(2) + maker.charAt(3),
    `${maker.slice(0, 4)}${item.slice(3)}3`,
    `${maker.slice(0, 5)}${item.slice(4)}4`,
    maker + item.slice(4),
  ].map((body) => body + check);

  return [...padded, ...upcE.filter((short) => gtinOf(short) === gtin)];
}

/**
 * The UPC-A that eight digits stand for, if they are a UPC-E. Some are also an EAN-8, but one that
 * begins with 0 is a shop's own number, and much rarer.
 */
export function expandUpcE(digits: string): string | null {
  if (!/^0\d{7}$/.test(digits)) return null;

  const [short, check] = [digits.slice(0, -1), digits.slice(-1)];
  // Once a shape has fitted, the number is too long for the others.
  const body = UPC_E_SHAPES.reduce((number, [shape, long]) => number.replace(shape, long), short);

  return checkDigitOf(body) === check ? body + check : null;
}

/** From the right, the digits count three times and once, by turns. */
function checkDigitOf(body: string): string {
  const sum = [...body]
    .reverse()
    .reduce((total, digit, index) => total + Number(digit) * (index % 2 === 0 ? 3 : 1), 0);

  return String((10 - (sum % 10)) % 10);
}
