import type {
  Destination,
  DestinationDetails,
  DestinationKind,
  WhenUnsure,
} from '../../domain/destinations/destination.js';
import { readMailAddress } from '../../domain/destinations/mail-address.js';
import { InvalidInput } from '../../domain/errors.js';
import { isProblem, type Problem, quote, requireValid } from '../../domain/problem.js';
import { fold, readText } from '../../domain/text.js';
import type { Ports } from '../ports/ports.js';
import { readRequest, type RequestInput } from './request-input.js';

const MAX_NAME_LENGTH = 100;
const MAX_MAIL_TEXT_LENGTH = 2000;
const MAX_DAILY_LIMIT = 1_000_000;

/** An omitted field keeps its value, and null clears it. */
export interface DestinationInput extends RequestInput {
  name?: string | null;
  kind?: DestinationKind | null;
  email?: string | null;
  replyTo?: string | null;
  mailText?: string | null;
  whenUnsure?: WhenUnsure | null;
  needsApproval?: boolean | null;
  dailyLimit?: number | null;
  confirmsReceipt?: boolean | null;
}

type InputPorts = Pick<Ports, 'guard' | 'mailer'>;
type Reaching = Pick<DestinationDetails, 'email' | 'replyTo' | 'request' | 'wording' | 'preset'>;

const FIELDS_OF: Partial<Record<DestinationKind, (keyof DestinationInput)[]>> = {
  EMAIL: ['email', 'replyTo', 'mailText'],
  HTTP: ['url', 'headers', 'body', 'acceptedWhen', 'preset', 'presetInputs'],
};

const REACHES_NOBODY: Reaching = {
  email: null,
  replyTo: null,
  request: null,
  wording: { body: null, markup: 'none', mailText: null },
  preset: null,
};

/**
 * The one place where a destination's fields are checked.
 * @param others The owner's other destinations.
 */
export function readDestinationDetails(
  ports: InputPorts,
  input: DestinationInput,
  others: Destination[],
  current?: DestinationDetails,
): DestinationDetails {
  const given = <Field extends keyof DestinationInput & keyof DestinationDetails>(
    field: Field,
  ): DestinationInput[Field] | DestinationDetails[Field] | undefined =>
    input[field] === undefined ? current?.[field] : input[field];

  const { name, kind, dailyLimit } = requireValid({
    name: readName(given('name'), others),
    kind: readKind(input, current),
    dailyLimit: readDailyLimit(given('dailyLimit') ?? null),
  });
  refuseOtherKindsFields(input, kind);

  // Nothing of how it was reached survives a change of kind, least of all its secrets.
  const same = current?.kind === kind ? current : undefined;
  let reaching = REACHES_NOBODY;
  if (kind === 'EMAIL') reaching = { ...reaching, ...readMailing(ports, input, same) };
  if (kind === 'HTTP') reaching = { ...reaching, ...readRequest(ports, input, same) };

  return {
    name,
    kind,
    ...reaching,
    whenUnsure: given('whenUnsure') ?? 'ASK',
    needsApproval: given('needsApproval') ?? false,
    dailyLimit,
    confirmsReceipt:
      (input.confirmsReceipt === undefined ? same?.confirmsReceipt : input.confirmsReceipt) ??
      kind === 'LIST',
  };
}

/** People pick a destination by its name, so no two are alike. */
function readName(text: string | null | undefined, others: Destination[]): string | Problem {
  const name = readText(text, MAX_NAME_LENGTH);
  if (isProblem(name)) return name;
  if (/[\r\n]/.test(name)) return { problem: `${quote(name)} has a line break.` };

  const isTaken = others.some((other) => fold(other.name) === fold(name));
  return isTaken ? { problem: `You have a destination named ${quote(name)} already.` } : name;
}

function readKind(
  input: DestinationInput,
  current?: DestinationDetails,
): DestinationKind | Problem {
  const implied = (input.url && 'HTTP') || (input.email && 'EMAIL') || undefined;
  const kind = input.kind ?? (input.preset ? 'HTTP' : (current?.kind ?? implied));

  return kind ?? { problem: 'Is required: LIST, EMAIL, HTTP or NONE. Or give a preset.' };
}

function readDailyLimit(limit: number | null): number | null | Problem {
  if (limit === null || (limit >= 1 && limit <= MAX_DAILY_LIMIT)) return limit;
  return {
    problem: `${limit} is not from 1 to ${MAX_DAILY_LIMIT}. To hold all, use needsApproval.`,
  };
}

/** A field that would have no effect is a mistake, and its owner should know. */
function refuseOtherKindsFields(input: DestinationInput, kind: DestinationKind): void {
  const isSet = (value: unknown): boolean => Boolean(Array.isArray(value) ? value.length : value);

  const problems = Object.entries(FIELDS_OF).flatMap(([other, fields]) =>
    fields
      .filter((field) => other !== kind && isSet(input[field]))
      .map((field) => [field, `Is for the kind ${other}, and this one is ${kind}.`] as const),
  );
  if (problems.length > 0) throw new InvalidInput(Object.fromEntries(problems));
}

function readMailing(
  { mailer }: InputPorts,
  input: DestinationInput,
  current: DestinationDetails | undefined,
): Partial<Reaching> {
  const {
    email: to = current?.email ?? null,
    replyTo: answerTo = current?.replyTo,
    mailText: text = current?.wording.mailText,
  } = input;

  const readRecipient = (): string | Problem => {
    if (current?.email && to === current.email) return to;
    if (mailer === null) {
      return { problem: 'This server sends no mail. Its operator can set SMTP_URL.' };
    }

    const address = readMailAddress(to);
    const refusal = isProblem(address) ? undefined : mailer.refusal(address);
    return refusal === undefined ? address : { problem: refusal };
  };

  const { email, replyTo, mailText } = requireValid({
    email: readRecipient(),
    replyTo: answerTo?.trim() ? readMailAddress(answerTo) : null,
    mailText: text?.trim() ? readText(text, MAX_MAIL_TEXT_LENGTH) : null,
  });
  return { email, replyTo, wording: { ...REACHES_NOBODY.wording, mailText } };
}
