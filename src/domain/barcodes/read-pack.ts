import { daysInMonth } from '../dates/read-day.js';
import { isProblem, type Problem, quote } from '../problem.js';
import { type Element, SEPARATOR, splitBrackets, splitLink, splitRaw } from './elements.js';
import { expandUpcE, readGtin } from './gtin.js';

/** What a barcode says of a pack. */
export interface Pack {
  /** A GTIN-14. Null on a second barcode, which only adds to the first. */
  sku: string | null;
  expiresOn: string | null;
  lot: string | null;
  serial: string | null;
}

const MAX_CODE_LENGTH = 2000;
const MAX_TEXT_LENGTH = 20;
const YEARS_BACK = 49;

/** What a scanner may put in front, to say which kind of barcode it saw. */
const SYMBOLOGY = /^\][A-Za-z]\d/;
const EAN_8 = ']E4';
const EAN_WITH_ADD_ON = ']E3';
const GS1_SYMBOLOGIES = [']d2', ']C1', ']Q3', ']e0'];

/** What programs write for the separator, which has no glyph. */
const SEPARATOR_STAND_INS = /<GS>|␝/gi;
const PLAIN_CODE = /^(\d{8}|\d{12,14})$/;
/** A piece of fixed length: a GTIN, a date or a measure. */
const GS1_START = /^(0[0-2]|1[1-7]|3[1-6]\d\d)\d{6}/;
/** A date and a lot that are as long as an EAN-13 or a GTIN-14. */
const SECOND_BARCODE = /^1[57]\d\d(0[1-9]|1[0-2])[0-3]\d(10|21)\d{3,4}$/;
const GS1_TEXT = /^[\w!"%&'()*+,./:;<=>?-]+$/;

/** Each with the identifiers that give it. The first that the code has counts. */
const PARTS = {
  sku: { name: 'article number', identifiers: ['01', '02'] },
  expiresOn: { name: 'date', identifiers: ['17', '7003', '15'] },
  lot: { name: 'lot', identifiers: ['10'] },
  serial: { name: 'serial number', identifiers: ['21'] },
};

/** @param label Names the element in a message. */
type Reader = (element: Element, label: string) => string | Problem;

/** Reads a GS1 code, raw, in brackets or as a link, or a plain EAN or UPC. */
export function readPack(code: string, thisYear: number): Pack | Problem {
  const elements = split(code);
  if (isProblem(elements)) return elements;

  const read = (part: keyof Pack, reader: Reader): string | null | Problem =>
    readPart(elements, PARTS[part], reader);
  const parts = {
    sku: read('sku', readArticleNumber),
    expiresOn: read('expiresOn', (element, label) => readDay(element, label, thisYear)),
    lot: read('lot', readGs1Text),
    serial: read('serial', readGs1Text),
  };

  if (parts.sku === null && parts.expiresOn === null) {
    return { problem: 'The code has no article number (01) and no date. Look for another.' };
  }
  return Object.values(parts).find(isProblem) ?? (parts as Pack);
}

function split(code: string): Element[] | Problem {
  if (code.length > MAX_CODE_LENGTH) {
    return { problem: `Has ${code.length} characters. Use at most ${MAX_CODE_LENGTH}.` };
  }

  const symbology = SYMBOLOGY.exec(code.trim())?.[0] ?? '';
  const marked = code.trim().slice(symbology.length).replace(SEPARATOR_STAND_INS, SEPARATOR);
  const text = marked.slice(marked.startsWith(SEPARATOR) ? 1 : 0);
  const isGs1 =
    marked.includes(SEPARATOR) ||
    (symbology === '' && SECOND_BARCODE.test(text)) ||
    GS1_SYMBOLOGIES.includes(symbology);

  if (text === '') return { problem: 'Must not be blank.' };
  if (/^https?:\/\//i.test(text)) return splitLink(text);
  if (/^\(\d{2,4}\)/.test(text)) return splitBrackets(text);

  // Under the bars, the digits stand in groups.
  const digits = symbology === EAN_WITH_ADD_ON ? text.slice(0, 13) : text.replace(/[ -]/g, '');
  if (!isGs1 && PLAIN_CODE.test(digits)) {
    const gtin = readGtin((symbology === EAN_8 ? null : expandUpcE(digits)) ?? digits);
    return isProblem(gtin) ? gtin : [['01', gtin]];
  }

  if (isGs1 || GS1_START.test(text)) return splitRaw(text);
  return {
    problem: `${quote(text)} is not a GS1 code, nor an EAN or UPC, which has 8, 12, 13 or 14 digits.`,
  };
}

function readPart(
  elements: Element[],
  { name, identifiers }: (typeof PARTS)[keyof Pack],
  reader: Reader,
): string | null | Problem {
  const [element, ...others] = identifiers.flatMap((wanted) =>
    elements.filter(([identifier]) => identifier === wanted),
  );
  if (element === undefined) return null;

  const [identifier, data] = element;
  if (others.some((other) => other[0] === identifier && other[1] !== data)) {
    return { problem: `The code gives the ${name} (${identifier}) twice, and they differ.` };
  }
  return reader(element, `The ${name} (${identifier}), ${quote(data)},`);
}

function readArticleNumber([, data]: Element, label: string): string | Problem {
  return /^\d{14}$/.test(data) ? readGtin(data) : { problem: `${label} must have 14 digits.` };
}

/** Day 00 is the month's last. Of a time to the minute (7003), only the day is read. */
function readDay([identifier, data]: Element, label: string, thisYear: number): string | Problem {
  const shape = identifier === '7003' ? /^(\d\d)(\d\d)(\d\d)\d{4}$/ : /^(\d\d)(\d\d)(\d\d)$/;
  const [shortYear = 0, month = 0, day = 0] = shape.exec(data)?.slice(1).map(Number) ?? [];

  const firstYear = thisYear - YEARS_BACK;
  const year = firstYear + ((shortYear - (firstYear % 100) + 100) % 100);
  const lastDay = daysInMonth(year, month);

  if (month < 1 || month > 12 || day > lastDay) {
    return { problem: `${label} is not a real day, written as YYMMDD.` };
  }
  return new Date(Date.UTC(year, month - 1, day || lastDay)).toISOString().slice(0, 10);
}

function readGs1Text([, data]: Element, label: string): string | Problem {
  if (data.length > MAX_TEXT_LENGTH) {
    return {
      problem: `${label} has more than ${MAX_TEXT_LENGTH} characters. Set the scanner to send the separator GS (0x1D).`,
    };
  }
  return GS1_TEXT.test(data)
    ? data
    : { problem: `${label} is empty, or has a character that GS1 does not allow.` };
}
