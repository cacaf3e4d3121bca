import type pg from 'pg';
import { connect } from '../../src/infrastructure/postgres/connection/connect.js';

export function urlOfEmbedded(socketDir: string) {
  return `postgres://autostore@localhost:5432/postgres?host=${encodeURIComponent(socketDir)}`;
}

export function withDatabaseName(serverUrl: string, name: string) {
  const url = new URL(serverUrl);
  url.pathname = `/${name}`;
  return url.href;
}

export async function withClient<Result>(
  url: string,
  work: (client: pg.Client) => Promise<Result>,
) {
  const client = await connect({ connectionString: url });

  try {
    return await work(client);
  } finally {
    await client.end();
  }
}
