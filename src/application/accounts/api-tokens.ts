import { API_TOKEN_PREFIX, ApiToken, type TokenAccess } from '../../domain/api-token.js';
import { AutoStoreError, NotFound } from '../../domain/errors.js';
import { requireValid } from '../../domain/problem.js';
import { isUuid, readText } from '../../domain/text.js';
import type { User } from '../../domain/user.js';
import { asOwner, requireSamePassword } from '../as-owner.js';
import type { Ports } from '../ports/ports.js';

const MAX_NAME_LENGTH = 100;
const MAX_TOKENS_PER_USER = 100;

export interface CreatedApiToken {
  apiToken: ApiToken;
  /** Known only now: the store keeps its digest. */
  token: string;
}

export async function createApiToken(
  ports: Pick<Ports, 'store' | 'clock' | 'random' | 'tokens'>,
  caller: User,
  request: { name: string; access: TokenAccess },
): Promise<CreatedApiToken> {
  const { random, tokens, clock } = ports;
  const { name } = requireValid({ name: readText(request.name, MAX_NAME_LENGTH) });

  return asOwner(ports, caller, async (tx, owner) => {
    requireSamePassword(caller, owner);

    if ((await tx.apiTokens.list(owner.id)).length >= MAX_TOKENS_PER_USER) {
      const message = `A user may have ${MAX_TOKENS_PER_USER} API tokens. Revoke one first.`;
      throw new AutoStoreError('CONFLICT', message);
    }

    const token = API_TOKEN_PREFIX + random.secret();
    const digest = tokens.digest(token);
    const apiToken = new ApiToken(random.id(), owner.id, name, request.access, digest, clock.now());

    await tx.apiTokens.add(apiToken);
    return { apiToken, token };
  });
}

export function listApiTokens({ store }: Pick<Ports, 'store'>, owner: User): Promise<ApiToken[]> {
  return store.apiTokens.list(owner.id);
}

export function revokeApiToken(
  ports: Pick<Ports, 'store'>,
  caller: User,
  id: string,
): Promise<void> {
  return asOwner(ports, caller, async (tx, owner) => {
    const deleted = isUuid(id) ? await tx.apiTokens.delete(owner.id, id) : 0;
    if (deleted === 0) throw new NotFound('API token');
  });
}
