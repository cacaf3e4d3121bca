import type { OpenIdProvider, Passwords, Tokens } from './credentials.js';
import type { AddressGuard, Mailer, Sender, SigningSecrets } from './sender.js';
import type { Spreadsheets } from './spreadsheets.js';
import type { Store } from './store.js';
import type { Clock, Monitor, Random } from './system.js';

/** The operator's settings that use cases obey. Durations are in milliseconds. */
export interface Policy {
  demo: boolean;
  defaultTimeZone: string;
  maxItemsPerUser: number;
  maxPendingOrdersPerUser: number;
  maxSubscriptionsPerUser: number;
  orderConcurrencyPerHost: number;
  orderRetryDelays: number[];
  orderRetention: number | null;
  sessionExpiration: number;
}

/** All that the application can be given. Each use case picks the few that it uses. */
export interface Ports {
  store: Store;
  clock: Clock;
  random: Random;
  monitor: Monitor;
  policy: Policy;
  passwords: Passwords;
  tokens: Tokens;
  openId: OpenIdProvider | null;
  guard: AddressGuard;
  sender: Sender;
  /** Null without `SMTP_URL`. */
  mailer: Mailer | null;
  signingSecrets: SigningSecrets;
  spreadsheets: Spreadsheets;
}
