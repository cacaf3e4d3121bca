import type { EntityManager } from '@mikro-orm/postgresql';
import type { Signal } from '../../../application/ports/signals.js';

export interface Statement {
  name: string;
  text: string;
}

const statements = new Map<string, Statement>();

/**
 * Marks a statement to be planned once for each connection. That plan outlives any growth of the
 * tables, so it suits only statements that leave the planner no choice of index or join order. Each
 * text is kept for good, so there must be few of them. None may return `*`: it would fail once a
 * newer replica had added a column.
 */
export function prepared(text: string): Statement {
  const statement = statements.get(text) ?? { name: `autostore_${statements.size}`, text };

  statements.set(text, statement);
  return statement;
}

/** What a store works through: one transaction, or else the pool, with a commit for each call. */
export interface Session {
  /** The user whom the events that it writes name. */
  readonly actorId?: string;
  query<Row>(statement: string | Statement, values?: unknown[]): Promise<Row[]>;
  orm<Result>(work: (em: EntityManager) => Promise<Result>): Promise<Result>;
  /** Sent once what was written so far is committed, and never if it is not. */
  signal(signal: Signal): void;
}

/** A session outside any transaction, which can start one. */
export interface Connections extends Session {
  transaction<Result>(work: (session: Session) => Promise<Result>): Promise<Result>;
}

/** Says when the earliest of some stored times is due. */
export function signalDue(
  session: Session,
  work: (Signal & { type: 'due' })['work'],
  times: (Date | null)[],
): void {
  const at = times.reduce((min, time) => Math.min(min, time?.getTime() ?? Infinity), Infinity);
  if (at !== Infinity) session.signal({ type: 'due', work, at });
}

/** Says that the owners of these rows have new events. */
export function signalEvents(session: Session, rows: { userId: string }[]): void {
  if (rows.length === 0) return;
  session.signal({ type: 'events', ownerIds: [...new Set(rows.map(({ userId }) => userId))] });
}
