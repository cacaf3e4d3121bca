import type { DestinationDetails } from '../../domain/destinations/destination.js';
import { findPreset } from '../../domain/destinations/presets.js';
import { InvalidInput } from '../../domain/errors.js';
import type { RequestInput } from './request-input.js';

/** An origin, and at most a path of short words, in which no key can hide. */
const PLAIN_URL = /^https?:\/\/[^/?#@]+(\/([a-z]{1,7}|v\d)?)*$/;

const WHY = "When a member changes the URL, method or body, the owner's secrets are not kept.";

/**
 * Reads a change by someone who is not the owner. If it changes what is asked of the service, the
 * stored secrets are dropped: they could otherwise be put to another use, or be sent back.
 */
export function readAsMember(
  read: (current: DestinationDetails) => DestinationDetails,
  current: DestinationDetails,
  input: RequestInput,
): DestinationDetails {
  const changed = read(current);
  const { request } = current;
  if (!request || !changed.request || useOf(changed) === useOf(current)) return changed;

  const isGiven = input.url !== undefined || Boolean(input.presetInputs?.length);
  const isSecret = request.credentials !== null || !PLAIN_URL.test(request.url);
  if (isSecret && !isGiven && changed.request.url === request.url) {
    throw new InvalidInput({ url: `Give it again. ${WHY}` });
  }

  try {
    return read({ ...current, request: { ...request, headers: [] }, preset: presetOf(current) });
  } catch (error) {
    if (!(error instanceof InvalidInput)) throw error;

    const problems = Object.entries(error.fields).map(([field, text]) => [field, `${text} ${WHY}`]);
    throw new InvalidInput(Object.fromEntries(problems) as Record<string, string>);
  }
}

function useOf({ request, wording }: DestinationDetails): string {
  return JSON.stringify([request?.url, request?.method, wording.body]);
}

/** Without its secret inputs. Without its address it has none, so that no default takes that place. */
function presetOf({ preset }: DestinationDetails): DestinationDetails['preset'] {
  if (preset === null) return null;

  const { id, inputs } = preset;
  const secrets = findPreset(id)?.inputs.filter(({ isSecret }) => isSecret);
  const kept = Object.entries(inputs).filter(
    ([name]) => !secrets?.some((one) => one.name === name),
  );

  return { id, inputs: !inputs.url || PLAIN_URL.test(inputs.url) ? Object.fromEntries(kept) : {} };
}
