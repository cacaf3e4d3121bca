import { addDays, dayOf, endOfDay } from '../dates/calendar.js';
import { type Target, targetOf } from '../target.js';
import { DAY, later, MINUTE } from '../time.js';
import type { HttpRequest } from './http-request.js';
import type { Markup } from './markup.js';
import { findPreset } from './presets.js';
import { secretsOf } from './shown-reply.js';

export type DestinationKind = 'LIST' | 'EMAIL' | 'HTTP' | 'NONE';
export type WhenUnsure = 'ASK' | 'RESEND';

/** For this long after a pause, a destination is sent one order at a time. */
export const CAUTION_TIME = MINUTE;
/** A run of 429s is over if nothing is tried for this long after its last pause. */
const QUIET_SPELL = DAY;
/** Milliseconds for which a mailed order waits for others, so that they go as one mail. */
export const MAIL_GATHER_TIME = 500;

const NAMES_GOODS = /\{\{(?!(id|title|message)\}\})/;

/** All that a destination adds to what an order says. An order that may have arrived keeps its own. */
export interface Wording {
  /** A JSON template. Null is the standard body. */
  body: string | null;
  markup: Markup;
  mailText: string | null;
}

/** What an owner decides about a destination. */
export interface DestinationDetails {
  name: string;
  kind: DestinationKind;
  email: string | null;
  replyTo: string | null;
  request: HttpRequest | null;
  wording: Wording;
  /** What the request and the wording were made from. */
  preset: { id: string; inputs: Record<string, string> } | null;
  whenUnsure: WhenUnsure;
  needsApproval: boolean;
  dailyLimit: number | null;
  confirmsReceipt: boolean;
}

/**
 * How a new order starts: sent at once, left for `admit` now or when its mail is gathered, held for
 * approval, or cancelled. It is stored, so that the statement that makes orders decides nothing.
 */
export type Intake = 'SEND' | 'ADMIT' | 'GATHER' | 'HOLD' | 'CANCEL';

// eslint-disable-next-line @typescript-eslint/no-empty-object-type, @typescript-eslint/no-unsafe-declaration-merging
export interface Destination extends DestinationDetails {}

/** A saved way to reach a supplier, a list or a person. */
// eslint-disable-next-line @typescript-eslint/no-unsafe-declaration-merging
export class Destination {
  id: string;
  userId: string;
  createdAt: Date;
  intake!: Intake;

  /** It has answered 429, and is sent nothing until then. */
  pausedUntil: Date | null = null;
  /** Since when it has given no other answer. */
  throttledSince: Date | null = null;
  /** The day that its limit counts in. It is stored, so that a change of zone does not move it. */
  dayStartedAt: Date | null = null;
  dayEndsAt: Date | null = null;

  constructor(
    identity: Pick<Destination, 'id' | 'userId' | 'createdAt'>,
    details: DestinationDetails,
  ) {
    this.id = identity.id;
    this.userId = identity.userId;
    this.createdAt = identity.createdAt;
    this.change(details);
  }

  change(details: DestinationDetails): void {
    if (details.request?.origin !== this.request?.origin) {
      this.pausedUntil = null;
      this.throttledSince = null;
    }

    Object.assign(this, details);
    this.intake = intakeOf(details);
  }

  target(): Target {
    return targetOf(this.id);
  }

  /** Who gets what is sent. A chat's webhook says so in its path, which is a secret. */
  supplier(): string {
    const isWebhook = findPreset(this.preset?.id)?.inputs.some(
      ({ name, isSecret }) => name === 'url' && isSecret,
    );
    const whom = this.request?.origin ?? this.email?.toLowerCase() ?? this.kind;

    return isWebhook ? `${whom} ${checksumOf(this.request?.url ?? '')}` : whom;
  }

  /** Whom an approval is for. A preset names its chat, topic or list in the body. */
  recipient(): string {
    return `${this.id} ${this.supplier()}${this.preset ? ` ${this.wording.body}` : ''}`;
  }

  /** Whether an order that may have arrived waits for its owner. A list cannot be in doubt. */
  asksWhenUnsure(): boolean {
    return this.whenUnsure === 'ASK' && (this.kind === 'HTTP' || this.kind === 'EMAIL');
  }

  /** Anywhere else, a reminder would read as a purchase. */
  takesNotices(): boolean {
    if (this.kind !== 'HTTP') return this.kind === 'EMAIL';

    const isMessage =
      findPreset(this.preset?.id)?.isMessaging === true || this.wording.body === null;
    return isMessage && !NAMES_GOODS.test(this.request?.url ?? '');
  }

  /** The path that a preset adds is no secret, and a refusal may well use its words. */
  secrets(): string[] {
    if (this.request === null) return [];

    const { url, headers } = this.request;
    const added = findPreset(this.preset?.id)?.url.replace('[[url]]', '');
    const own = added && url.endsWith(added) ? url.slice(0, -added.length) : url;
    return secretsOf({ ...this.request, url: own }, headers);
  }

  isPaused(now: Date): boolean {
    return this.pausedUntil !== null && now < this.pausedUntil;
  }

  /** When its present run of 429s began. Null if there is none. */
  throttlingStart(now: Date): Date | null {
    return this.isPaused(later(now, -QUIET_SPELL)) ? this.throttledSince : null;
  }

  isCautious(now: Date): boolean {
    return this.isPaused(later(now, -CAUTION_TIME));
  }

  /** When the day that its limit counts in began. Null once that day is over. */
  startOfDay(now: Date): Date | null {
    return this.dayEndsAt !== null && now < this.dayEndsAt ? this.dayStartedAt : null;
  }

  /** A new day never overlaps the last. Returns its start. */
  beginDay(timeZone: string, now: Date): Date {
    const { dayEndsAt } = this;
    const today = dayOf(now, timeZone);
    const midnight = later(endOfDay(addDays(today, -1), timeZone), 1);

    this.dayStartedAt = dayEndsAt !== null && dayEndsAt > midnight ? dayEndsAt : midnight;
    this.dayEndsAt = later(endOfDay(today, timeZone), 1);
    return this.dayStartedAt;
  }
}

function intakeOf({ kind, needsApproval, dailyLimit }: DestinationDetails): Intake {
  if (kind === 'NONE') return 'CANCEL';
  if (needsApproval) return 'HOLD';
  if (kind === 'EMAIL') return 'GATHER';
  return dailyLimit === null ? 'SEND' : 'ADMIT';
}

/** Tells two texts apart, and is too short to give either away. */
function checksumOf(text: string): number {
  return [...text].reduce((sum, letter) => (Math.imul(sum, 31) + letter.charCodeAt(0)) >>> 0, 0);
}
