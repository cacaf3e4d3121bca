import { type Problem, quote } from '../problem.js';

const MAX_TEMPLATE_LENGTH = 10_000;
/** Each can stand for thousands of characters, in every order that is in flight. */
const MAX_PLACEHOLDERS = 50;

export const PLACEHOLDERS = [
  'id',
  'itemName',
  'quantity',
  'unit',
  'sku',
  'category',
  'location',
  'note',
  'expirationDate',
  'title',
  'message',
] as const;

type Placeholder = (typeof PLACEHOLDERS)[number];

export type Values = Record<Placeholder, string | number | null>;

const PLACEHOLDER = /\{\{([^{}]*)\}\}/g;
const ONLY_PLACEHOLDER = /^\{\{(\w+)\}\}$/;
/** In valid JSON: a string, with its colon if it is a key; or else space between tokens. */
const TOKEN = /("(?:[^"\\]|\\.)*")(\s*:)?|\s+/g;

/** Checks a JSON template, and returns it as it was written. */
export function readTemplate(text: string): string | Problem {
  if (text.length > MAX_TEMPLATE_LENGTH) {
    return { problem: `Has ${text.length} characters. Use at most ${MAX_TEMPLATE_LENGTH}.` };
  }
  if (!isJson(text)) {
    const example = '{"item": "{{itemName}}", "amount": "{{quantity}}"}';
    return { problem: `Is not JSON. Placeholders stand inside quotes, as in ${example}.` };
  }

  const contents: string[] = [];

  for (const [, literal, colon] of text.matchAll(TOKEN)) {
    const content = literal === undefined ? '' : (JSON.parse(literal) as string);
    if (colon && content.search(PLACEHOLDER) >= 0) {
      return { problem: `The key ${quote(content)} has a placeholder. Only a value may.` };
    }

    const unknown = findUnknownPlaceholder(content);
    if (unknown) return unknown;
    contents.push(content);
  }
  return checkPlaceholderCount(contents.join('\n')) ?? text;
}

export function checkPlaceholderCount(text: string): Problem | undefined {
  const count = [...text.matchAll(PLACEHOLDER)].length;

  if (count <= MAX_PLACEHOLDERS) return undefined;
  return { problem: `Has ${count} placeholders. Use at most ${MAX_PLACEHOLDERS}.` };
}

export function findUnknownPlaceholder(text: string): Problem | undefined {
  const [unknown] =
    [...text.matchAll(PLACEHOLDER)].find(([, name]) => !PLACEHOLDERS.includes(name as never)) ?? [];
  if (unknown === undefined) return undefined;

  return { problem: `${quote(unknown)} is not a placeholder. Use ${PLACEHOLDERS.join(', ')}.` };
}

/** Each string is parsed, filled and written again. Numbers are left alone, so a long id stays exact. */
export function fillTemplate(template: string, values: Values): string {
  return template.replace(TOKEN, (_, literal?: string, colon?: string) => {
    if (literal === undefined) return '';
    if (colon) return `${literal}:`;

    const text = JSON.parse(literal) as string;
    const only = ONLY_PLACEHOLDER.exec(text)?.[1] as Placeholder | undefined;
    return JSON.stringify(only ? values[only] : fill(text, values, String));
  });
}

export function fillPath(path: string, values: Values): string {
  // A server would take a name such as ".." for a step to another path.
  return fill(path, values, (value) => encodeURIComponent(value.replace(/^\.\.?$/, '_')));
}

function fill(text: string, values: Values, encode: (value: string) => string): string {
  return text.replace(PLACEHOLDER, (whole, name: Placeholder) =>
    PLACEHOLDERS.includes(name) ? encode(String(values[name] ?? '')) : whole,
  );
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return text.isWellFormed();
  } catch {
    return false;
  }
}
