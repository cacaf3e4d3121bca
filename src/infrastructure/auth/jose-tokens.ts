import { createHash } from 'node:crypto';
import { decodeJwt, errors, jwtVerify, SignJWT } from 'jose';
import type { TokenClaims, Tokens } from '../../application/ports/credentials.js';
import { isUuid } from '../../domain/text.js';
import { SECOND } from '../../domain/time.js';
import type { OpenIdVerifier } from './openid.js';

const ISSUER = 'autostore';
const AUDIENCE = 'autostore';
const ALGORITHM = 'HS256';

export function joseTokens(secret: string, life: number, openId: OpenIdVerifier | null): Tokens {
  const key = new TextEncoder().encode(secret);
  const expiresIn = Math.round(life / SECOND);

  const verifyOwn = async (token: string, now: Date): Promise<TokenClaims | null> => {
    const { payload } = await jwtVerify(token, key, {
      algorithms: [ALGORITHM],
      issuer: ISSUER,
      audience: AUDIENCE,
      requiredClaims: ['exp'],
      currentDate: now,
    });

    const { sub, ver, exp = 0 } = payload;
    if (typeof sub !== 'string' || !isUuid(sub) || typeof ver !== 'number') return null;
    return { kind: 'local', userId: sub, tokenVersion: ver, expiresAt: new Date(exp * SECOND) };
  };

  return {
    async issue(userId, tokenVersion, now) {
      const issuedAt = Math.floor(now.getTime() / SECOND);
      const token = await new SignJWT({ ver: tokenVersion })
        .setProtectedHeader({ alg: ALGORITHM, typ: 'JWT' })
        .setIssuer(ISSUER)
        .setAudience(AUDIENCE)
        .setSubject(userId)
        .setIssuedAt(issuedAt)
        .setExpirationTime(issuedAt + expiresIn)
        .sign(key);

      return { token, expiresIn };
    },

    async verify(token, now) {
      // The unverified issuer only chooses the keys. Each path then checks it again.
      if (openId !== null && !claimsToBeOurs(token)) return openId.verify(token, now);

      try {
        return await verifyOwn(token, now);
      } catch (error) {
        if (error instanceof errors.JOSEError) return null;
        throw error;
      }
    },

    // Each is 256 random bits, so a fast hash is enough.
    digest: (token) => createHash('sha256').update(token).digest('base64url'),
  };
}

function claimsToBeOurs(token: string): boolean {
  try {
    return decodeJwt(token).iss === ISSUER;
  } catch {
    return false;
  }
}
