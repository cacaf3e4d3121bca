import type { Writable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import type { BackupContents } from '../../../application/ports/backups.js';
import { SetupError } from '../../../domain/errors.js';
import type { DatabaseAddress } from '../connection/connect.js';
import { putHomeFirst } from '../migrations/ledger.js';
import { readLedger } from '../migrations/migrate.js';
import { type Header, SECTION_END, writeHeader } from './backup-file.js';
import { countContents, copyStatement, describeTables, namesOf } from './tables.js';
import { transactionTime, withCopyTransaction } from './transaction.js';

/**
 * Writes the database as it is at one moment, and holds up no reader or writer meanwhile. It is not
 * migrated first, so this is also the copy to take before an upgrade.
 */
export function backUp(address: DatabaseAddress, destination: Writable): Promise<BackupContents> {
  return withCopyTransaction(address, 'repeatable read, read only', async (client) => {
    const ledger = await readLedger(client);
    if (ledger === null || ledger.format === 0) {
      throw new SetupError('The database has no AutoStore data. Check DATA_DIR and DATABASE_URL.');
    }

    const { format } = ledger;
    await putHomeFirst(client, ledger);

    // A migration that rewrote a table would hide its rows from our snapshot.
    const tables = await describeTables(client, format);
    await client.query(`lock table ${namesOf(tables)} in access share mode`);

    const contents = await countContents(client);
    const header = { format, takenAt: (await transactionTime(client)).toISOString(), tables };

    await pipeline(sections(client, header), createGzip(), destination).catch(blameDestination);
    return contents;
  });
}

/** Left as it is, a full disk's error would be taken for the database's socket failing. */
function blameDestination(error: unknown): never {
  if (!(error instanceof Error && 'syscall' in error)) throw error;
  throw new SetupError(`Cannot write the backup: ${error.message}.`);
}

async function* sections(client: pg.Client, header: Header): AsyncGenerator<Buffer | string> {
  yield writeHeader(header);

  for (const table of header.tables) {
    const rows = client.query(copyTo(copyStatement(table, 'to stdout')));

    // The library emits an error without ending the stream, and may do so after we have left.
    rows.on('error', (error) => rows.destroy(error));
    yield* rows;
    yield SECTION_END;
  }
}
