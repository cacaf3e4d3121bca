import { openIdLogin } from '../../application/accounts/login.js';
import type { Ports } from '../../application/ports/ports.js';
import type { Call } from '../http/call.js';
import { sendFile } from '../http/static-files.js';

const LOCKED = "default-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
const OWN_FILES = `${LOCKED}; script-src 'self'; style-src 'self'; img-src 'self'`;

/** A worker has a policy of its own, so the page itself need not be allowed WebAssembly. */
const DECODER = `${LOCKED}; script-src 'wasm-unsafe-eval'; connect-src 'self'`;

/** GraphiQL is one page with its scripts, styles, fonts and workers inside it. */
const GRAPHIQL =
  `${LOCKED}; script-src 'unsafe-inline' blob:; worker-src blob:; style-src 'unsafe-inline'; ` +
  "img-src data:; font-src data:; connect-src 'self'";

/** The page may talk to this server, and to the OpenID provider to redeem its code. */
export async function sendWebPage(call: Call, ports: Pick<Ports, 'openId'>): Promise<void> {
  // If the provider is down, logging in with a password must still work.
  const login = await openIdLogin(ports).catch(() => null);
  const endpoint = login?.tokenEndpoint ?? '';
  const provider = URL.canParse(endpoint) ? ` ${new URL(endpoint).origin}` : '';

  const policy = `${OWN_FILES}; manifest-src 'self'; connect-src 'self'${provider}`;
  return sendFile(call, 'index.html', policy);
}

export function sendDecoder(call: Call): Promise<void> {
  return sendFile(call, 'decoder/worker.js', DECODER);
}

export function sendDocs(call: Call): Promise<void> {
  return sendFile(call, 'docs.html', OWN_FILES);
}

export function sendGraphiql(call: Call): Promise<void> {
  return sendFile(call, 'graphiql.html', GRAPHIQL);
}
