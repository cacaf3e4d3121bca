import { createHash } from 'node:crypto';
import { readFile } from 'node:fs/promises';
import { extname } from 'node:path';
import { promisify } from 'node:util';
import { gunzip } from 'node:zlib';
import { AutoStoreError } from '../../domain/errors.js';
import type { Call } from './call.js';
import { acceptsGzip, send, sendEmpty } from './respond.js';

/** The build puts them there, compressed. The path is the same from `src` and from `dist`. */
const PUBLIC_DIR = new URL('../../../dist/public/', import.meta.url);
const NOT_MODIFIED = 304;

const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.png': 'image/png',
  '.txt': 'text/plain; charset=utf-8',
  '.wasm': 'application/wasm',
  '.webmanifest': 'application/manifest+json',
  '.yaml': 'application/yaml; charset=utf-8',
};

export function noSuchPath(): AutoStoreError {
  return new AutoStoreError('NOT_FOUND', 'There is nothing at this path. /docs lists the routes.');
}

/** @param name A path under the public folder. The caller vouches for it. */
export async function sendFile(call: Call, name: string, contentPolicy?: string): Promise<void> {
  const packed = await readFile(new URL(`${name}.gz`, PUBLIC_DIR)).catch(() => {
    throw noSuchPath();
  });

  const etag = `W/"${createHash('sha256').update(packed).digest('base64url')}"`;
  const headers = {
    etag,
    'cache-control': 'no-cache',
    'content-type': TYPES[extname(name)] ?? 'application/octet-stream',
    ...(contentPolicy !== undefined && { 'content-security-policy': contentPolicy }),
  };

  if (call.request.headers['if-none-match'] === etag) return sendEmpty(call, NOT_MODIFIED, headers);
  if (acceptsGzip(call)) return send(call, 200, packed, { ...headers, 'content-encoding': 'gzip' });
  return send(call, 200, await promisify(gunzip)(packed), headers);
}
