import { MINUTE } from '../../domain/time.js';
import { type Caller, type CallerPorts, identifyCaller } from './identify-caller.js';

/** Also how exact an API token's time of last use is. */
const MEMORY_SPAN = MINUTE;
const MAX_REMEMBERED = 10_000;

interface Connection {
  caller: Caller;
  end(cause: 'token' | 'role'): void;
}

/** Remembers who holds which token, and ends open connections when their token or role does. */
export class Authenticator {
  private remembered = new Map<string, { caller: Caller; until: number }>();
  private readonly connections = new Set<Connection>();
  private unreviewed = new Set<Connection>();

  constructor(private readonly ports: CallerPorts) {}

  /** @param ownerId Whose store the request names, if any. */
  async authenticate(token: string, ownerId?: string): Promise<Caller | null> {
    // An answer that arrives after `accountsChanged` goes into a map that nobody reads any more.
    const { remembered } = this;
    const now = this.ports.clock.now().getTime();

    const key = ownerId === undefined ? token : `${token} ${ownerId}`;
    const known = remembered.get(key);
    if (known && now < known.until) return known.caller;

    const caller = await identifyCaller(this.ports, token, ownerId);
    if (caller === null) return null;

    if (remembered.size >= MAX_REMEMBERED) remembered.clear();
    const until = Math.min(now + MEMORY_SPAN, caller.expiresAt?.getTime() ?? Infinity);
    remembered.set(key, { caller, until });
    return caller;
  }

  /** Calls `end` when the caller's token ends, or their role changes. Returns how to stop watching. */
  watch(caller: Caller, end: Connection['end']): () => void {
    const connection = { caller, end };

    this.connections.add(connection);
    // The token may have been revoked between its check and now.
    this.unreviewed.add(connection);

    return () => {
      this.connections.delete(connection);
      this.unreviewed.delete(connection);
    };
  }

  accountsChanged(): void {
    this.remembered = new Map();
    this.unreviewed = new Set(this.connections);
  }

  /** Call about once a second. A timer for each token would overflow beyond 24 days. */
  endExpired(): void {
    const now = this.ports.clock.now();

    for (const connection of this.connections) {
      const { expiresAt } = connection.caller;
      if (expiresAt !== null && expiresAt <= now) this.end(connection, 'token');
    }
  }

  /** Makes no query unless an account has changed or a connection is new. */
  async endRevoked(): Promise<void> {
    const { unreviewed } = this;
    const connections = [...unreviewed];
    if (connections.length === 0) return;

    const { users, apiTokens, sessions, members } = this.ports.store;
    const callers = connections.map(({ caller }) => caller);
    const guests = callers.filter(({ user, ownerId }) => ownerId !== user.id);

    const versions = await users.tokenVersions(callers.map(({ user }) => user.id));
    const existing = new Set([
      ...(await apiTokens.existing(callers.flatMap(({ apiTokenId }) => apiTokenId ?? []))),
      ...(await sessions.existing(callers.flatMap(({ sessionId }) => sessionId ?? []))),
    ]);
    const memberships = await members.ofUsers(guests.map(({ user }) => user.id));
    const roles = new Map(memberships.map((one) => [one.ownerId + one.userId, one.role]));

    for (const connection of connections) {
      const { user, apiTokenId, sessionId, ownerId, actor } = connection.caller;
      const storedId = apiTokenId ?? sessionId;

      unreviewed.delete(connection);
      if (versions.get(user.id) !== user.tokenVersion || (storedId && !existing.has(storedId))) {
        this.end(connection, 'token');
      } else if (actor && ownerId !== user.id && roles.get(ownerId + user.id) !== actor.role) {
        this.end(connection, 'role');
      }
    }
  }

  private end(connection: Connection, cause: 'token' | 'role'): void {
    if (this.connections.delete(connection)) connection.end(cause);
  }
}
