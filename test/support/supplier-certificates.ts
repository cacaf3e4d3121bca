import { execFile } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { tempFolder } from './cli.js';

const NEW_CERTIFICATE = 'req -x509 -days 2 -nodes -newkey ec -pkeyopt ec_paramgen_curve:P-256';

export interface Identity {
  key: string;
  cert: string;
}

/** A private certificate authority, which lasts for one test. */
export async function createAuthority() {
  const cwd = await tempFolder();
  const create = (args: string) =>
    promisify(execFile)('openssl', `${NEW_CERTIFICATE} ${args}`.split(' '), { cwd });
  const read = (name: string) => readFile(join(cwd, name), 'utf8');

  await create(`-subj /CN=${randomUUID()} -keyout ca.key -out ca.pem`);

  return {
    file: join(cwd, 'ca.pem'),
    identity: { key: await read('ca.key'), cert: await read('ca.pem') },

    async issue(altName = 'IP:127.0.0.1'): Promise<Identity> {
      await create(
        '-subj /CN=Supplier -keyout key.pem -out cert.pem -CA ca.pem -CAkey ca.key ' +
          `-addext basicConstraints=CA:FALSE -addext subjectAltName=${altName}`,
      );
      return { key: await read('key.pem'), cert: await read('cert.pem') };
    },
  };
}
