export interface Passwords {
  hash(password: string): Promise<string>;
  /** Takes as long without a hash as with one, so that timing does not tell which names exist. */
  verify(password: string, hash: string | null): Promise<boolean>;
}

export type TokenClaims = { expiresAt: Date } & (
  | { kind: 'local'; userId: string; tokenVersion: number }
  | { kind: 'openId'; issuer: string; subject: string; name: string | undefined }
);

export interface LoginToken {
  token: string;
  /** Seconds. */
  expiresIn: number;
}

export interface Tokens {
  issue(userId: string, tokenVersion: number, now: Date): Promise<LoginToken>;
  /** Null for a token that is forged, expired, or not an access token for this service. */
  verify(token: string, now: Date): Promise<TokenClaims | null>;
  /** What is stored in place of an API token, a session's token or an invitation's code. */
  digest(token: string): string;
}

export interface OpenIdEndpoints {
  issuer: string;
  authorizationEndpoint: string;
  tokenEndpoint: string;
}

export interface OpenIdProvider {
  /** What the web page needs to start a login. */
  client: { clientId: string; audience: string; scope: string } | null;
  endpoints(): Promise<OpenIdEndpoints>;
}
