import { isProblem, type Problem, quote } from '../problem.js';
import { readUrl, type Target } from '../target.js';
import type { ReplyRule } from './reply-rule.js';
import { checkPlaceholderCount, findUnknownPlaceholder } from './template.js';

const MAX_HEADERS = 20;
const MAX_HEADER_BYTES = 8000;
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]{1,100}$/;
const HEADER_VALUE = /^[ -~]+$/;

/** These would change how a request or its reply is framed, where it goes, or how it is signed. */
const RESERVED_HEADER =
  /^(host|connection|keep-alive|upgrade|expect|te|trailer|(transfer|content|accept)-encoding|content-length|proxy-.*|webhook-.*|idempotency-key)$/i;

export type HttpMethod = 'POST' | 'PUT';

export interface Header {
  name: string;
  value: string;
}

/** The URL, its credentials and the headers' values are secrets. */
export interface HttpRequest extends Target {
  method: HttpMethod;
  headers: Header[];
  acceptedWhen: ReplyRule | null;
}

/** No message repeats the URL. */
export function readUrlTemplate(text: string | null): Target | Problem {
  const target = readUrl(text);
  if (isProblem(target)) return target;

  const url = withPlaceholders(target.url);
  if (/[{}]/.test(target.origin) || withPlaceholders(target.credentials ?? '').includes('{{')) {
    return { problem: 'A placeholder may stand only in the path and the query.' };
  }
  return findUnknownPlaceholder(url) ?? checkPlaceholderCount(url) ?? { ...target, url };
}

/** The path and query of a request, which a URL parser has encoded in all but their placeholders. */
export function pathOf(url: string): string {
  const { pathname, search } = new URL(url);
  return withPlaceholders(pathname + search);
}

function withPlaceholders(url: string): string {
  return url.replace(/%7B%7B([^/?&]*?)%7D%7D/g, '{{$1}}');
}

/** @param stored Those that a header without a value may take its value from. */
export function readHeaders(
  given: readonly { name: string; value?: string | null }[],
  stored: Header[],
): Header[] | Problem {
  if (given.length > MAX_HEADERS) return { problem: `Give at most ${MAX_HEADERS} headers.` };
  const headers: Header[] = [];

  for (const header of given) {
    const name = header.name.trim();
    const isNamesake = (other: Header): boolean => other.name.toLowerCase() === name.toLowerCase();
    const value = header.value?.trim() ?? stored.find(isNamesake)?.value ?? '';

    // What is no name may be a whole line, with its token.
    if (!HEADER_NAME.test(name)) {
      return { problem: `Header ${headers.length + 1} needs a name such as X-Api-Key.` };
    }
    if (headers.some(isNamesake)) return { problem: `${quote(name)} is given twice.` };

    const problem = problemWith({ name, value });
    if (problem) return { problem: `${quote(name)} ${problem}` };
    headers.push({ name, value });
  }

  const bytes = headers.reduce((sum, { value }) => sum + value.length, 0);
  return bytes > MAX_HEADER_BYTES
    ? { problem: `The values may have ${MAX_HEADER_BYTES} characters in all.` }
    : headers;
}

function problemWith({ name, value }: Header): string | undefined {
  if (RESERVED_HEADER.test(name)) return 'is set by AutoStore, and cannot be changed.';
  if (value === '') return 'needs a value.';
  if (!HEADER_VALUE.test(value)) return 'has a line break, or a character that is not ASCII.';
  return /\{\{\w+\}\}/.test(value) ? 'has a placeholder, which a header cannot hold.' : undefined;
}
