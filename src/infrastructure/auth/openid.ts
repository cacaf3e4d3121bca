import {
  createRemoteJWKSet,
  customFetch,
  decodeJwt,
  errors,
  type JWTPayload,
  jwtVerify,
  type JWTVerifyGetKey,
} from 'jose';
import type { Logger } from 'pino';
import type {
  OpenIdEndpoints,
  OpenIdProvider,
  TokenClaims,
} from '../../application/ports/credentials.js';
import { AutoStoreError } from '../../domain/errors.js';
import { SECOND } from '../../domain/time.js';
import { hasClaim, type RequiredClaim } from './openid-claims.js';
import { type Refusal, refusalFor, RefusalLog } from './openid-refusals.js';
import { kindOf } from './token-kind.js';

const FETCH_TIMEOUT = 5 * SECOND;
/** However many tokens with unknown keys arrive, the provider is asked at most this often. */
const REFETCH_PAUSE = SECOND;
const CLOCK_TOLERANCE_SECONDS = 5;
const SUBJECT = /^[^\p{C}]{1,255}$/u;

/** Public-key ones only: with HMAC, the provider's public key could be used to sign. */
const ALGORITHMS = ['RS', 'PS', 'ES']
  .flatMap((family) => [256, 384, 512].map((bits) => `${family}${bits}`))
  .concat('EdDSA', 'Ed25519');

export interface OpenIdSettings {
  issuer: string;
  audience: string;
  clientId: string | null;
  scope: string;
  requiredClaim: RequiredClaim | null;
}

type Discovery = OpenIdEndpoints & { keys: JWTVerifyGetKey };

/** Checks an OpenID provider's access tokens. The provider need not be up when we start. */
export class OpenIdVerifier implements OpenIdProvider {
  readonly client: OpenIdProvider['client'];
  private readonly refusals: RefusalLog;
  private discovery?: Promise<Discovery>;

  constructor(
    private readonly settings: OpenIdSettings,
    logger: Logger,
  ) {
    const { clientId, audience, scope } = settings;
    this.client = clientId === null ? null : { clientId, audience, scope };
    this.refusals = new RefusalLog(logger);
  }

  endpoints(): Promise<Discovery> {
    this.discovery ??= this.discover().catch((error: unknown) => {
      setTimeout(() => (this.discovery = undefined), REFETCH_PAUSE).unref();
      throw unavailable(error);
    });
    return this.discovery;
  }

  /** Null for a token that is refused. The log says why. */
  async verify(token: string, now: Date): Promise<TokenClaims | null> {
    let claimed: JWTPayload = {};
    let verdict: TokenClaims | Refusal;

    try {
      claimed = decodeJwt(token);
      // Another issuer's token is refused also while the provider is down.
      verdict = this.isIssuer(claimed.iss) ? await this.judge(token, now) : 'iss';
    } catch (error) {
      if (!(error instanceof errors.JOSEError)) throw error;
      verdict = refusalFor(error);
    }

    if (typeof verdict !== 'string') return verdict;
    this.refusals.add(verdict, claimed, now);
    return null;
  }

  /** @throws JOSEError for a token that is not valid. */
  private async judge(token: string, now: Date): Promise<TokenClaims | Refusal> {
    const { audience, clientId, requiredClaim } = this.settings;
    const { issuer, keys } = await this.endpoints();

    const { payload, protectedHeader } = await jwtVerify(token, keys, {
      algorithms: ALGORITHMS,
      issuer,
      audience,
      requiredClaims: ['exp'],
      currentDate: now,
      clockTolerance: CLOCK_TOLERANCE_SECONDS,
    });

    const { sub: subject, exp = 0 } = payload;
    const expiresAt = new Date(exp * SECOND);

    // The tolerance is for a token that is not valid yet, not for one that is over.
    if (expiresAt <= now) return 'expired';
    if (typeof subject !== 'string' || !SUBJECT.test(subject)) return 'sub';

    const kind = kindOf(protectedHeader, payload, clientId);
    if (kind !== 'access') return kind;
    if (requiredClaim !== null && !hasClaim(payload, requiredClaim)) return 'requiredClaim';

    const name = [payload.preferred_username, payload.email].find((it) => typeof it === 'string');
    return { kind: 'openId', issuer, subject, name, expiresAt };
  }

  private isIssuer(issuer: unknown): boolean {
    return typeof issuer === 'string' && trimSlash(issuer) === trimSlash(this.settings.issuer);
  }

  private async discover(): Promise<Discovery> {
    const url = `${trimSlash(this.settings.issuer)}/.well-known/openid-configuration`;
    const response = await fetch(url, { signal: AbortSignal.timeout(FETCH_TIMEOUT) });
    if (!response.ok) throw new Error(`${url} answered ${response.status}.`);

    const document = (await response.json()) as Record<string, unknown>;
    if (!this.isIssuer(document.issuer)) {
      throw new Error(`${url} names the issuer ${String(document.issuer)}, not OIDC_ISSUER.`);
    }

    const remoteKeys = createRemoteJWKSet(new URL(String(document.jwks_uri)), {
      timeoutDuration: FETCH_TIMEOUT,
      cooldownDuration: REFETCH_PAUSE,
      [customFetch]: fetchWithPauses(),
    });

    return {
      issuer: String(document.issuer),
      authorizationEndpoint: String(document.authorization_endpoint),
      tokenEndpoint: String(document.token_endpoint),
      keys: (header, token) =>
        remoteKeys(header, token).catch((error: unknown) => {
          const isTokensFault =
            error instanceof errors.JWKSNoMatchingKey ||
            error instanceof errors.JWKSMultipleMatchingKeys ||
            error instanceof errors.JOSENotSupported;
          throw isTokensFault ? error : unavailable(error);
        }),
    };
  }
}

/** jose pauses only after a fetch that worked. */
function fetchWithPauses(): (url: string, options: RequestInit) => Promise<Response> {
  let notBefore = 0;

  return async (url, options) => {
    if (performance.now() < notBefore) throw new Error(`${url} failed a moment ago.`);

    notBefore = performance.now() + REFETCH_PAUSE;
    return fetch(url, options);
  };
}

function unavailable(cause: unknown): AutoStoreError {
  return new AutoStoreError('UNAVAILABLE', 'The OpenID provider cannot be reached.', { cause });
}

function trimSlash(url: string): string {
  return url.replace(/\/$/, '');
}
