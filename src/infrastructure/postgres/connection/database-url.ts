import { unescape } from 'node:querystring';
import { SetupError } from '../../../domain/errors.js';
import { quote } from '../../../domain/problem.js';
import { SECOND } from '../../../domain/time.js';

const SSL_MODES = [
  'disable',
  'allow',
  'prefer',
  'require',
  'verify-ca',
  'verify-full',
  'no-verify',
];
const TLS_PARAMETER = /^(ssl\w*|uselibpqcompat)$/;

/** What is asked of the server's certificate. */
export type Check = 'nothing' | 'signer' | 'signer, and name if the signer is public' | 'both';

export interface TlsSettings {
  check: Check;
  /** A file, or `system`. Without it, the authorities that Node trusts. */
  rootCert?: string;
  cert?: string;
  key?: string;
  passphrase?: string;
}

export interface DatabaseUrl {
  /** The URL without its TLS parameters, with which the driver would overrule `tls`. */
  connectionString: string;
  tls: TlsSettings | null;
  /** Milliseconds, or Infinity. */
  connectTimeout?: number;
}

type Parameters = Partial<Record<string, string>>;

/**
 * Reads the parameters that the driver ignores or reads otherwise than psql. As for psql, and for
 * the driver's PGHOST and the like, a variable stands in for a parameter that is left out.
 */
export function readDatabaseUrl(url: string): DatabaseUrl {
  // One bare space would make the driver take the URL's escapes for plain text.
  const [, start = '', query = ''] = /^([^?#]*)\??([^#]*)/.exec(url.replaceAll(' ', '%20')) ?? [];
  const given: Parameters = Object.fromEntries(new URLSearchParams(query));
  const others = query
    .split('&')
    .filter((pair) => !TLS_PARAMETER.test(unescape(pair.split('=')[0] ?? '')));

  return {
    connectionString: `${start}?${others.join('&')}`,
    tls: readTls(given),
    connectTimeout: readTimeout(given.connect_timeout || variable('PGCONNECT_TIMEOUT')),
  };
}

/** What the operator should know of a URL for which the driver alone would check more. */
export function cautionAbout(url: string): string | undefined {
  const { tls } = readDatabaseUrl(url);
  if (tls?.check !== 'signer, and name if the signer is public') return undefined;

  return (
    "With sslmode=verify-ca and a private CA, the name on the database's certificate is not checked. " +
    'To check it, set sslmode=verify-full.'
  );
}

function readTls(given: Parameters): TlsSettings | null {
  const mode = given.sslmode || impliedMode(given);
  if (mode === 'disable') return null;

  const rootCert = given.sslrootcert || variable('PGSSLROOTCERT');

  return {
    check: checkFor(mode, rootCert, Boolean(given.sslmode) && given.uselibpqcompat === 'true'),
    rootCert,
    cert: given.sslcert || variable('PGSSLCERT'),
    key: given.sslkey || variable('PGSSLKEY'),
    passphrase: given.sslpassword,
  };
}

/** A URL that asks for TLS in another way gets it, whatever PGSSLMODE says. */
function impliedMode({ ssl, sslrootcert, sslcert, sslkey, sslnegotiation }: Parameters): string {
  const mode = variable('PGSSLMODE') ?? 'disable';
  const verified = mode === 'verify-ca' ? mode : 'verify-full';

  if (sslrootcert || sslcert || sslkey) return verified;
  if (ssl === 'no-verify') return ssl;
  if (ssl !== undefined) return ['', '0', 'false'].includes(ssl) ? 'disable' : verified;
  if (sslnegotiation === 'direct') return verified;

  // The driver takes `allow` to mean TLS in the URL, and none in the variable.
  if (SSL_MODES.includes(mode)) return mode === 'allow' ? 'disable' : mode;
  throw new SetupError(`PGSSLMODE is ${quote(mode)}. It must be one of ${SSL_MODES.join(', ')}.`);
}

/**
 * psql checks little or nothing below `verify-full`. The driver checks everything, and installations
 * rely on that, so less is checked only where the URL says so outright.
 *
 * @param isLikePsql The driver's own switch for psql's meanings.
 */
function checkFor(mode: string, rootCert: string | undefined, isLikePsql: boolean): Check {
  if (mode === 'no-verify') return 'nothing';
  if (rootCert === 'system') return 'both';

  if (isLikePsql && mode === 'prefer') return 'nothing';
  if (isLikePsql && mode === 'require') return rootCert ? 'signer' : 'nothing';
  if (mode !== 'verify-ca' || !rootCert) return 'both';
  return isLikePsql ? 'signer' : 'signer, and name if the signer is public';
}

/** What is no number is ignored and not refused, since the driver connects in spite of it. */
function readTimeout(seconds = ''): number | undefined {
  if (!/^\s*[+-]?\d+\s*$/.test(seconds)) return undefined;
  return Number(seconds) > 0 ? Number(seconds) * SECOND : Infinity;
}

function variable(name: string): string | undefined {
  return process.env[name] || undefined;
}
