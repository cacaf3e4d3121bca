import type { ClientBase } from 'pg';
import { SetupError } from '../../domain/errors.js';
import { initial } from './migrations/0001-initial.js';
import { secondRelease } from './migrations/0002-second-release.js';

/** The data format is the number of these that have been applied. */
const MIGRATIONS = [initial, secondRelease];
export const DATA_FORMAT = MIGRATIONS.length;

/** Any number does, if nothing else in the database uses it. */
const MIGRATION_LOCK = 0x4155544f;

/** Brings the database to this release's format, all or nothing. Any number may run at once. */
export async function migrate(client: ClientBase): Promise<void> {
  if ((await readFormat(client)) === DATA_FORMAT) return;

  await client.query('begin');
  try {
    await migrateInTransaction(client);
    await client.query('commit');
  } catch (error) {
    await client.query('rollback').catch(() => undefined);
    throw error;
  }
}

/** @param target The format to stop at. */
export async function migrateInTransaction(
  client: ClientBase,
  target = DATA_FORMAT,
): Promise<void> {
  // A transaction's lock, because a session's does not work through a pooler.
  await client.query('select pg_advisory_xact_lock($1)', [MIGRATION_LOCK]);
  await client.query(`
    create table if not exists migrations (
      format int primary key,
      applied_at timestamptz not null default now()
    )`);

  const applied = await readFormat(client);

  for (const [offset, migration] of MIGRATIONS.slice(applied, target).entries()) {
    await client.query(migration);
    await client.query('insert into migrations (format) values ($1)', [applied + offset + 1]);
  }
}

/** 0 for an empty database. One from a newer release is refused. */
export async function readFormat(client: ClientBase): Promise<number> {
  const table = await client.query("select where to_regclass('migrations') is not null");
  if (table.rowCount === 0) return 0;

  const { rows } = await client.query<{ format: number | null }>(
    'select max(format) as format from migrations',
  );
  const format = rows[0]?.format ?? 0;
  if (format <= DATA_FORMAT) return format;

  throw new SetupError(
    `The database has data format ${format}, from a newer AutoStore; this one knows up to ` +
      `${DATA_FORMAT}. Nothing was changed. Upgrade AutoStore, or restore a backup into an empty database.`,
  );
}
