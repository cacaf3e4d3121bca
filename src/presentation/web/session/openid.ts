import { graphql, type ResultOf } from 'gql.tada';
import { toApiError } from '../api/api-error.js';
import { base64Url, randomKey } from '../api/random-key.js';
import { Stored } from '../api/storage.js';
import { setToken } from '../api/token.js';
import { sessionFor } from './sessions.js';

// The authorization code flow with PKCE (RFC 7636), for a public client.

export const OpenIdLogin = graphql(`
  query OpenIdLogin {
    openIdLogin {
      issuer
      authorizationEndpoint
      tokenEndpoint
      clientId
      audience
      scope
    }
  }
`);

export type Provider = NonNullable<ResultOf<typeof OpenIdLogin>['openIdLogin']>;

interface Visit {
  provider: Provider;
  state: string;
  verifier: string;
  /** The view to come back to. */
  hash: string;
}

const visitUnderWay = new Stored<Visit>('sessionStorage', 'openid');
const REDIRECT_URI = location.origin + location.pathname;

export async function startOpenIdLogin(provider: Provider): Promise<void> {
  if (!isSecureContext) throw new Error('OpenID needs this page to be served over HTTPS.');

  const visit = { provider, state: randomKey(), verifier: randomKey(), hash: location.hash };
  const digest = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(visit.verifier));
  const parameters = {
    response_type: 'code',
    client_id: provider.clientId,
    redirect_uri: REDIRECT_URI,
    scope: provider.scope,
    state: visit.state,
    code_challenge: base64Url(new Uint8Array(digest)),
    code_challenge_method: 'S256',
    audience: provider.audience,
    ...resourceOf(provider),
  };

  const url = new URL(provider.authorizationEndpoint);
  for (const [name, value] of Object.entries(parameters)) url.searchParams.set(name, value);

  visitUnderWay.write(visit);
  location.assign(url);
}

/** Does nothing unless the provider has just sent the browser back here. */
export async function finishOpenIdLogin(): Promise<void> {
  const answer = new URLSearchParams(location.search);
  if (!answer.has('state')) return;

  const visit = visitUnderWay.read();
  visitUnderWay.write(null);
  history.replaceState(null, '', REDIRECT_URI + (visit?.hash ?? ''));

  const issuer = answer.get('iss') ?? visit?.provider.issuer;
  if (visit?.state !== answer.get('state') || issuer !== visit.provider.issuer) {
    throw new Error('That login was not started from this tab. Try again.');
  }

  const code = answer.get('code');
  if (code === null) throw refusal(Object.fromEntries(answer));

  const accessToken = await redeem(code, visit);
  const session = await sessionFor(accessToken).catch((error: unknown) => {
    if (toApiError(error).code !== 'UNAUTHENTICATED') throw error;
    throw new Error('The provider knows you, but AutoStore refuses its token. Ask the operator.');
  });
  setToken(session);
}

async function redeem(code: string, { provider, verifier }: Visit): Promise<string> {
  const body = new URLSearchParams({
    grant_type: 'authorization_code',
    code,
    code_verifier: verifier,
    client_id: provider.clientId,
    redirect_uri: REDIRECT_URI,
    ...resourceOf(provider),
  });

  const reply = (await fetch(provider.tokenEndpoint, { method: 'POST', body })
    .then((response) => response.json())
    .catch(() => {
      throw new Error('The OpenID provider cannot be reached from this page.');
    })) as Partial<Record<string, string>>;

  if (reply.access_token === undefined) throw refusal(reply);
  return reply.access_token;
}

/** Some providers take the audience as `audience`. RFC 8707 has `resource`, which must be a URI. */
function resourceOf({ audience }: Provider): Record<string, string> {
  return URL.canParse(audience) ? { resource: audience } : {};
}

function refusal(reply: Partial<Record<string, string>>): Error {
  const reason = reply.error_description ?? reply.error ?? 'it gave no reason';
  return new Error(`The provider did not log you in: ${reason}`);
}
