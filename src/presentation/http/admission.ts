import { RateLimiterMemory, type RateLimiterRes } from 'rate-limiter-flexible';
import type { Authenticator } from '../../application/accounts/authenticator.js';
import type { Caller } from '../../application/accounts/identify-caller.js';
import { RateLimited } from '../../domain/errors.js';
import { MINUTE, SECOND } from '../../domain/time.js';
import type { Call } from './call.js';

const BEARER = /^Bearer +(\S+) *$/i;

export function bearerToken(authorization = ''): string | undefined {
  return BEARER.exec(authorization)?.[1];
}

/** What a request or a socket says of itself. */
export interface Credentials {
  authorization?: string;
  /** Whose store it is for. */
  owner?: string;
}

function credentialsOf({ request: { headers } }: Call): Credentials {
  return { authorization: headers.authorization, owner: headers['autostore-owner']?.toString() };
}

/** Finds out who is calling, and counts the request against them, or else against their address. */
export class Admission {
  private readonly limiter: RateLimiterMemory | null;

  /** @param rateLimit Requests a minute; 0 for no limit. */
  constructor(
    private readonly authenticator: Authenticator,
    private readonly rateLimit: number,
  ) {
    this.limiter =
      rateLimit === 0
        ? null
        : new RateLimiterMemory({ points: rateLimit, duration: MINUTE / SECOND });
  }

  async admit(call: Call): Promise<Caller | null> {
    const caller = await this.admitToken(credentialsOf(call), call.address);

    call.userId = caller?.user.id;
    return caller;
  }

  /** A member may have been removed while a body came in, or a long reply went out. */
  async confirm(call: Call, caller: Caller | null): Promise<Caller | null> {
    if (caller === null || caller.actor?.role === 'OWNER') return caller;
    return this.identify(credentialsOf(call));
  }

  /** Null without a valid token. What needs one is for the schema to say. */
  async admitToken(credentials: Credentials, address: string): Promise<Caller | null> {
    const caller = await this.identify(credentials);

    await this.limiter?.consume(caller?.user.id ?? address).catch((refusal: RateLimiterRes) => {
      const reason = `The limit is ${this.rateLimit} requests a minute (RATE_LIMIT).`;
      throw new RateLimited(reason, Math.max(1, Math.ceil(refusal.msBeforeNext / SECOND)));
    });
    return caller;
  }

  private async identify({ authorization, owner }: Credentials): Promise<Caller | null> {
    const token = bearerToken(authorization);
    return token === undefined ? null : this.authenticator.authenticate(token, owner);
  }
}
