import { randomUUID } from 'node:crypto';
import type pg from 'pg';
import type { Signal } from '../../../application/ports/signals.js';
import { SECOND } from '../../../domain/time.js';
import { connect, type DatabaseAddress, type ServerFacts, sever } from '../connection/connect.js';
import { translateDatabaseError } from '../connection/database-errors.js';
import type { DatabaseClock } from './database-clock.js';
import { SignalBatch } from './signal-batch.js';

const CHANNEL = 'autostore';
const REPLY_TIMEOUT = 5 * SECOND;
/** Milliseconds for which signals are gathered before they go to the other replicas. */
const GATHER_TIME = 10;

const READ_STATE = `
  select date_part('epoch', clock_timestamp()) * 1000 as time,
         pg_current_snapshot()::text as snapshot,
         current_setting('transaction_read_only')::boolean as "isReadOnly",
         (select accounts_version from installation) as accounts`;

interface DatabaseState {
  time: number;
  /** Differs whenever a transaction that wrote anything has ended. */
  snapshot: string;
  isReadOnly: boolean;
  accounts: string;
}

/**
 * The one connection on which a process checks that the database is there, reads its clock, and
 * trades signals with other replicas. Signals are sent apart from the writes that they announce,
 * because NOTIFY makes transactions commit one at a time.
 */
export class ControlConnection {
  private readonly id = randomUUID();
  private readonly listeners: ((signal: Signal) => void)[] = [];
  private client: pg.Client | null = null;
  private lastState?: DatabaseState;
  private lastTurn: Promise<unknown> = Promise.resolve();
  private outgoing?: { batch: SignalBatch; timer: NodeJS.Timeout };

  /**
   * @param onLoss Called when the connection ends or falls silent. After a failover, other
   * connections may have died with it and never be told.
   */
  constructor(
    private readonly address: DatabaseAddress,
    private readonly facts: ServerFacts,
    private readonly clock: DatabaseClock,
    private readonly onLoss: () => void,
  ) {}

  get isConnected(): boolean {
    return this.client !== null;
  }

  onSignal(listener: (signal: Signal) => void): void {
    this.listeners.push(listener);
  }

  /** Tells this process at once, and the others in a moment. */
  signal(signal: Signal): void {
    this.deliver(signal);
    if (this.facts.isPooled) return;

    this.outgoing ??= {
      batch: new SignalBatch(),
      timer: setTimeout(() => void this.inTurn(() => this.flush()), GATHER_TIME),
    };
    this.outgoing.batch.add(signal);
  }

  /** Reconnects if need be. Resolves to whether anything may have been written since the last call. */
  async checkDatabase(): Promise<boolean> {
    const silence = setTimeout(() => this.client && sever(this.client), REPLY_TIMEOUT);

    try {
      const [before, state] = [this.lastState, await this.inTurn(() => this.readState(silence))];

      this.lastState = state;
      if (state.accounts !== before?.accounts) this.deliver({ type: 'accounts' });
      return state.snapshot !== before?.snapshot;
    } catch (error) {
      if (this.client) sever(this.client);
      this.client = null;
      this.lastState = undefined;
      throw translateDatabaseError(error);
    } finally {
      clearTimeout(silence);
    }
  }

  async close(): Promise<void> {
    const { client } = this;
    const silence = setTimeout(() => client && sever(client), REPLY_TIMEOUT);

    await this.inTurn(() => this.flush());
    await client?.end();
    clearTimeout(silence);
  }

  /** The driver takes one query at a time. */
  private inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
    const turn = this.lastTurn.then(work, work);

    this.lastTurn = turn;
    return turn;
  }

  private async readState(silence: NodeJS.Timeout): Promise<DatabaseState> {
    // After a failover, a read-only server may be the old one, which hears of no more writes.
    const kept = this.lastState?.isReadOnly ? null : this.client;
    const client = kept ?? (await this.open(silence));

    return this.clock.adjust(async () => (await client.query(READ_STATE)).rows[0] as DatabaseState);
  }

  private async open(silence: NodeJS.Timeout): Promise<pg.Client> {
    const client = await connect(this.address);

    // Connecting has its own limit, and may have outlasted the timer.
    silence.refresh();
    void this.client?.removeAllListeners('end').end();
    this.client = client;
    client.on('end', () => {
      if (this.client === client) this.client = null;
      this.onLoss();
    });
    client.on('notification', ({ payload }) => this.receive(payload ?? ''));

    if (!this.facts.isPooled) await client.query(`listen ${CHANNEL}`);
    return client;
  }

  private async flush(): Promise<void> {
    if (this.outgoing === undefined) return;

    const { batch, timer } = this.outgoing;
    const payloads = batch.signals().map((signal) => JSON.stringify({ from: this.id, signal }));

    clearTimeout(timer);
    this.outgoing = undefined;

    // If they are lost, the next sweep of each replica finds what they were about.
    await this.client
      ?.query(`select pg_notify('${CHANNEL}', payload) from unnest($1::text[]) payload`, [payloads])
      .catch(() => undefined);
  }

  private receive(payload: string): void {
    try {
      const { from, signal } = JSON.parse(payload) as { from: string; signal: Signal };
      if (from !== this.id) this.deliver(signal);
    } catch {
      // Anyone with access to the database can notify on this channel.
    }
  }

  private deliver(signal: Signal): void {
    for (const listener of this.listeners) listener(signal);
  }
}
