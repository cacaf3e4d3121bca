import { isIP } from 'node:net';
import { resolve } from 'node:path';
import type { Policy } from './application/ports/ports.js';
import { SetupError } from './domain/errors.js';
import { quote } from './domain/problem.js';
import type { OpenIdSettings } from './infrastructure/auth/openid.js';
import type { LogLevel } from './infrastructure/logger.js';
import type { AddressPolicy } from './infrastructure/sender/address-rules.js';
import type { MailSettings } from './infrastructure/sender/smtp-mailer.js';
import * as is from './infrastructure/settings/readers.js';
import type { ServeFlags } from './presentation/cli/runtime.js';
import type { HttpSettings } from './presentation/server/http-server.js';

const DEFAULT_RETRY_DELAYS = '5s,1m,5m,30m,2h,5h,10h,14h,20h,24h';
/** However few items an owner may have, a slow supplier does not soon get their saves refused. */
const LEAST_DEFAULT_PENDING_ORDERS = 1000;
const LOG_LEVELS = ['fatal', 'error', 'warn', 'info', 'debug', 'trace', 'silent'] as const;

export interface Config {
  dataDir: string;
  databaseUrl: string | null;
  databasePoolSize: number;
  jwtSecret: string | null;
  jwtExpiration: number;
  orderTimeout: number;
  logLevel: LogLevel;
  policy: Policy;
  addresses: AddressPolicy;
  openId: OpenIdSettings | null;
  mail: MailSettings | null;
  http: HttpSettings;
}

type Environment = Record<string, string | undefined>;

/** @throws SetupError naming the first setting that is wrong. An empty one counts as unset. */
export function readConfig(env: Environment, flags: ServeFlags = {}): Config {
  const { optional, setting } = settingsIn(env);
  const demo = flags.demo ?? false;
  const allowed = optional('ORDER_ALLOW_NETWORKS', is.listOf(is.allowEntry)) ?? [];
  const maxItemsPerUser = setting('MAX_ITEMS_PER_USER', is.wholeNumber(1, 1e9), '250000');

  return {
    dataDir: resolve(setting('DATA_DIR', is.anyText, './data')),
    databaseUrl: optional('DATABASE_URL', is.databaseUrl),
    databasePoolSize: setting('DATABASE_POOL_SIZE', is.wholeNumber(2, 500), '10'),
    jwtSecret: optional('JWT_SECRET', is.secret(32)),
    jwtExpiration: setting('JWT_EXPIRATION', is.duration('1s', '3650d'), '1h'),
    orderTimeout: setting('ORDER_TIMEOUT', is.duration('10ms', '1h'), '15s'),
    logLevel: setting('LOG_LEVEL', is.oneOf(...LOG_LEVELS), 'info'),
    policy: {
      demo,
      defaultTimeZone: setting('DEFAULT_TIME_ZONE', is.timeZone, 'UTC'),
      maxItemsPerUser,
      maxPendingOrdersPerUser:
        optional('MAX_PENDING_ORDERS_PER_USER', is.wholeNumber(1, 1e9)) ??
        Math.max(maxItemsPerUser, LEAST_DEFAULT_PENDING_ORDERS),
      maxSubscriptionsPerUser: setting('MAX_SUBSCRIPTIONS_PER_USER', is.wholeNumber(1, 1e5), '100'),
      orderConcurrencyPerHost: setting('ORDER_CONCURRENCY_PER_HOST', is.wholeNumber(1, 512), '16'),
      orderRetryDelays: setting(
        'ORDER_RETRY_DELAYS',
        is.listOf(is.duration('0s', '30d')),
        DEFAULT_RETRY_DELAYS,
      ),
      orderRetention: optional('ORDER_RETENTION', is.duration('1d', '18000d')),
      sessionExpiration: setting('SESSION_EXPIRATION', is.duration('5m', '3650d'), '30d'),
    },
    addresses: {
      allowLocal: demo,
      networks: allowed.flatMap((entry) => ('network' in entry ? [entry.network] : [])),
      hostNames: allowed.flatMap((entry) => ('hostName' in entry ? [entry.hostName] : [])),
    },
    openId: readOpenId(env),
    mail: readMail(env),
    http: {
      demo,
      host: setting('HOST', is.host, '127.0.0.1'),
      port: setting('PORT', is.wholeNumber(0, 65_535), '50080'),
      rateLimit: setting('RATE_LIMIT', is.wholeNumber(0, 1e9), '6000'),
      corsOrigins: optional('CORS_ORIGINS', is.listOf(is.origin)) ?? [],
      trustProxy: setting('TRUST_PROXY', is.proxies, 'false'),
      publicUrl: optional('PUBLIC_URL', is.webUrl),
      metricsToken: optional('METRICS_TOKEN', is.secret(16)),
    },
  };
}

