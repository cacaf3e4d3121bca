import { errors, type JWTPayload } from 'jose';
import type { Logger } from 'pino';
import { SECOND } from '../../domain/time.js';

/** Anyone can send tokens, so each reason is logged at most this often. */
const LOG_PAUSE = 10 * SECOND;
const MAX_CLAIM_LENGTH = 200;

/** Our own words: some of jose's messages repeat what the token says. */
const REASONS = {
  form: 'It is not a JWT that can be read. Have the provider issue its access tokens as JWTs.',
  algorithm: 'It is not signed with a public-key algorithm. Give the provider a signing key.',
  key: "It does not name exactly one of the provider's published keys.",
  signature: 'Its signature is wrong.',
  iss: 'Its iss is not OIDC_ISSUER.',
  aud: 'Its aud does not hold OIDC_AUDIENCE.',
  sub: 'Its sub claim is missing, or is not 1 to 255 printable characters.',
  times: 'Its exp claim is missing, or one of its times is not a number.',
  expired: 'It has expired.',
  early: "It is not valid yet. Compare the provider's clock with the database's.",
  id: 'It looks like an ID token. Send the access token, and ask for it with a scope.',
  other: 'Nothing marks it as an access token. Send the access token, and ask for it with a scope.',
  requiredClaim: 'It lacks OIDC_REQUIRED_CLAIM.',
};

export type Refusal = keyof typeof REASONS;

export function refusalFor(error: errors.JOSEError): Refusal {
  if (error instanceof errors.JWTExpired) return 'expired';
  if (error instanceof errors.JOSEAlgNotAllowed) return 'algorithm';
  if (error instanceof errors.JWSSignatureVerificationFailed) return 'signature';
  if (error instanceof errors.JWKSNoMatchingKey) return 'key';
  if (error instanceof errors.JWKSMultipleMatchingKeys) return 'key';
  if (!(error instanceof errors.JWTClaimValidationFailed)) return 'form';

  const { claim, reason } = error;
  if (claim === 'iss' || claim === 'aud') return claim;
  return claim === 'nbf' && reason === 'check_failed' ? 'early' : 'times';
}

/** Tells the operator what the client is not told: why its token was refused. */
export class RefusalLog {
  private readonly last = new Map<Refusal, { at: number; unlogged: number }>();

  constructor(private readonly logger: Logger) {}

  /** @param claims They may be forged. */
  add(refusal: Refusal, claims: JWTPayload, now: Date): void {
    const last = this.last.get(refusal);

    if (last && Math.abs(now.getTime() - last.at) < LOG_PAUSE) {
      last.unlogged += 1;
      return;
    }
    this.last.set(refusal, { at: now.getTime(), unlogged: 0 });

    const [iss, aud, sub] = [claims.iss, claims.aud, claims.sub].map(plainText);
    const fields = { reason: REASONS[refusal], iss, aud, sub, unlogged: last?.unlogged ?? 0 };
    this.logger.warn(fields, 'An OpenID token was refused');
  }
}

/** With nothing that a terminal would act on, or that would start a line. */
function plainText(claim: unknown): string | undefined {
  const text = [claim]
    .flat()
    .filter((part) => typeof part === 'string')
    .join(' ');

  return text.slice(0, MAX_CLAIM_LENGTH).replace(/[\p{C}\p{Zl}\p{Zp}]/gu, '?') || undefined;
}
