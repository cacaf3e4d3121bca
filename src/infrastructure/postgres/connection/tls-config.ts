import { X509Certificate } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { isIP, Socket } from 'node:net';
import tls, { type ConnectionOptions, type PeerCertificate, type SecureContext } from 'node:tls';
import { isDeepStrictEqual } from 'node:util';
import type pg from 'pg';
import type { TlsSettings } from './database-url.js';

export const WRONG_NAME = 'ERR_TLS_CERT_ALTNAME_INVALID';

/** Where Debian, Red Hat, and Alpine or macOS keep their authorities. Node 20 cannot ask. */
const SYSTEM_BUNDLES = [
  '/etc/ssl/certs/ca-certificates.crt',
  '/etc/pki/tls/certs/ca-bundle.crt',
  '/etc/ssl/cert.pem',
];

interface Files {
  ca?: Buffer;
  cert?: Buffer;
  key?: Buffer;
}

interface Loaded {
  files: Files;
  context: SecureContext;
}

/** The driver's options for TLS to a host. */
export function tlsConfig(
  settings: TlsSettings,
  host: string,
): Pick<pg.ClientConfig, 'ssl' | 'stream'> {
  const { check, passphrase } = settings;
  let loaded: Loaded | undefined;

  const mustHaveName = (): boolean =>
    check === 'both' || (check !== 'signer' && hasPublicAuthority(loaded?.files.ca));

  return {
    ssl: {
      // Left unset, it follows NODE_TLS_REJECT_UNAUTHORIZED, as the driver's own settings do.
      ...(check === 'nothing' && { rejectUnauthorized: false }),
      // The name that Node passes is "localhost" whenever the host is an IP address.
      checkServerIdentity: (_, peer) => (mustHaveName() ? checkName(host, peer) : undefined),
    },

    // A pool copies its options once, but certificates are renewed while it runs. This is the one
    // function that the driver calls with them for each new connection.
    stream(options?: { ssl: ConnectionOptions }): Socket {
      const files = readFiles(settings);

      // Parsing a bundle of authorities holds up the event loop.
      if (loaded === undefined || !isDeepStrictEqual(files, loaded.files)) {
        loaded = { files, context: tls.createSecureContext({ ...files, passphrase }) };
      }
      if (options === undefined) throw new Error('The driver did not pass its TLS options.');

      options.ssl.secureContext = loaded.context;
      return new Socket();
    },
  };
}

function readFiles({ check, rootCert, cert, key }: TlsSettings): Files {
  const ca = rootCert === 'system' ? systemBundle() : rootCert;
  return { ca: check === 'nothing' ? undefined : read(ca), cert: read(cert), key: read(key) };
}

function read(path: string | undefined): Buffer | undefined {
  try {
    return path === undefined ? undefined : readFileSync(path);
  } catch (error) {
    // Node leaves the path out if it is a folder.
    throw Object.assign(error as Error, { certificateFile: path });
  }
}

function systemBundle(): string | undefined {
  return process.env.SSL_CERT_FILE || SYSTEM_BUNDLES.find((path) => existsSync(path));
}

/** Anyone can get a certificate from a public authority, so its signature alone proves nothing. */
function hasPublicAuthority(bundle: Buffer | undefined): boolean {
  const unwrapped = (pem: string): string => pem.replace(/\s/g, '');
  const text = unwrapped(bundle?.toString() ?? '');

  return tls.rootCertificates.some((root) => text.includes(unwrapped(root)));
}

function checkName(host: string, peer: PeerCertificate): Error | undefined {
  const certificate = new X509Certificate(peer.raw);
  const isNamed = isIP(host)
    ? hasAddress(certificate, host)
    : tls.checkServerIdentity(host, peer) === undefined;
  if (isNamed) return undefined;

  const names = certificate.subjectAltName ?? certificate.subject.replaceAll('\n', ', ');
  const message = `the server's certificate is for ${names}, and not for ${host}`;
  return Object.assign(new Error(message), { code: WRONG_NAME });
}

/** Like psql, this also takes an address that is written as a name. */
function hasAddress(certificate: X509Certificate, address: string): boolean {
  const subject = certificate.subjectAltName?.includes('IP Address:') ? 'never' : 'always';

  return Boolean(
    certificate.checkIP(address) ?? certificate.checkHost(address, { subject, wildcards: false }),
  );
}
