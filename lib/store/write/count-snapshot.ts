import { groupBy } from '@/lib/collections/collections';
import { unpackIds, unpackNumbers } from '../packing';
import type { ProjectWriter } from './project-writer';

interface CountedPart {
  system: string;
  members: Buffer;
  target_count: number;
  edge_count: number;
}

async function readParts({ client }: ProjectWriter, ids: number[]): Promise<CountedPart[]> {
  const statement =
    'SELECT system, members, target_count, edge_count FROM part WHERE id = ANY($1) AND system IS NOT NULL';
  return (await client.query<CountedPart>(statement, [ids])).rows;
}

function rowIdsOf(parts: CountedPart[]): number[] {
  return parts.flatMap(({ members }) => unpackIds(members));
}

/** Parts of one system may describe the same target and edge, as two lockfiles do of a library that both use. */
export async function countSnapshot(
  project: ProjectWriter,
  partIds: number[],
): Promise<{ targetCount: number; edgeCount: number }> {
  const counts = { targetCount: 0, edgeCount: 0 };
  for (const parts of groupBy(await readParts(project, partIds), ({ system }) => system).values()) {
    for (const part of parts) {
      counts.targetCount += part.target_count;
      counts.edgeCount += part.edge_count;
    }
    if (parts.length === 1) continue;
    const { rows } = await project.client.query<{ edges: Buffer[] }>(
      `SELECT array_agg(edges) AS edges FROM unnest($2::int[]) member (id) JOIN target_row USING (id)
       WHERE project_id = $1 GROUP BY label_id HAVING count(*) > 1`,
      [project.id, `{${rowIdsOf(parts).join()}}`],
    );
    for (const { edges } of rows) {
      const dependencies = edges.flatMap((packed) => [
        ...new Set(unpackNumbers(packed).filter((_, at) => at % 2 === 0)),
      ]);
      counts.targetCount -= edges.length - 1;
      counts.edgeCount -= dependencies.length - new Set(dependencies).size;
    }
  }
  return counts;
}

/** How many labels the parts `before` have that the parts `after` lack. */
export async function countLostTargets(project: ProjectWriter, before: number[], after: number[]): Promise<number> {
  const had = new Set(rowIdsOf(await readParts(project, before)));
  const has = new Set(rowIdsOf(await readParts(project, after)));
  const lost = [...had].filter((id) => !has.has(id));
  if (lost.length === 0) return 0;
  const labels = (place: number): string =>
    `SELECT label_id FROM target_row WHERE project_id = $1 AND id = ANY($${place}::int[])`;
  const { rows } = await project.client.query<{ count: number }>(
    `SELECT count(*)::int FROM (${labels(2)} EXCEPT ${labels(3)}) lost`,
    [project.id, `{${lost.join()}}`, `{${[...has].join()}}`],
  );
  return rows[0]!.count;
}
