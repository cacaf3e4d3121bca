import pg from 'pg';
import { SetupError } from '../../../domain/errors.js';
import type { Ledger } from './ledger.js';
import { tableNamesOf } from './table-names.js';

/** SQLSTATEs of a name that a table, an index or a type already has. */
const NAME_IS_TAKEN = /^(42P07|42710)$/;

/** Says what to do if a migration failed on another application's name. */
export function explainClash(error: unknown, { home, format }: Ledger): unknown {
  if (!(error instanceof pg.DatabaseError && NAME_IS_TAKEN.test(error.code ?? ''))) return error;

  // In a new schema, an AutoStore that has data would start again with none.
  const remedy =
    format > 0
      ? 'Rename that one, or move it to another schema.'
      : 'Give AutoStore a schema of its own: run CREATE SCHEMA autostore, and add ' +
        `${searchPathOption('autostore')} to DATABASE_URL.`;

  return new SetupError(
    `AutoStore needs a name that is taken in the schema ${home}: ${error.message}. ` +
      `Nothing was changed. ${remedy}`,
  );
}

/** The server names its tables without a schema, and would read and write whichever comes first. */
export async function refuseHiddenTables(
  client: pg.ClientBase,
  { home, format }: Ledger,
): Promise<void> {
  const { rows } = await client.query<{ name: string }>(
    `select name from unnest($1::text[]) name
     where to_regclass(name) <> to_regclass($2 || '.' || name)`,
    [tableNamesOf(format), home],
  );
  if (rows[0] === undefined) return;

  throw new SetupError(
    `AutoStore's table ${home}.${rows[0].name} is hidden by one that comes earlier in the ` +
      `search_path. Add ${searchPathOption(home)} to DATABASE_URL.`,
  );
}

function searchPathOption(schema: string): string {
  return `options=${encodeURIComponent(`-c search_path=${schema.replaceAll(' ', '\\ ')}`)}`;
}
