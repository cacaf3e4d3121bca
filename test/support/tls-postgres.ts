import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { type AddressInfo, connect, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createServer as createTlsServer } from 'node:tls';
import pg from 'pg';
import { onTestFinished } from 'vitest';

const TLS_REQUEST = Buffer.from('0000000804d2162f', 'hex');
const REFUSAL = 'SFATAL\0C28000\0Mno pg_hba.conf entry for this host, no encryption\0\0';

export type Certificates = ReturnType<typeof makeCertificates>;

/** Two authorities, and certificates from the first. Each is `NAME.crt`, with `NAME.key`. */
export function makeCertificates() {
  const folder = mkdtempSync(join(tmpdir(), 'autostore certificates-'));
  const make = (name: string, commonName: string, ...more: string[]) => {
    const key = ['-newkey', 'ec', '-pkeyopt', 'ec_paramgen_curve:P-256', '-nodes'];
    const files = ['-keyout', `${name}.key`, '-out', `${name}.crt`];
    const args = ['req', '-x509', '-subj', `/CN=${commonName}`, ...key, ...files, ...more];

    execFileSync('openssl', args, { cwd: folder, stdio: 'pipe' });
  };
  const signed = ['-CA', 'ca.crt', '-CAkey', 'ca.key'];

  make('ca', 'Private CA');
  make('other-ca', 'Another CA');
  make('address', 'database', ...signed, '-addext', 'subjectAltName=IP:127.0.0.1');
  make('localhost', 'database', ...signed, '-addext', 'subjectAltName=DNS:localhost');
  make('common-name', '127.0.0.1', ...signed);
  make('client', 'autostore', ...signed);

  return {
    folder,
    path: (file: string) => join(folder, file),
    remove: () => rmSync(folder, { recursive: true }),
  };
}

/** A loopback front for a database, which takes only TLS and asks for it as PostgreSQL does. */
export async function startTlsFront(
  databaseUrl: string,
  certificates: Certificates,
  { name = 'address', needsClientCertificate = false } = {},
) {
  const { host, port } = new pg.Client(databaseUrl);
  const target = host.startsWith('/') ? { path: `${host}/.s.PGSQL.${port}` } : { host, port };
  const read = (file: string) => readFileSync(certificates.path(file));
  const identity = { cert: read(`${name}.crt`), key: read(`${name}.key`), ca: read('ca.crt') };

  const secure = createTlsServer({ ...identity, requestCert: needsClientCertificate }, (near) => {
    const far = connect({ ...target, noDelay: true });

    near.on('error', () => {}).on('close', () => far.destroy());
    far.on('error', () => near.destroy());
    near.pipe(far).pipe(near);
  });

  const server = createServer({ noDelay: true }, (socket) => {
    socket.on('error', () => {});
    socket.once('data', (request) => {
      if (!request.equals(TLS_REQUEST)) return void socket.end(errorMessage(REFUSAL));

      socket.write('S');
      secure.emit('connection', socket);
    });
  });

  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());

  /** @param query Parameters to add, in which `@` stands for the folder of the certificates. */
  return (query: string, hostName = '127.0.0.1') => {
    const url = new URL(databaseUrl);

    url.host = `${hostName}:${(server.address() as AddressInfo).port}`;
    url.search = query.replaceAll('@', encodeURIComponent(`${certificates.folder}/`));
    return url.href;
  };
}

function errorMessage(fields: string) {
  const message = Buffer.from(`E....${fields}`);

  message.writeInt32BE(message.length - 1, 1);
  return message;
}
