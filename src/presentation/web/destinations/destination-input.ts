import { invalidField, invalidFields } from '../api/api-error.js';
import { readWholeNumber } from '../input/numbers.js';
import { type DestinationTexts, firstTexts, isKept, type Subject } from './destination-draft.js';
import type { DestinationInput, Preset } from './operations.js';

/** What the form sends. Of a destination that is edited, only what was changed. */
export function inputOf(subject: Subject, texts: DestinationTexts): DestinationInput {
  const input = wholeInput(subject, texts);
  const isNew = subject.original === undefined;
  const before: Record<string, unknown> = isNew ? {} : wholeInput(subject, firstTexts(subject));

  const changes: DestinationInput = Object.fromEntries(
    Object.entries(input).filter(
      ([field, value]) => JSON.stringify(value) !== JSON.stringify(before[field]),
    ),
  );
  if (subject.preset && changes.presetInputs) requireInputs(subject.preset, subject, texts);

  // Left out, they would be dropped in silence for a new origin, or by a member's change.
  // Sent, their values are asked for.
  const isSameRequest = (changes.url ?? changes.method ?? changes.body) === undefined;
  return isSameRequest ? changes : { ...changes, headers: input.headers };
}

/** The name under which the form shows a problem with one of a preset's inputs. */
export function fieldOfInput({ name }: { name: string }): string {
  return `input ${name}`;
}

function wholeInput(subject: Subject, texts: DestinationTexts): DestinationInput {
  const { name, whenUnsure, needsApproval, confirmsReceipt } = texts;
  const dailyLimit = readWholeNumber('dailyLimit', texts.dailyLimit);
  const rules = { whenUnsure, needsApproval, dailyLimit, confirmsReceipt };

  return { name, kind: subject.kind, ...rules, ...wayOf(subject, texts) };
}

function wayOf(subject: Subject, texts: DestinationTexts): DestinationInput {
  const { kind, preset, original } = subject;
  const { email, replyTo, mailText, url, method, headers, body } = texts;

  if (preset) return { preset: preset.id, presetInputs: presetInputsOf(preset, subject, texts) };
  if (kind === 'EMAIL') return { email, replyTo, mailText };
  if (kind !== 'HTTP') return {};

  return {
    url: original && url.trim() === '' ? undefined : url,
    method,
    headers: headers
      .filter(({ name, value }) => (name + value).trim() !== '')
      .map(({ name, value }) => ({ name, value: value.trim() || undefined })),
    body,
    acceptedWhen: ruleOf(texts),
  };
}

function presetInputsOf(
  preset: Preset,
  subject: Subject,
  texts: DestinationTexts,
): DestinationInput['presetInputs'] {
  return preset.inputs.flatMap((input) => {
    const typed = texts.inputs[input.name];
    const value = typed?.trim() ?? '';
    const staysAsItIs = value === '' && typed !== null && isKept(input, subject, texts);

    return staysAsItIs ? [] : [{ name: input.name, value }];
  });
}

/** The server would name them as a script does, and all in one message. */
function requireInputs(preset: Preset, subject: Subject, texts: DestinationTexts): void {
  const missing = preset.inputs.filter(
    (input) =>
      input.isRequired && !texts.inputs[input.name]?.trim() && !isKept(input, subject, texts),
  );
  if (missing.length === 0) return;

  const problem = `${preset.name} needs this.`;
  throw invalidFields(Object.fromEntries(missing.map((input) => [fieldOfInput(input), problem])));
}

function ruleOf({ statuses, pointer, equals }: DestinationTexts): DestinationInput['acceptedWhen'] {
  const codes = statuses.split(/[\s,;]+/).filter(Boolean);
  if (!codes.every((code) => /^\d{3}$/.test(code))) {
    throw invalidField('statuses', 'Give status codes, such as "200, 302".');
  }

  const rule = {
    statuses: codes.length > 0 ? codes.map(Number) : null,
    pointer: pointer.trim() || null,
    equals: equals.trim() || null,
  };
  return Object.values(rule).some(Boolean) ? rule : null;
}
