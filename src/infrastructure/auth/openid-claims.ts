import type { JWTPayload } from 'jose';

/** As text, these are lists of words. */
const SCOPE_CLAIMS = ['scope', 'scp'];

export interface RequiredClaim {
  /** A claim's name, or a path with dots into a nested one. */
  name: string;
  value: string;
}

/** The claim may be the value, a list that holds it, or an object with it as a key (Zitadel's roles). */
export function hasClaim(payload: JWTPayload, { name, value }: RequiredClaim): boolean {
  const claim = member(payload, name) ?? name.split('.').reduce(member, payload);

  if (Array.isArray(claim)) return claim.includes(value);
  if (typeof claim === 'object') return member(claim, value) !== undefined;
  if (typeof claim === 'string' && SCOPE_CLAIMS.includes(name)) {
    return claim === value || claim.split(' ').includes(value);
  }
  return ['string', 'number', 'boolean'].includes(typeof claim) && `${claim as string}` === value;
}

function member(object: unknown, key: string): unknown {
  const has = typeof object === 'object' && object !== null && Object.hasOwn(object, key);
  return has ? (object as Record<string, unknown>)[key] : undefined;
}
