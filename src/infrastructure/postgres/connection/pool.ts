import type { Socket } from 'node:net';
import { type EntityManager, MikroORM } from '@mikro-orm/postgresql';
import type pg from 'pg';
import type { Signal } from '../../../application/ports/signals.js';
import { SECOND } from '../../../domain/time.js';
import { ormOptions } from '../mapping/orm-options.js';
import { clientConfig, type DatabaseAddress, type ServerFacts, sever } from './connect.js';
import { translateDatabaseError } from './database-errors.js';
import { retireWhenReadOnly } from './retire-read-only.js';
import type { Connections, Session, Statement } from './session.js';

export const ACQUIRE_TIMEOUT = 10 * SECOND;

/**
 * Every query here has an index, but queue tables swing between empty and huge faster than their
 * statistics do, and a plan made for an empty table would scan the huge one. A replica that
 * vanishes in mid-transaction must not keep its locks for long, nor a statement that we have hung up
 * on go on waiting for one. Some systems cannot check for that, and refuse the setting.
 */
const SESSION_SETTINGS = `
  set enable_seqscan = off;
  set enable_bitmapscan = off;
  set jit = off;
  set plan_cache_mode = force_generic_plan;
  set timezone = 'UTC';
  set datestyle = 'ISO';
  set default_transaction_isolation = 'read committed';
  set idle_in_transaction_session_timeout = '60s';
  do $$ begin
    set client_connection_check_interval = '2s';
  exception when invalid_parameter_value then
  end $$`;

/** The part of Knex, MikroORM's query layer, that lends out the driver's own connections. */
interface Lender {
  acquireConnection(): Promise<pg.Client>;
  releaseConnection(client: pg.Client): Promise<void>;
}

export interface PoolLimits {
  size: number;
  /** Milliseconds after which a statement with no reply fails. Without it, one may take any time. */
  replyTimeout?: number;
}

/** A pool of connections, shared by the ORM and by hand-written SQL, also within a transaction. */
export class Pool implements Connections {
  private readonly mikroOrm: MikroORM;
  private readonly clients = new Set<pg.Client>();

  constructor(
    address: DatabaseAddress,
    private readonly facts: ServerFacts,
    { size, replyTimeout }: PoolLimits,
    readonly signal: (signal: Signal) => void,
  ) {
    const afterCreate = (client: pg.Client, done: (error?: Error) => void): void => {
      this.clients.add(client);
      client.once('end', () => this.clients.delete(client));
      if (replyTimeout !== undefined) severWhenSilent(client, replyTimeout);

      const setUp = async (): Promise<void> => {
        if (!facts.isPooled) await client.query(SESSION_SETTINGS);
        await retireWhenReadOnly(client);
      };
      setUp().then(() => done(), done);
    };

    const connection = clientConfig(address);
    const ignore = (): void => undefined;
    this.mikroOrm = MikroORM.initSync(
      ormOptions({
        dbName: 'autostore',
        driverOptions: {
          connection,
          pool: { min: 0, max: size, afterCreate, propagateCreateError: true },
          acquireConnectionTimeout: Math.max(ACQUIRE_TIMEOUT, connection.connectionTimeoutMillis),
          // Knex would print to the console what its caller is told anyway.
          log: { warn: ignore, error: ignore },
        },
      }),
    );
  }

  query<Row>(statement: string | Statement, values?: unknown[]): Promise<Row[]> {
    return this.run(this.mikroOrm.em.getConnection().getKnex().client as Lender, statement, values);
  }

  orm<Result>(work: (em: EntityManager) => Promise<Result>): Promise<Result> {
    return work(this.mikroOrm.em.fork()).catch(rethrow);
  }

  async transaction<Result>(work: (session: Session) => Promise<Result>): Promise<Result> {
    const signals: Signal[] = [];

    const result = await this.orm((root) =>
      root.transactional((em) => {
        const { client } = em.getTransactionContext() as { client: Lender };

        return work({
          query: (statement, values) => this.run(client, statement, values),
          orm: (ormWork) => ormWork(em),
          signal: (signal) => signals.push(signal),
        });
      }),
    );

    for (const signal of signals) this.signal(signal);
    return result;
  }

  /** Fails everything that is waiting on a server that has gone silent. */
  severAll(): void {
    for (const client of this.clients) sever(client);
  }

  close(): Promise<void> {
    return this.mikroOrm.close();
  }

  private async run<Row>(
    lender: Lender,
    statement: string | Statement,
    values: unknown[] = [],
  ): Promise<Row[]> {
    const { name, text } =
      typeof statement === 'string' ? { name: undefined, text: statement } : statement;
    const client = await lender.acquireConnection().catch(rethrow);

    try {
      const config = { name: this.facts.isPooled ? undefined : name, text, values };
      return (await client.query(config)).rows as Row[];
    } catch (error) {
      throw translateDatabaseError(error);
    } finally {
      void lender.releaseConnection(client);
    }
  }
}

/** The driver's own `query_timeout` would hand the dead connection back to the pool. */
function severWhenSilent(client: pg.Client, timeout: number): void {
  (client.connection.stream as Socket).setTimeout(timeout).on('timeout', () => {
    const { readyForQuery } = client as pg.Client & { readyForQuery: boolean };
    if (!readyForQuery) sever(client);
  });
}

function rethrow(error: unknown): never {
  throw translateDatabaseError(error);
}
