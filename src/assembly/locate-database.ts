import type { Config } from '../config.js';
import type { CleanUps } from '../infrastructure/clean-ups.js';
import type { DatabaseAddress } from '../infrastructure/postgres/connection/connect.js';
import { openEmbeddedPostgres } from '../infrastructure/postgres/embedded/embedded-postgres.js';
import type { Role } from '../infrastructure/postgres/embedded/folder-lock.js';

/** The outside database, or else the embedded one, which is started if need be. */
export async function locateDatabase(
  config: Config,
  role: Role,
  cleanUps: CleanUps,
): Promise<DatabaseAddress> {
  if (config.databaseUrl !== null) return { connectionString: config.databaseUrl };

  const embedded = await openEmbeddedPostgres(config.dataDir, role);
  cleanUps.add(() => embedded.stop());
  return embedded.address;
}
