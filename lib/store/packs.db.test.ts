import { expect, test } from 'vitest';
import { sql, TestProject } from '@/lib/testing/api';
import { recordsExport } from '@/lib/testing/exports';
import { loadFiles } from './read/load-files';
import { loadGraph } from './read/load-graph';

/** Every field of a target, in more targets than one block holds. The first `changedCount` differ by `variant`. */
function stateOf(changedCount: number, variant = 'x', count = 2600) {
  const records = Array.from({ length: count }, (_, at) => {
    const label = `t${at}${at === 7 ? '\0\ud800' : ''}`;
    const mark = at < changedCount ? variant : '';
    const texts = {
      kind: `k${at % 3}`,
      folder: `f${at >> 4}`,
      version: `1${mark}`,
      library: 'l',
      origin: 'o',
      definedIn: 'd',
      level: 'v',
    };
    const flags = { external: at % 2 === 0, test: at % 3 === 0, generator: at % 5 === 0 };
    const lists = { tags: ['a\0'], aliases: [`alias${at}`], owners: ['@o'] };
    return [
      at % 4 === 1
        ? { record: 'target', label }
        : { record: 'target', label, ...texts, ...flags, ...lists, parent: 't1' },
      {
        record: 'edge',
        from: label,
        to: `t${(at * 31 + 8 + mark.length) % 7}`,
        type: `type${at % 2}`,
        via: mark || undefined,
      },
      ...(at % 6
        ? [
            {
              record: 'file',
              label,
              role: at % 2 ? 'source' : 'output',
              path: `p${at >> 1}${mark}`,
              sizeBytes: at,
              digest: `d${at}`,
            },
          ]
        : []),
    ];
  });
  return { records: recordsExport([{ record: 'graph', system: 'any' }, ...records.flat()]) };
}

async function newestPart({ slug }) {
  const statement = 'SELECT part.* FROM part JOIN project p ON p.id = project_id WHERE slug = $1 ORDER BY part.id DESC';
  return (await sql(statement, [slug]))[0];
}

/** In a form that does not depend on the order in which rows were read. */
async function load({ project_id, id }) {
  const graph = await loadGraph(project_id, [id]);
  const files = await loadFiles(project_id, [id], graph);
  const entries = [...files.filesOfTarget.values].map((entry) => [files.entryIsOutput[entry], files.entrySizes[entry]]);
  const digests = [...files.fileOfDigest].sort();
  const kinds = [...graph.deps.values].map((kind) => graph.edgeKinds[kind]);
  return JSON.stringify([
    graph.targets,
    graph.deps.offsets,
    graph.deps.nodes,
    kinds,
    files.paths,
    files.filesOfTarget.nodes,
    entries,
    digests,
  ]);
}

test('a pack is shared until too much differs, and always gives what the rows give', async () => {
  const project = new TestProject();
  const parts = [];
  for (const state of [stateOf(0), stateOf(100), stateOf(100, 'y', 2500), stateOf(1000), stateOf(1000, 'x', 500)]) {
    await project.import(state);
    parts.push(await newestPart(project));
  }
  const packIds = [...new Set(parts.map(({ pack_id }) => pack_id))];
  expect(parts.map(({ pack_id }) => packIds.indexOf(pack_id))).toEqual([0, 0, 0, 1, 2]);
  expect(await project.rowCount('target_row')).toBe(2600 + 1000 + 100);

  const packed = await Promise.all(parts.map(load));
  expect(new Set(packed).size).toBe(parts.length);
  await sql('DELETE FROM pack WHERE id = ANY($1)', [packIds]);
  for (const [at, part] of parts.entries()) expect((await load(part)) === packed[at], `part ${at}`).toBe(true);
});
