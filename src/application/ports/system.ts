import type { Attempt } from '../../domain/order-states.js';

export interface Clock {
  /** The database's time, so that all replicas agree. It may lag by a moment, but never leads. */
  now(): Date;
}

export interface Random {
  /** A new UUID. Later ones sort after earlier ones. */
  id(): string;
  /** The UUID that always follows from another one, for a purpose. */
  derivedId(from: string, purpose: 'order' | 'retry' | 'mail'): string;
  /** 256 unguessable bits, safe in a URL. */
  secret(): string;
  /** From 0 up to 1. */
  chance(): number;
}

export interface AttemptReport {
  kind: 'order' | 'notice';
  id: string;
  origin: string;
  attempt: Attempt;
  /** How long after it fell due the first attempt began. Null for a notice, a retry or one that was held. */
  latenessMs: number | null;
}

export interface BadRow {
  id: string;
  error: unknown;
}

/** Where background work tells the operator what happened. */
export interface Monitor {
  attempted(report: AttemptReport): void;
  /** The work will be tried again by itself. */
  failed(work: string, error: unknown): void;
  /** The work went on without these rows. They will be tried again by themselves. */
  setAside(work: string, rows: BadRow[]): void;
}
