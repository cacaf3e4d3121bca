import { createHash } from 'node:crypto';
import type { IdempotencyStore } from '../../../application/ports/store.js';
import type { Session } from '../connection/session.js';

/** The insert waits for any open transaction that has inserted the same key. */
const TAKE = `
  insert into idempotency_keys as old (user_id, key, request_digest, expires_at)
  values ($1, $2, $3, $4)
  on conflict (user_id, key) do update
    set request_digest = $3, expires_at = $4, result = null
    where old.expires_at <= $5
  returning key`;

export class PostgresIdempotencyStore implements IdempotencyStore {
  constructor(private readonly session: Session) {}

  async take(
    ownerId: string,
    key: string,
    request: object,
    now: Date,
    expiresAt: Date,
  ): Promise<{ isSameRequest: boolean; result: unknown } | null> {
    const digest = sha256(JSON.stringify(canonical(request)));
    const taken = await this.session.query(TAKE, [ownerId, key, digest, expiresAt, now]);
    if (taken.length > 0) return null;

    const [earlier] = await this.session.query<{ request_digest: string; result: unknown }>(
      'select request_digest, result from idempotency_keys where user_id = $1 and key = $2',
      [ownerId, key],
    );
    return { isSameRequest: earlier?.request_digest === digest, result: earlier?.result };
  }

  async complete(ownerId: string, key: string, result: object): Promise<void> {
    await this.session.query(
      'update idempotency_keys set result = $3 where user_id = $1 and key = $2',
      [ownerId, key, JSON.stringify(result)],
    );
  }
}

/** The same for requests that differ only in the order of their fields, or in null for omitted. */
function canonical(value: unknown): unknown {
  if (value instanceof Uint8Array) return sha256(value);
  if (Array.isArray(value)) return value.map(canonical);
  if (typeof value !== 'object' || value === null) return value;

  return Object.entries(value)
    .filter(([, field]) => field !== null && field !== undefined)
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, field]) => [name, canonical(field)]);
}

function sha256(data: string | Uint8Array): string {
  return createHash('sha256').update(data).digest('base64url');
}
