import { pipeline, type Readable } from 'node:stream';
import { createGunzip } from 'node:zlib';
import { SetupError } from '../../../domain/errors.js';
import { DATA_FORMAT } from '../migrations/migrate.js';
import type { Table } from './tables.js';

/**
 * A backup is gzipped text: a title, a header in JSON, and the rows of each table as COPY writes
 * them. A form feed, which COPY and JSON both escape, ends the header and each table. Damage shows
 * in gzip's checksum, and so only once the whole file is read.
 */
const TITLE = 'AutoStore backup\n';
export const SECTION_END = '\f';
const MAX_HEADER_LENGTH = 64 * 1024;

export interface Header {
  format: number;
  takenAt: string;
  tables: Table[];
}

export function writeHeader(header: Header): string {
  return `${TITLE}${JSON.stringify(header)}\n${SECTION_END}`;
}

export class DamagedBackup extends SetupError {
  constructor(reason: string) {
    super(`The backup is damaged or incomplete: ${reason}. Nothing was restored.`);
  }
}

/** Reads a backup once, from start to end. */
export class BackupReader {
  private readonly chunks: AsyncIterator<Buffer, undefined>;
  private unread: Buffer = Buffer.alloc(0);

  constructor(source: Readable) {
    // A failure of either stream reaches whoever reads the second.
    const text = pipeline(source, createGunzip(), () => undefined);
    this.chunks = text[Symbol.asyncIterator]() as AsyncIterator<Buffer, undefined>;
  }

  async header(): Promise<Header> {
    let text = '';

    try {
      for await (const chunk of this.section()) {
        text += chunk.toString();
        if (text.length > MAX_HEADER_LENGTH) break;
      }
    } catch (error) {
      if (!(error instanceof DamagedBackup) || text.startsWith(TITLE)) throw error;
    }

    if (text.startsWith(TITLE)) return parseHeader(text.slice(TITLE.length));
    throw new SetupError(
      'This is not a file from "autostore backup", or its start is damaged. Nothing was restored.',
    );
  }

  /** The bytes up to the end of the next section. */
  async *section(): AsyncGenerator<Buffer> {
    while (await this.hasMore()) {
      const chunk = this.unread;
      const end = chunk.indexOf(SECTION_END);

      this.unread = chunk.subarray(end < 0 ? chunk.length : end + SECTION_END.length);
      yield end < 0 ? chunk : chunk.subarray(0, end);
      if (end >= 0) return;
    }
    throw new DamagedBackup('it ends too soon');
  }

  /** Nothing that was read can be trusted until this has passed. */
  async requireEnd(): Promise<void> {
    if (await this.hasMore()) throw new DamagedBackup('it goes on after its last table');
  }

  private async hasMore(): Promise<boolean> {
    if (this.unread.length > 0) return true;

    const { value } = await this.chunks.next().catch((error: NodeJS.ErrnoException) => {
      if (error.code?.startsWith('Z_')) throw new DamagedBackup(error.message);
      throw new SetupError(`Cannot read the backup: ${error.message}.`);
    });

    this.unread = value ?? this.unread;
    return value !== undefined;
  }
}

/** Its tables are checked later, against those that its format makes. */
function parseHeader(json: string): Header {
  const { format = 0, takenAt, tables = [] } = parseObject(json) as Partial<Header>;

  if (format > DATA_FORMAT) {
    throw new SetupError(
      `The backup has data format ${format}, from a newer AutoStore; this one knows up to ` +
        `${DATA_FORMAT}. Nothing was restored. Upgrade AutoStore first.`,
    );
  }

  const isWhole = Number.isInteger(format) && format > 0 && Array.isArray(tables);
  if (isWhole && typeof takenAt === 'string') return { format, takenAt, tables };
  throw new DamagedBackup('its header cannot be read');
}

function parseObject(json: string): object {
  try {
    return { ...(JSON.parse(json) as object) };
  } catch {
    return {};
  }
}
