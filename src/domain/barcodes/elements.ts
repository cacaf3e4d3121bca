import { type Problem, quote } from '../problem.js';

/** One piece of a GS1 code: its application identifier, and its data. */
export type Element = [identifier: string, data: string];

/** Ends a piece whose length is not fixed. */
export const SEPARATOR = '\x1d';

/** The pieces that need no separator: how they begin, and their length with the identifier. */
const FIXED_LENGTHS: [RegExp, number][] = [
  [/^00/, 20],
  [/^0[1-3]/, 16],
  [/^04/, 18],
  [/^1[1-9]/, 8],
  [/^20/, 4],
  [/^3[1-6]/, 10],
  [/^41/, 16],
];

/** Of the others, only the first two digits are looked at, which is enough to pass them over. */
const IDENTIFIER = /^(7003|\d\d)/;
const BRACKETS = /\((\d{2,4})\)/;
const LINK_PATH = /\/(?:01|gtin)\/\d{8}.*/;
/** Early Digital Links have these in place of the identifiers. */
const LINK_NAMES = new Map([
  ['gtin', '01'],
  ['lot', '10'],
  ['ser', '21'],
  ['exp', '17'],
]);

/** As a scanner gives it: `0109506000134352172703311012AB`. */
export function splitRaw(text: string): Element[] | Problem {
  const elements: Element[] = [];

  for (let rest of text.split(SEPARATOR)) {
    while (rest !== '') {
      const identifier = IDENTIFIER.exec(rest)?.[0];
      if (identifier === undefined) {
        return { problem: `${quote(rest)} does not begin with a GS1 identifier, such as 17.` };
      }

      const length = fixedLengthOf(rest) ?? rest.length;
      if (rest.length < length) return { problem: `The code is cut short, at ${quote(rest)}.` };

      elements.push([identifier, rest.slice(identifier.length, length)]);
      rest = rest.slice(length);
    }
  }
  return elements;
}

/** As it is printed under the bars: `(01)09506000134352 (17)270331`. */
export function splitBrackets(text: string): Element[] {
  const [, ...parts] = text.replaceAll(SEPARATOR, '').replaceAll(' ', '').split(BRACKETS);
  const elements: Element[] = [];

  for (const [identifier, data] of inPairs(parts)) {
    const length = fixedLengthOf(identifier) ?? 0;
    const last = elements.at(-1);

    // A lot or a serial number may have brackets of its own.
    const isText =
      last && /^(10|21)$/.test(last[0]) && data.length < (length - identifier.length) / 2;
    if (isText) last[1] += `(${identifier})${data}`;
    else elements.push([identifier, data]);
  }
  return elements;
}

/** A Digital Link: `https://example.com/01/09506000134352/10/12AB?17=270331`. */
export function splitLink(text: string): Element[] | Problem {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const path = LINK_PATH.exec(url?.pathname ?? '')?.[0];

  if (url === undefined || path === undefined) {
    return { problem: 'This is a link with no /01/ and article number in it. Look for a barcode.' };
  }

  try {
    const steps = path.split('/').filter(Boolean).map(decodeURIComponent);
    // A plus sign may be part of a lot, and a semicolon may stand between two pieces.
    const query = new URLSearchParams(url.search.replaceAll('+', '%2B').replaceAll(';', '&'));

    return [...inPairs(steps), ...query].map(([name, data]) => {
      const identifier = LINK_NAMES.get(name) ?? name;
      const isShortGtin = identifier === '01' && /^(\d{8}|\d{12,13})$/.test(data);

      return [identifier, isShortGtin ? data.padStart(14, '0') : data];
    });
  } catch {
    return { problem: 'The link has a broken percent-escape.' };
  }
}

function fixedLengthOf(piece: string): number | undefined {
  return FIXED_LENGTHS.find(([start]) => start.test(piece))?.[1];
}

function inPairs(parts: string[]): Element[] {
  return parts.flatMap((part, index): Element[] =>
    index % 2 === 0 ? [[part, parts[index + 1] ?? '']] : [],
  );
}
