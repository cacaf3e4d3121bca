import pg from 'pg';
import type { BackupContents } from '../../../application/ports/backups.js';
import { tableNamesOf } from '../migrations/table-names.js';

const DESCRIBE = `
  select name, array(
    select attname::text from pg_attribute
    where attrelid = to_regclass(name) and attnum > 0 and not attisdropped and attgenerated = ''
    order by attname
  ) as columns
  from unnest($1::text[]) with ordinality as listed (name, turn)
  where to_regclass(name) is not null
  order by turn`;

export interface Table {
  name: string;
  columns: string[];
}

/** Our tables at a format, in an order in which they can be filled. Our schema must come first. */
export async function describeTables(client: pg.Client, format: number): Promise<Table[]> {
  return (await client.query<Table>(DESCRIBE, [tableNamesOf(format)])).rows;
}

export function namesOf(tables: Table[]): string {
  return tables.map(({ name }) => name).join(', ');
}

export function copyStatement({ name, columns }: Table, way: 'to stdout' | 'from stdin'): string {
  return `copy ${name} (${columns.map(pg.escapeIdentifier).join(', ')}) ${way} (encoding 'UTF8')`;
}

export async function countContents(client: pg.Client): Promise<BackupContents> {
  const { rows } = await client.query(`
    select (select count(*)::int from users) as users,
           (select count(*)::int from items) as items,
           (select count(*)::int from orders where notice is null) as orders`);
  return rows[0] as BackupContents;
}
