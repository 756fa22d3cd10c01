import { gunzipSync } from 'node:zlib';
import { readInputs } from '@/lib/ingest/read-inputs';
import { RequestError } from '@/lib/runtime/errors';
import { pick } from './mutations';
import { inChunks, type Fixture } from './read-files';
import { expectStorable } from './storable';

export type Damage = (content: Buffer, random: () => number) => { how: string; content: Buffer };

/** Damages one file of the fixture and imports them all. Says what went wrong, unless it gave data or a refusal. */
export async function readDamaged({ files, options }: Fixture, damage: Damage, random: () => number) {
  const victim = pick(Object.keys(files), random);
  const whole = Buffer.from(files[victim]!);
  // Damage to compressed bytes would seldom reach the parser.
  const isUnpacked = whole[0] === 0x1f && whole[1] === 0x8b && random() < 0.9;
  const { how, content } = damage(isUnpacked ? gunzipSync(whole, { finishFlush: 2 }) : whole, random);
  const uploads = Object.entries({ ...files, [victim]: content }).map(([name, bytes]) => ({
    name,
    bytes: inChunks(Buffer.from(bytes), 65_536),
  }));
  try {
    expectStorable(await readInputs(uploads, options));
    return undefined;
  } catch (error) {
    if (error instanceof RequestError && error.status < 500) return undefined;
    return `${victim} with ${how}: ${error instanceof Error ? error.stack : String(error)}`;
  }
}
