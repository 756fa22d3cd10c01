import { groupBy } from '@/lib/model/collections';
import { DEFAULT_BRANCHES, type ImportOptions } from '@/lib/model/import-options';
import { newId } from '../ids';
import { unpackIds } from '../packing';
import type { ProjectWriter } from './project-writer';

interface StoredPart {
  id: number;
  name: string;
  system: string | null;
  target_count: number;
  edge_count: number;
}

interface StoredSnapshot {
  id: string;
  commit: string | null;
  branch: string | null;
  created_at: Date;
  part_ids: number[];
}

/** Gives the snapshot that now holds these parts: a new one, or the one that already did. */
export async function writeSnapshot(
  project: ProjectWriter,
  partIds: number[],
  options: ImportOptions,
): Promise<string> {
  const given = await readParts(project, partIds);
  const latest = await findLatest(project, options);
  const latestParts = await readParts(project, latest?.part_ids ?? []);
  // Without a commit, two graphs are two states of the repository; but rules and a graph belong together.
  const addsUp = options.commit !== undefined || !hasGraph(given) || !hasGraph(latestParts);
  const base = addsUp ? latest : undefined;
  const kept = base ? latestParts.filter(({ name }) => !given.some((part) => part.name === name)) : [];
  const parts = [...kept, ...given];
  const commit = options.commit ?? (hasGraph(given) ? null : (base?.commit ?? null));
  const branch = options.branch ?? base?.branch ?? null;

  const hasSameParts =
    latest?.part_ids.length === parts.length && parts.every(({ id }) => latest.part_ids.includes(id));
  if (hasSameParts && latest.commit === commit && latest.branch === branch) return latest.id;

  // One commit may be the tip of two branches, and each keeps its snapshot.
  const replaced = base?.commit === commit && (base.branch === null || base.branch === branch) ? base : undefined;
  if (replaced) await project.client.query('UPDATE snapshot SET superseded = true WHERE id = $1', [replaced.id]);
  const id = newId('s');
  const createdAt = replaced?.created_at ?? new Date(options.startedAt ?? Date.now());
  const edgeCount = parts.reduce((sum, part) => sum + part.edge_count, 0);
  await project.client.query(
    `INSERT INTO snapshot (id, project_id, commit, branch, created_at, target_count, edge_count)
     VALUES ($1, $2, $3, $4, $5, $6, $7)`,
    [id, project.id, commit, branch, createdAt, await countTargets(project, parts), edgeCount],
  );
  await project.client.query('INSERT INTO snapshot_part SELECT $1, unnest($2::int[])', [
    id,
    parts.map((part) => part.id),
  ]);
  return id;
}

function hasGraph(parts: StoredPart[]): boolean {
  return parts.some(({ system }) => system !== null);
}

/** The snapshot of the commit; or, with no commit, the one that the branch or the project shows now. */
async function findLatest(
  project: ProjectWriter,
  { commit, branch }: ImportOptions,
): Promise<StoredSnapshot | undefined> {
  const preferred = branch === undefined ? DEFAULT_BRANCHES : [branch];
  const { rows } = await project.client.query<StoredSnapshot>(
    `SELECT id, commit, branch, created_at, ARRAY(SELECT part_id FROM snapshot_part WHERE snapshot_id = id) AS part_ids
     FROM snapshot WHERE project_id = $1 AND NOT superseded AND ($2::text IS NULL OR commit = $2)
     ORDER BY array_position($3::text[], branch), created_at DESC, sequence DESC LIMIT 1`,
    [project.id, commit, preferred],
  );
  return rows[0];
}

async function readParts(project: ProjectWriter, ids: number[]): Promise<StoredPart[]> {
  const statement = 'SELECT id, name, system, target_count, edge_count FROM part WHERE id = ANY($1)';
  return (await project.client.query<StoredPart>(statement, [ids])).rows;
}

/** Parts of one system may describe the same target, as Yocto's task graph and pkgdata both describe a recipe. */
async function countTargets({ client, id }: ProjectWriter, parts: StoredPart[]): Promise<number> {
  let count = 0;
  for (const ofSystem of groupBy(parts, ({ system }) => system).values()) {
    if (ofSystem.length === 1) {
      count += ofSystem[0]!.target_count;
      continue;
    }
    const partIds = ofSystem.map((part) => part.id);
    const packed = await client.query<{ members: Buffer }>('SELECT members FROM part WHERE id = ANY($1)', [partIds]);
    const { rows } = await client.query<{ count: number }>(
      'SELECT count(DISTINCT label_id)::int FROM target_row WHERE project_id = $1 AND id = ANY($2)',
      [id, packed.rows.flatMap(({ members }) => unpackIds(members))],
    );
    count += rows[0]!.count;
  }
  return count;
}
