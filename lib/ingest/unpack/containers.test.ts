import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { seededRandom } from '@/lib/collections/random';
import { tarOf, zipOf, zstdOf } from '@/lib/testing/archives';
import { readDamaged } from '@/lib/testing/damaged-reads';
import { peekExport } from '@/lib/testing/exports';
import { mutate } from '@/lib/testing/mutations';

const TRIES = Number(process.env.MUTATIONS ?? 100);
const peek = peekExport({ 'a:a': { dependencies: ['b:b'] }, 'b:b': {} });

test.each<[string, () => Buffer | Promise<Buffer>]>([
  ['tar', () => tarOf({ peek, [`${'long/'.repeat(60)}name`]: 'notes' }, { link: 'peek' })],
  ['zip', () => zipOf({ peek, notes: 'notes' })],
  ['zstd', () => zstdOf(peek)],
  ['gzip in gzip', () => gzipSync(gzipSync(peek))],
])('a cut or mutated %s gives data or a refusal', async (_, make) => {
  const fixture = { files: { packed: await make() }, options: {}, inputs: [] };
  const random = seededRandom(4600);
  for (let count = 0; count < TRIES; count++) expect(await readDamaged(fixture, mutate, random)).toBeUndefined();
});
