/**
 * Serves the built scripts and styles, the files of public/ and the command line from memory. Next is slower, and
 * compresses each file on every request.
 */
import { readdirSync } from 'node:fs';
import { readdir, readFile } from 'node:fs/promises';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { extname, join } from 'node:path';
import { promisify } from 'node:util';
import { gzip } from 'node:zlib';
import { COMMAND_PATH } from '@/lib/api/links';
import { installRoot } from '@/lib/runtime/install-root';
import { acceptsGzip } from './node-adapter';

interface Asset {
  type: string;
  caching: string;
  bytes: Buffer;
  gzipped?: Promise<Buffer>;
}

const CHUNK_TYPES = new Map([
  ['.js', 'text/javascript; charset=utf-8'],
  ['.css', 'text/css; charset=utf-8'],
]);

/** Next serves a file of public/ that has another extension. */
const PUBLIC_TYPES = new Map([
  ['.svg', 'image/svg+xml'],
  ['.png', 'image/png'],
  ['.ico', 'image/x-icon'],
  ['.webmanifest', 'application/manifest+json'],
]);

/** The name of a chunk holds a hash of its content. */
const CACHING = { chunk: 'public, max-age=31536000, immutable', public: 'public, max-age=86400', command: 'no-cache' };

let publicNames: string[] | undefined;

function listPublic(): string[] {
  return (publicNames ??= readdirSync(join(installRoot(), 'public')));
}

/** These hold no data, and the sign-in page needs them. */
export function isAsset(pathname: string): boolean {
  return pathname.startsWith('/_next/static/') || pathname === COMMAND_PATH || listPublic().includes(pathname.slice(1));
}

/**
 * Returns a function that serves an asset and says whether the request was for one. In development, Next serves the
 * scripts.
 */
export async function loadAssets(
  dev: boolean,
): Promise<(request: IncomingMessage, response: ServerResponse) => Promise<boolean>> {
  const folder = join(installRoot(), '.next', 'static', 'chunks');
  const assets = new Map<string | undefined, Asset>();
  for (const name of dev ? [] : await readdir(folder)) {
    const type = CHUNK_TYPES.get(extname(name));
    if (!type) continue;
    const bytes = await readFile(join(folder, name));
    assets.set(`/_next/static/chunks/${name}`, { type, caching: CACHING.chunk, bytes });
  }
  for (const name of listPublic()) {
    const type = PUBLIC_TYPES.get(extname(name));
    if (!type) continue;
    assets.set(`/${name}`, {
      type,
      caching: CACHING.public,
      bytes: await readFile(join(installRoot(), 'public', name)),
    });
  }
  const command = await readFile(join(installRoot(), 'dist', COMMAND_PATH));
  assets.set(COMMAND_PATH, { type: CHUNK_TYPES.get('.js')!, caching: CACHING.command, bytes: command });
  return async (request, response) => {
    const asset = assets.get(request.url?.split('?')[0]);
    if (!asset || !['GET', 'HEAD'].includes(request.method!)) return false;
    const isGzipped = acceptsGzip(request);
    const body = isGzipped ? await (asset.gzipped ??= promisify(gzip)(asset.bytes)) : asset.bytes;
    response.writeHead(200, {
      'content-type': asset.type,
      'content-length': body.length,
      'cache-control': asset.caching,
      vary: 'accept-encoding',
      ...(isGzipped && { 'content-encoding': 'gzip' }),
    });
    response.end(body);
    return true;
  };
}
