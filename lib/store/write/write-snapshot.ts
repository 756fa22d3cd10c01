import { groupBy } from '@/lib/collections/collections';
import { carryOver, hasGraph, replaces, titleOf, type CarryOver, type PartSummary } from '@/lib/commits/combine-parts';
import { carriedParts } from '@/lib/model/carried-parts';
import { countOf, shortCommit } from '@/lib/text/wording';
import type { Snapshot } from '../generated/client';
import { newId } from '../ids';
import { findSnapshotBefore, type HistoryPlace } from '../read/find-snapshot';
import { countLostTargets, countSnapshot } from './count-snapshot';
import { findCurrent, positionSnapshot } from './place-snapshot';
import type { ProjectWriter } from './project-writer';
import type { Revision } from './write-revision';

export interface WrittenSnapshot {
  id: string;
  /** False if the project already showed these parts at this position. */
  hasChanged: boolean;
  warnings: string[];
}

const PART_COLUMNS = 'id, name, shard, system, own_labels AS "ownLabels"';
const AFTER_ALL = 2 ** 31 - 1;

/** Returns the snapshot that now holds these parts: a new one, or the one that already did. */
export async function writeSnapshot(
  project: ProjectWriter,
  importId: string,
  partIds: number[],
  revision: Revision,
): Promise<WrittenSnapshot> {
  const { client } = project;
  const { rows: given } = await client.query<PartSummary>(
    `SELECT ${PART_COLUMNS}, $2::text AS "importId" FROM part WHERE id = ANY($1)`,
    [partIds, importId],
  );
  const current = await findCurrent(project, revision);
  const latestParts = await partsOf(project, current.latest);
  // Without a commit, two graphs are two states of the repository; but rules and a graph belong together.
  const isShard = revision.part !== undefined && current.latest?.commit === null;
  const addsUp = revision.commit !== undefined || isShard || !hasGraph(given) || !hasGraph(latestParts);
  const base = addsUp ? current.latest : undefined;
  const imported = base ? withoutCarried(latestParts, base) : [];
  const gone = imported.filter((stored) => given.some((part) => replaces(part, stored)));
  const own = [...imported.filter((stored) => !gone.includes(stored)), ...given];

  const commit = revision.commit ?? (hasGraph(given) ? null : (base?.commit ?? null));
  const namesake = addsUp && revision.branch === undefined ? current.own : undefined;
  const branch = revision.branch ?? namesake?.branch ?? null;
  const uncommitted = revision.uncommitted ?? namesake?.uncommitted ?? false;
  // One commit may be the tip of two branches, and each keeps its snapshot.
  const isSamePlace = addsUp && current.own?.commit === commit && [null, branch].includes(current.own.branch);
  const replaced = isSamePlace ? current.own : undefined;
  const createdAt = replaced?.createdAt ?? new Date(revision.startedAt ?? Date.now());
  const { position, warning } = await positionSnapshot(project, { commit, branch }, revision, +createdAt, replaced);
  const place = { projectId: project.id, commit, branch, uncommitted, position, sequence: AFTER_ALL };
  const taken = await takeOver(project, own, { ...place, sequence: replaced?.sequence ?? AFTER_ALL }, revision);
  const parts = [...own, ...taken.parts];
  const ids = parts.map(({ id }) => id);

  const same = current.own?.commit === commit && current.own.branch === branch ? current.own : undefined;
  const sameIds = (await partsOf(project, same)).map(({ id }) => id);
  const sameCarried = same ? carriedParts.parse(same.carried) : [];
  const hasSameParts = sameIds.length === ids.length && ids.every((id) => sameIds.includes(id));
  if (same && hasSameParts && (commit === null || sameCarried.length === taken.carried.length)) {
    const hasMoved = same === replaced && position !== same.position;
    if (hasMoved) await client.query('UPDATE snapshot SET position = $2 WHERE id = $1', [same.id, position]);
    return { id: same.id, hasChanged: hasMoved, warnings: warning ? [warning] : [] };
  }

  if (replaced) await client.query('UPDATE snapshot SET superseded = true WHERE id = $1', [replaced.id]);
  const id = newId('s');
  const { targetCount, edgeCount } = await countSnapshot(project, ids);
  await client.query(
    `INSERT INTO snapshot (id, project_id, commit, branch, source_branch, uncommitted, folder, created_at, position,
       carried, target_count, edge_count) VALUES ($1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11, $12)`,
    [
      ...[id, project.id, commit, branch, revision.sourceBranch ?? replaced?.sourceBranch, uncommitted],
      ...[revision.folder ?? base?.folder ?? '', createdAt, position, JSON.stringify(taken.carried)],
      ...[targetCount, edgeCount],
    ],
  );
  await client.query(
    'INSERT INTO snapshot_part (snapshot_id, part_id, import_id) SELECT $1, * FROM unnest($2::int[], $3::text[])',
    [id, ids, parts.map((part) => part.importId)],
  );
  // A developer's next import is meant to replace the last.
  const lost = uncommitted ? undefined : await warnOfLostTargets(project, gone, parts);
  return { id, hasChanged: true, warnings: [warning ?? [], lost ?? [], taken.warnings].flat() };
}

