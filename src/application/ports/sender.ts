import type { Reply } from '../../domain/retry-policy.js';

export interface Message {
  id: string;
  url: string;
  origin: string;
  credentials: string | null;
  body: string;
  /** It is signed once with each. */
  secrets: string[];
  sentAt: Date;
}

export interface Sending {
  /** Never rejects, and always settles within the order timeout. */
  reply: Promise<Reply>;
  /** Ends the attempt now. */
  interrupt(reason: string): void;
}

export interface Sender {
  /** Throws, with nothing sent, if no request can be made of the message. */
  send(message: Message): Sending;
}

export interface AddressGuard {
  /** Why nothing may be sent to this origin, if that is plain without looking its name up. */
  refusal(origin: string): string | undefined;
}

export interface SigningSecrets {
  /** The same for the same key and origin, and no help in guessing another origin's. */
  derive(signingKey: string, origin: string): string;
  generate(): string;
}
