/**
 * Every format's fixtures, damaged, give data that can be stored or a refusal. The fixtures are whatever the formats'
 * own tests read, so those run here once more. MUTATIONS sets the tries for each format, and MUTATION_SEED their seed.
 */
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { seededRandom } from '@/lib/collections/random';
import { readDamaged, type Damage } from '@/lib/testing/damaged-reads';
import { mutate, pick, stretch } from '@/lib/testing/mutations';
import { fixtureWatchers, type Fixture } from '@/lib/testing/read-files';
import { FORMATS } from './registry';

const TRIES = Number(process.env.MUTATIONS ?? 40);
const SEED = Number(process.env.MUTATION_SEED ?? 4600);
/** A larger fixture would take the time of many others, and is used only where a format has nothing smaller. */
const SMALL_BYTES = 60_000;
/** What opening one more file of an archive costs, in bytes read. */
const BYTES_PER_FILE = 2000;
/** A pattern that takes quadratic time needs about a minute for this much. */
const STRETCH_LENGTH = 300_000;

const fixtures: Fixture[] = [];

function costOf({ files, inputs }: Fixture) {
  const bytes = Object.values(files).reduce((sum, { length }) => sum + length, 0);
  return inputs.reduce((sum, { fileCount }) => sum + fileCount * BYTES_PER_FILE, bytes);
}

function fixturesOf(id: string) {
  const all = fixtures.filter(({ inputs }) => inputs.some(({ format }) => format === id));
  const maxCost = Math.max(SMALL_BYTES, Math.min(...all.map(costOf)));
  return all.filter((fixture) => costOf(fixture) <= maxCost);
}

describe('gathering fixtures', async () => {
  const keep = (fixture: Fixture) => void fixtures.push(fixture);
  beforeAll(() => void fixtureWatchers.add(keep));
  afterAll(() => void fixtureWatchers.delete(keep));
  // The query makes each a module of its own, which is run even if this process has run the file before.
  const suites = import.meta.glob(['./*/*.test.ts', '!./reading/*'], { query: '?fixtures' });
  for (const [path, load] of Object.entries(suites)) describe(path, async () => void (await load()));
});

describe.each(FORMATS.map(({ id }) => id))('%s', (id) => {
  async function failuresOf(damage: Damage, tries: number) {
    const own = fixturesOf(id);
    expect(own.length, `fixtures of ${id} that its tests give to readFiles`).toBeGreaterThan(0);
    const random = seededRandom([...id].reduce((seed, letter) => (seed * 31 + letter.charCodeAt(0)) | 0, SEED));
    const failures = [];
    for (let count = 0; count < tries; count++) failures.push(await readDamaged(pick(own, random), damage, random));
    return failures.filter(Boolean);
  }

  test('cut and mutated', { timeout: 1000 * TRIES }, async () => expect(await failuresOf(mutate, TRIES)).toEqual([]));

  test('with a long hostile line', { timeout: 1000 * TRIES }, async () => {
    const damage: Damage = (content, random) => stretch(content, STRETCH_LENGTH, random);
    expect(await failuresOf(damage, TRIES / 20)).toEqual([]);
  });
});
