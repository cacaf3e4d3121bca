import type { TlsSettings } from './database-url.js';
import { WRONG_NAME } from './tls-config.js';

const UNKNOWN_SIGNER =
  /^(SELF_SIGNED_CERT_IN_CHAIN|DEPTH_ZERO_SELF_SIGNED_CERT|UNABLE_TO_VERIFY_LEAF_SIGNATURE|UNABLE_TO_GET_ISSUER_CERT(_LOCALLY)?)$/;
const BAD_CERTIFICATE = /^(CERT_|INVALID_(CA|PURPOSE)$)/;
/** How PostgreSQL, poolers and providers turn a plain connection away. */
const NEEDS_TLS = /no encryption|\b(SSL|TLS)\b|insecure/;

const OPT_OUT = 'To encrypt without checking who answers, set sslmode=no-verify.';

type Failure = NodeJS.ErrnoException & { certificateFile?: string };

/** What to change in DATABASE_URL after a connection has failed, if that is known. */
export function adviceFor(error: Failure, tls: TlsSettings | null): string | undefined {
  const { code = '', message, certificateFile } = error;

  if (message === 'timeout expired') {
    return 'If the database needs longer to wake, set connect_timeout to more seconds.';
  }

  if (tls === null) {
    if (!NEEDS_TLS.test(message)) return undefined;
    return 'If the server takes only TLS, set sslmode=require, and for a private CA add sslrootcert=FILE.';
  }

  if (certificateFile !== undefined) {
    return `Make ${certificateFile} a file that this user can read, or correct ${settingOf(certificateFile, tls)}.`;
  }
  if (message === 'The server does not support SSL connections') {
    return 'AutoStore never falls back to a plain connection. If you want one, set sslmode=disable.';
  }
  if (code.startsWith('ERR_OSSL_')) {
    return 'Check that sslcert and sslkey are a pair in PEM form, and sslpassword if the key has one.';
  }
  if (code === WRONG_NAME) {
    return (
      'Connect by a name that it has. To check only who signed it, set sslmode=verify-ca and ' +
      'sslrootcert=FILE, with no public CA in the file.'
    );
  }
  if (UNKNOWN_SIGNER.test(code)) {
    const remedy = tls.rootCert
      ? `The server's CA is not in ${tls.rootCert}: set sslrootcert=FILE to its certificate.`
      : "Add sslrootcert=FILE, with the certificate of the server's CA.";
    return `${remedy} ${OPT_OUT}`;
  }
  return BAD_CERTIFICATE.test(code) ? `Renew the server's certificate. ${OPT_OUT}` : undefined;
}

function settingOf(file: string, { rootCert, cert, key }: TlsSettings): string {
  if (file === rootCert) return 'sslrootcert (or PGSSLROOTCERT)';
  if (file === cert) return 'sslcert (or PGSSLCERT)';
  return file === key ? 'sslkey (or PGSSLKEY)' : 'SSL_CERT_FILE';
}
