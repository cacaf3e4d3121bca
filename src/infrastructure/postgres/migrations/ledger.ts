import type { ClientBase } from 'pg';
import { SetupError } from '../../../domain/errors.js';

/** Earlier releases know only this name, and must find the table to refuse a newer format. */
const USUAL_NAME = 'migrations';
const SPARE_NAME = 'autostore_migrations';

/** Many applications have tables with these names, so ours are known by their columns. */
const FIND_TABLE = `
  select format('%I.%I', nspname, relname) as table, quote_ident(nspname) as schema
  from unnest(current_schemas(false)) with ordinality as path (name, turn)
  join pg_namespace on nspname = name
  join pg_class on relnamespace = pg_namespace.oid
  where relname = any ($1)
    and $2 <@ array(select attname::text from pg_attribute where attrelid = pg_class.oid)
  order by turn, relname
  limit 1`;

interface Found {
  table: string;
  schema: string;
}

/** The table that lists the migrations that have been applied. Names are quoted for SQL. */
export interface Ledger {
  table: string;
  /** 0 if none has been. */
  format: number;
  /** The schema that has AutoStore's tables. */
  home: string;
}

/** Looks along the whole search path, and reads no other application's table. */
export async function findLedger(client: ClientBase): Promise<Ledger | null> {
  const ledger = await findTable(client, [USUAL_NAME, SPARE_NAME], ['format', 'applied_at']);
  if (ledger === undefined) return null;

  const { table } = ledger;
  const data = await findTable(client, ['installation'], ['jwt_secret', 'event_epoch']);
  const { rows } = await client.query<{ format: number | null }>(
    `select max(format) as format from ${table}`,
  );
  return { table, format: rows[0]?.format ?? 0, home: (data ?? ledger).schema };
}

/** Makes it in the first schema of the search path. */
export async function createLedger(client: ClientBase): Promise<Ledger> {
  const { rows } = await client.query<{ home: string; isTaken: boolean }>(
    `select home, coalesce(to_regclass(name)::oid, to_regtype(name)::oid) is not null as "isTaken"
     from quote_ident(current_schema()) home, concat(home, '.', $1::text) name
     where home is not null`,
    [USUAL_NAME],
  );
  if (rows[0] === undefined) {
    throw new SetupError(
      "The database's search_path names no schema that exists and that this user may use. " +
        'Make it with CREATE SCHEMA, or correct the search_path.',
    );
  }

  const { home, isTaken } = rows[0];
  const table = `${home}.${isTaken ? SPARE_NAME : USUAL_NAME}`;

  await client.query(`
    create table ${table} (
      format int primary key,
      applied_at timestamptz not null default now()
    )`);
  return { table, format: 0, home };
}

/** For the rest of the transaction, a plain name means our table, and new ones are made beside it. */
export async function putHomeFirst(client: ClientBase, { home }: Ledger): Promise<void> {
  await client.query(
    "select set_config('search_path', $1 || ', ' || current_setting('search_path'), true)",
    [home],
  );
}

async function findTable(
  client: ClientBase,
  names: string[],
  columns: string[],
): Promise<Found | undefined> {
  return (await client.query<Found>(FIND_TABLE, [names, columns])).rows[0];
}