async function partsOf({ client }: ProjectWriter, snapshot: Snapshot | undefined): Promise<PartSummary[]> {
  if (!snapshot) return [];
  const { rows } = await client.query<PartSummary>(
    `SELECT ${PART_COLUMNS}, import_id AS "importId" FROM snapshot_part JOIN part ON id = part_id
     WHERE snapshot_id = $1 ORDER BY name, id`,
    [snapshot.id],
  );
  return rows;
}

function withoutCarried(parts: PartSummary[], { carried }: Snapshot): PartSummary[] {
  const carriedIds = carriedParts.parse(carried).map(({ partId }) => partId);
  return parts.filter(({ id }) => !carriedIds.includes(id));
}

async function takeOver(
  project: ProjectWriter,
  own: PartSummary[],
  place: HistoryPlace,
  revision: Revision,
): Promise<Pick<CarryOver, 'parts' | 'carried'> & { warnings: string[] }> {
  const before = revision.carryOver === false ? undefined : await findSnapshotBefore(place, project.client);
  // Paths from another folder would be wrong here.
  if (!before || before.folder !== (revision.folder ?? before.folder)) return { parts: [], carried: [], warnings: [] };
  const earlier = { ...before, parts: await partsOf(project, before), carried: carriedParts.parse(before.carried) };
  const { parts, carried, dropped } = carryOver(own, earlier, new Date());
  const warnings = [...groupBy(carried, ({ from }) => from)].map(
    ([from, notes]) =>
      `Not imported for this snapshot, and so taken over from ${shortCommit(from)}: ${notes.map(({ part }) => part).join(', ')}.`,
  );
  if (dropped.length > 0) {
    const name = shortCommit(before.commit ?? before.id);
    warnings.push(`The previous snapshot (${name}) had parts that this one lacks: ${dropped.map(titleOf).join(', ')}.`);
  }
  return { parts, carried, warnings };
}

async function warnOfLostTargets(
  project: ProjectWriter,
  gone: PartSummary[],
  parts: PartSummary[],
): Promise<string | undefined> {
  const idsOf = (list: PartSummary[]): number[] => list.map(({ id }) => id);
  const systems = gone.map(({ system }) => system);
  const successors = parts.filter(({ system }) => systems.includes(system));
  const count = await countLostTargets(project, idsOf(gone), idsOf(successors));
  if (count === 0) return undefined;
  return (
    `This replaced an earlier import of the same commit, and ${countOf(count, 'target')} of that one ` +
    `${count === 1 ? 'is' : 'are'} gone. If they are shards of one graph, give each a name with --part.`
  );
}