/** Some hosts set HOST and run `npm start` unasked, which must not publish well-known passwords. */
export function refuseExposedDemo({ http }: Config, { demo, exposeDemo }: ServeFlags): void {
  if (exposeDemo && !demo) throw new SetupError('--expose-demo needs --demo as well.');
  if (!demo || exposeDemo) return;

  const { host } = http;
  const isLoopback = ['localhost', '::1'].includes(host) || (isIP(host) && host.startsWith('127.'));
  const exposure = [
    !isLoopback && `HOST is ${host}`,
    http.trustProxy !== 0 && 'TRUST_PROXY is set',
    http.publicUrl !== null && 'PUBLIC_URL is set',
  ].find(Boolean);
  if (!exposure) return;

  throw new SetupError(
    `${exposure}, and the demo's passwords are public. Run "autostore serve" without --demo, ` +
      'or add --expose-demo if you mean it.',
  );
}

function readOpenId(env: Environment): OpenIdSettings | null {
  const { optional, setting } = settingsIn(env);
  const issuer = optional('OIDC_ISSUER', is.webUrl);
  const audience = optional('OIDC_AUDIENCE', is.anyText);
  const clientId = optional('OIDC_CLIENT_ID', is.anyText);
  const requiredClaim = optional('OIDC_REQUIRED_CLAIM', is.claim);
  const scope = setting('OIDC_SCOPE', is.anyText, 'openid profile');

  if (issuer && audience) return { issuer: issuer.href, audience, clientId, requiredClaim, scope };
  if (!issuer && !audience && !clientId && !requiredClaim) return null;
  throw new SetupError('OpenID needs both OIDC_ISSUER and OIDC_AUDIENCE.');
}

function readMail(env: Environment): MailSettings | null {
  const { optional } = settingsIn(env);
  const url = optional('SMTP_URL', is.smtpUrl);
  const from = optional('MAIL_FROM', is.mailSender);
  const allowed = optional('MAIL_ALLOW', is.listOf(is.mailAllowEntry));

  if (url === null) return null;
  if (from && allowed) return { url, from, allowed };

  const missing = [
    !from && 'MAIL_FROM, the address that mail comes from',
    !allowed && 'MAIL_ALLOW, the domains or addresses that may be written to (* for any)',
  ];
  throw new SetupError(`SMTP_URL also needs ${missing.filter(Boolean).join(', and ')}.`);
}

function settingsIn(env: Environment): {
  optional: <Value>(name: string, reader: is.Reader<Value>) => Value | null;
  setting: <Value>(name: string, reader: is.Reader<Value>, byDefault: string) => Value;
} {
  const setting = <Value>(name: string, reader: is.Reader<Value>, byDefault: string): Value => {
    const text = env[name]?.trim() || byDefault;
    const value = reader.read(text);
    if (value !== undefined) return value;

    const shown = reader.isSecret ? 'is not valid' : `is ${quote(text)}`;
    throw new SetupError(`${name} ${shown}. It must be ${reader.expected}.`);
  };

  return {
    setting,
    optional: (name, reader) => (env[name]?.trim() ? setting(name, reader, '') : null),
  };
}
