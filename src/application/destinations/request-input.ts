import type { DestinationDetails } from '../../domain/destinations/destination.js';
import {
  type HttpMethod,
  readHeaders,
  readUrlTemplate,
} from '../../domain/destinations/http-request.js';
import { applyPreset, type Preset } from '../../domain/destinations/preset.js';
import { findPreset, PRESETS } from '../../domain/destinations/presets.js';
import { readReplyRule, type ReplyRuleInput } from '../../domain/destinations/reply-rule.js';
import { readTemplate } from '../../domain/destinations/template.js';
import { InvalidInput } from '../../domain/errors.js';
import { isProblem, type Problem, quote, requireValid } from '../../domain/problem.js';
import { readUrl, type Target } from '../../domain/target.js';
import type { Ports } from '../ports/ports.js';

export interface NameValue {
  name: string;
  /** Without it, the stored one is kept. */
  value?: string | null;
}

export interface RequestInput {
  url?: string | null;
  method?: HttpMethod | null;
  headers?: readonly NameValue[] | null;
  body?: string | null;
  acceptedWhen?: ReplyRuleInput | null;
  preset?: string | null;
  presetInputs?: readonly NameValue[] | null;
}

type Reaching = Pick<DestinationDetails, 'request' | 'wording' | 'preset'>;
type GuardPorts = Pick<Ports, 'guard'>;

/** Reads how an HTTP destination is reached. No stored secret is ever kept for a new origin. */
export function readRequest(
  ports: GuardPorts,
  input: RequestInput,
  current: Reaching | undefined,
): Reaching {
  const { preset: id = current?.preset?.id ?? null } = input;
  const preset = findPreset(id);
  const stored = current?.preset?.id === id ? current.preset.inputs : undefined;

  if (id !== null && preset === undefined) {
    const ids = PRESETS.map((each) => each.id).join(', ');
    throw new InvalidInput({ preset: `${quote(id)} is not a preset. Use one of ${ids}.` });
  }
  if (preset === undefined && input.presetInputs?.length) {
    throw new InvalidInput({ presetInputs: 'Are for a preset, and none is given.' });
  }

  const isFilled = preset !== undefined && (stored === undefined || input.presetInputs?.length);
  if (isFilled && input.url) {
    throw new InvalidInput({ url: 'With a preset, give the address as "url" in presetInputs.' });
  }

  const base = isFilled ? fromPreset(ports, preset, input.presetInputs ?? [], stored) : current;
  const read = readParts(ports, input, base);

  // With a body of its own, it is no longer known what the service will make of it.
  if (preset === undefined || read.wording.body !== base?.wording.body) return read;

  // The inputs are kept only as long as they describe the request.
  const isAsFilled = JSON.stringify(read.request) === JSON.stringify(base.request);
  const inputs = isAsFilled ? (base.preset?.inputs ?? {}) : {};
  return { ...read, wording: base.wording, preset: { id: preset.id, inputs } };
}

function readParts(ports: GuardPorts, input: RequestInput, base: Reaching | undefined): Reaching {
  const before = base?.request;
  const target =
    input.url === undefined && before ? before : readAllowedUrl(ports, input.url ?? null);
  const isSameOrigin = !isProblem(target) && target.origin === before?.origin;
  const kept = isSameOrigin ? before.headers : [];
  // Whatever the template, the same service reads a name in the same way.
  const markup = (isSameOrigin && base?.wording.markup) || 'none';

  const {
    method = before?.method,
    headers: givenHeaders = kept,
    body: template = base?.wording.body,
    acceptedWhen: rule = before?.acceptedWhen,
  } = input;

  const { url, headers, body, acceptedWhen } = requireValid({
    url: target,
    headers: readHeaders(givenHeaders ?? [], kept),
    body: template?.trim() ? readTemplate(template) : null,
    acceptedWhen: readReplyRule(rule ?? null),
  });
  const { origin, credentials } = url;

  return {
    request: { url: url.url, origin, credentials, method: method ?? 'POST', headers, acceptedWhen },
    wording: { body, markup, mailText: null },
    preset: null,
  };
}

function readAllowedUrl({ guard }: GuardPorts, text: string | null): Target | Problem {
  const target = readUrlTemplate(text);
  const refusal = isProblem(target) ? undefined : guard.refusal(target.origin);

  return refusal === undefined ? target : { problem: refusal };
}

function fromPreset(
  ports: GuardPorts,
  preset: Preset,
  given: readonly NameValue[],
  stored: Record<string, string> | undefined,
): Reaching {
  const inputs = mergeInputs(preset, given, stored);

  try {
    const { request, wording } = readParts(ports, applyPreset(preset, inputs), undefined);
    const markup = preset.markup;
    return { request, wording: { ...wording, markup }, preset: { id: preset.id, inputs } };
  } catch (error) {
    if (!(error instanceof InvalidInput) || 'presetInputs' in error.fields) throw error;
    throw new InvalidInput({ presetInputs: error.message });
  }
}

function mergeInputs(
  preset: Preset,
  given: readonly NameValue[],
  stored: Record<string, string> | undefined,
): Record<string, string> {
  const entries = given.flatMap(({ name, value }) =>
    typeof value === 'string' ? [[name, value.trim()] as const] : [],
  );
  const fresh = Object.fromEntries(entries);
  if (stored === undefined) return fresh;

  // Its URL was changed by hand, and a default must not quietly take that one's place.
  if (Object.keys(stored).length === 0 && !fresh.url) {
    throw new InvalidInput({ presetInputs: 'Give all of the inputs again, "url" included.' });
  }

  const originOf = (url: string | undefined): string | undefined => {
    const target = readUrl(url || preset.inputs.find(({ name }) => name === 'url')?.byDefault);
    return isProblem(target) ? undefined : target.origin;
  };
  const isSameOrigin = originOf(fresh.url ?? stored.url) === originOf(stored.url);

  const kept = Object.entries(stored).filter(
    ([name]) => isSameOrigin || !preset.inputs.some((each) => each.name === name && each.isSecret),
  );
  return { ...Object.fromEntries(kept), ...fresh };
}
