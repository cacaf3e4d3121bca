import type { JWTHeaderParameters, JWTPayload } from 'jose';

const ID_TOKEN_CLAIMS = ['nonce', 'at_hash', 'c_hash', 's_hash'];
/** Entra's client credentials (versions 1 and 2) and FusionAuth's logins bring no scope. */
const ACCESS_TOKEN_CLAIMS = ['scope', 'scp', 'appid', 'azpacr', 'applicationId'];
/** Who logged in, and how. They are usual in an ID token, but access tokens may have them too. */
const LOGIN_CLAIMS = ['auth_time', 'amr', 'acr', 'sid', 'name', 'nickname'];

const AUTHENTIK_ACR = 'goauthentik.io/providers/oauth2/default';
/** Random, unlike the username that other providers may put in an ID token under that name. */
const AUTHENTIK_UID = /^[A-Za-z0-9]{40}$/;

export type TokenKind = 'access' | 'id' | 'other';

/**
 * An ID token is signed with the same keys and may have the same audience, but it only tells a
 * client who logged in. Few providers mark the difference as RFC 9068 does, so the claims decide.
 * @param webClientId The one client that is known to be a client.
 */
export function kindOf(
  header: JWTHeaderParameters,
  payload: JWTPayload,
  webClientId: string | null,
): TokenKind {
  if (/^(application\/)?at\+jwt$/i.test(String(header.typ))) return 'access';
  // Logout tokens, and other reports of security events.
  if ('events' in payload) return 'other';

  return byProvidersMark(payload) ?? byCommonClaims(payload, webClientId);
}

function byProvidersMark(payload: JWTPayload): TokenKind | undefined {
  const { typ, token_use: use, jti, acr, azp, uid, sub, gty } = payload;

  // Keycloak
  if (typeof typ === 'string') return named(typ.toLowerCase(), 'bearer');
  // Cognito
  if (typeof use === 'string') return named(use, 'access');
  // Okta
  if (typeof jti === 'string' && jti.startsWith('ID.')) return 'id';

  if (typeof azp !== 'string') return undefined;
  // Authentik's access token is its ID token, nonce and all, with `azp` and `uid` added.
  if (typeof uid === 'string' && (acr === AUTHENTIK_ACR || AUTHENTIK_UID.test(uid))) {
    return 'access';
  }
  // Auth0's token for a machine has no scope unless one was granted.
  return gty === 'client-credentials' || sub === `${azp}@clients` ? 'access' : undefined;
}

function named(kind: string, access: string): TokenKind {
  if (kind === access) return 'access';
  return kind === 'id' ? 'id' : 'other';
}

function byCommonClaims(payload: JWTPayload, webClientId: string | null): TokenKind {
  const has = (claim: string): boolean => claim in payload;

  if (ID_TOKEN_CLAIMS.some(has)) return 'id';
  if (ACCESS_TOKEN_CLAIMS.some(has)) return 'access';

  // Some access tokens have no mark but a `client_id` or a `jti`, which some ID tokens have too.
  // An ID token is always addressed to the client that asked for it.
  const audiences: unknown[] = [payload.aud].flat();
  const isForAsker = has('azp') && audiences.includes(payload.azp);
  const tellsOfLogin = LOGIN_CLAIMS.some(has);

  if (has('client_id')) return isForAsker && tellsOfLogin ? 'id' : 'access';
  if (!has('jti')) return 'other';
  if (has('azp')) return isForAsker ? 'id' : 'access';
  return tellsOfLogin || audiences.every((it) => it === webClientId) ? 'id' : 'access';
}
