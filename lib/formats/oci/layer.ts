import { createHash } from 'node:crypto';
import type { ArchiveEntry } from '../format';
import { maxPieceLength, LimitError } from '../limit-error';
import type { LayerEntry } from './file-system';
import type { Layer } from './file-system';
import { isPackageRecord } from './packages';
import { imagePath } from './paths';

export async function readLayer(entries: AsyncIterable<ArchiveEntry>): Promise<Layer> {
  const layer = new Map<string, LayerEntry>();
  for await (const { name, type, linksTo = '', bytes } of entries) {
    const path = imagePath(name);
    if (path === '/') continue;
    if (bytes) layer.set(path, await readFile(path, bytes));
    else if (type === 'hard link')
      layer.set(path, { type: 'file', ...layer.get(imagePath(linksTo)), path, sizeBytes: 0 });
    else
      layer.set(path, {
        path,
        type: type === 'other' ? 'file' : type,
        sizeBytes: 0,
        linksTo: type === 'link' ? linksTo : undefined,
      });
  }
  return [...layer.values()];
}

async function readFile(path: string, bytes: AsyncIterable<Buffer>): Promise<LayerEntry> {
  const hash = createHash('sha256');
  const kept = isPackageRecord(path) ? new Array<Buffer>() : undefined;
  let sizeBytes = 0;
  for await (const chunk of bytes) {
    hash.update(chunk);
    sizeBytes += chunk.length;
    if (kept && sizeBytes > maxPieceLength()) throw new LimitError('lineMb');
    kept?.push(chunk);
  }
  return { path, type: 'file', sizeBytes, digest: hash.digest('hex'), text: kept && Buffer.concat(kept).toString() };
}
