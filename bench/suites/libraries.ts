import type { ParamsOf } from '@/lib/api/contract';
import { recordsText, type PortableRecord } from '@/lib/model/portable-records';
import { medianOf, range, report, timeMs } from '../measure';
import type { Rig } from '../rig';

const PROJECT_COUNT = 500;
const LIBRARIES_PER_PROJECT = 2000;
/** Every project has these, and takes the rest from a pool. */
const COMMON_COUNT = 200;
const POOL_SIZE = 50_000;
const FLAWS_PER_PROJECT = 20;

function recordsOf(project: number): string {
  const libraries = range(LIBRARIES_PER_PROJECT).map((at) => {
    const number = at < COMMON_COUNT ? at : COMMON_COUNT + ((project * 7919 + at * 23) % POOL_SIZE);
    const name = `org.example.group${number % 977}:artifact-${number}-core`;
    const version = `2.${(project + at) % 20}.0`;
    return { name, version, label: `${name}@${version}` };
  });
  const records = libraries.flatMap(({ name, version, label }, at): PortableRecord[] => [
    { record: 'target', label, kind: 'artifact', external: true, library: name, version },
    { record: 'edge', from: at < 50 ? 'app' : libraries[at >> 2]!.label, to: label, type: 'runtime' },
  ]);
  const flaws = libraries.slice(0, FLAWS_PER_PROJECT).map(({ name, version }, at) => ({
    ids: [`EXAMPLE-2099-${1000 + at}`],
    package: { ecosystem: 'maven', name, version },
    status: 'affected' as const,
    severity: 'high' as const,
  }));
  return recordsText([
    { record: 'graph', system: 'maven' },
    { record: 'target', label: 'app', kind: 'module' },
    ...records,
    { record: 'advisory-report', tool: 'example', file: '', isScan: true, flaws },
  ]);
}

export async function benchLibraries(rig: Rig): Promise<void> {
  for (const project of range(PROJECT_COUNT))
    await rig.import({ project: `project-${project}` }, [['records.jsonl', recordsOf(project)]]);
  const { pendingCount } = await rig.call('GET /libraries', { q: 'none' });
  if (pendingCount > 0) throw new Error(`The imports left ${pendingCount} projects unindexed.`);

  const cold = async <Key extends 'GET /libraries' | 'GET /advisories'>(
    title: string,
    key: Key,
    params: ParamsOf<Key>,
    atMost?: number,
  ): Promise<void> => {
    let total = 0;
    const durationMs = await medianOf(range(5), async () => {
      await rig.restart();
      return timeMs(async () => ({ total } = (await rig.call(key, params)) as { total: number }));
    });
    report(`${title} (${total} rows), as a server's first request`, durationMs, 'ms', atMost ? { atMost } : undefined);
  };
  await cold('a library that all 500 projects have', 'GET /libraries', { q: 'artifact-7-core' }, 200);
  await cold('the same, with a range', 'GET /libraries', { q: 'artifact-7-core', range: '<2.17' }, 200);
  await cold('a rare library', 'GET /libraries', { q: 'artifact-31337-core' }, 200);
  await cold('an advisory that all have', 'GET /advisories', { q: 'EXAMPLE-2099-1007' }, 200);
  await cold('a word that every library has', 'GET /libraries', { q: 'core' });
}
