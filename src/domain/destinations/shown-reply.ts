import type { Target } from '../target.js';
import { type Header, pathOf } from './http-request.js';

const MAX_REPLY_LENGTH = 500;
/** More than is shown, so that a secret is found whole before the text is cut. */
const MAX_READ_LENGTH = 8000;
/** Any run of this many characters of a secret is hidden, since a supplier may quote only a part. */
const RUN = 8;
const SHORTEST_SECRET = 4;
const HIDDEN = '[hidden]';
/** A token may be escaped more than once, as in a URL within JSON. */
const ESCAPE_DEPTH = 3;

const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
/** Words of a URL or a header that are not secret, and that a reply may well use. */
const PLAIN_WORD = /^(true|false|bearer|basic|token)$/i;

/** The start of a reply, as one line of plain text with no secret in it. Null if it has no text. */
export function shownReply(body: string, secrets: string[]): string | null {
  const read = unescaped(body.slice(0, MAX_READ_LENGTH)).replace(/[\p{Cf}\0]/gu, '');
  const hidden = hide(read, secrets.flatMap(formsOf));
  // What is left of a secret at the cut may be too short to be known, and end in half an escape.
  const text = body.length > MAX_READ_LENGTH ? hidden.slice(0, -2 * RUN) : hidden;

  const shown = text.replace(/[\s\p{Cc}]+/gu, ' ').trim();
  const cut = shown.length > MAX_REPLY_LENGTH ? `${shown.slice(0, MAX_REPLY_LENGTH - 1)}…` : shown;
  return cut.toWellFormed() || null;
}

/** Whatever in a request may be a secret, whole and in its parts. */
export function secretsOf({ url, credentials }: Target, headers: Header[]): string[] {
  const address = pathOf(url).replace(/\{\{\w+\}\}/g, '');
  const [path = '', ...query] = address.split(/[?&]/);
  const values = headers.map(({ value }) => value);

  const logins = values.flatMap((value) => /^basic +(\S+)$/i.exec(value)?.[1] ?? []);
  const passwords = [
    ...(credentials === null ? [] : [credentials]),
    ...logins.map((login) => Buffer.from(login, 'base64').toString()),
  ];

  return [
    address,
    ...path.split('/').filter((step) => !/^[a-z]{1,7}$/.test(step)),
    ...query.map((pair) => pair.replace(/^[^=]*=/, '')),
    ...[...values, ...passwords].flatMap((value) => [
      value.replace(/^(bearer|basic|token) +/i, ''),
      ...value.split(/[ :;,=]/),
    ]),
  ].filter((secret) => !PLAIN_WORD.test(secret));
}

function hide(text: string, forms: string[]): string {
  const folded = lowerCase(text);
  const isHidden = new Uint8Array(text.length);
  const runs = new Set<string>();

  for (const form of new Set(forms.map(lowerCase))) {
    for (let at = 0; at + RUN <= form.length; at += 1) runs.add(form.slice(at, at + RUN));
    if (form.length >= RUN || form.length < SHORTEST_SECRET) continue;

    for (let at = folded.indexOf(form); at >= 0; at = folded.indexOf(form, at + 1)) {
      isHidden.fill(1, at, at + form.length);
    }
  }
  for (let at = 0; at + RUN <= text.length; at += 1) {
    if (runs.has(folded.slice(at, at + RUN))) isHidden.fill(1, at, at + RUN);
  }

  return text.replace(/./gs, (character, at: number) => {
    if (!isHidden[at]) return character;
    return isHidden[at - 1] ? '' : HIDDEN;
  });
}

/** Base64 has three forms, by where in a longer text the secret begins. */
function formsOf(secret: string): string[] {
  if (secret.length < SHORTEST_SECRET) return [];
  const plain = unescaped(secret);

  const encoded = [...new Set([secret, plain])].flatMap((text) => {
    const bytes = Buffer.from(text);
    const base64 = [0, 1, 2].map((skipped) => bytes.subarray(skipped).toString('base64'));

    return [
      bytes.toString('hex'),
      ...base64.map((form) => form.replace(/=+$/, '')),
      ...base64.map((form) => form.replaceAll('+', '-').replaceAll('/', '_')),
    ];
  });
  return [secret, plain, plain.replaceAll(' ', '+'), plain.replaceAll('+', ' '), ...encoded];
}

/** Undoes the escapes of JSON, HTML and URLs, behind which a secret would go unnoticed. */
function unescaped(escaped: string): string {
  const fromHex = (_: string, hex: string): string => String.fromCharCode(Number.parseInt(hex, 16));
  let text = escaped;

  for (let depth = 0; depth < ESCAPE_DEPTH; depth += 1) {
    text = text
      .replace(/\\u([0-9a-f]{4})/gi, fromHex)
      .replace(/\\([/"'\\])/g, '$1')
      .replace(/&#x([0-9a-f]{1,4});/gi, fromHex)
      .replace(/&#(\d{1,4});/g, (_, code: string) => String.fromCharCode(Number(code)))
      .replace(/&(amp|lt|gt|quot|apos);/g, (_, name: string) => ENTITIES[name] ?? '')
      .replace(/(%[0-9a-f]{2})+/gi, (run) =>
        Buffer.from(run.replaceAll('%', ''), 'hex').toString(),
      );
  }
  return text;
}

/** Only ASCII, so that every character keeps its place. */
function lowerCase(text: string): string {
  return text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());
}
