import { createHash, hash } from 'node:crypto';
import type { AssembledPart, AssembledTarget } from '@/lib/model/assembled';
import { inBatches } from '@/lib/model/collections';
import { packEdgeKind, packIds, packJson, packNumbers } from '../packing';
import { copyRows, type Row } from './copy';
import type { ProjectWriter } from './project-writer';

const TARGET_COLUMNS = {
  project_id: 'int',
  id: 'int',
  hash: 'bytes',
  label_id: 'int',
  parent_id: 'int',
  kind: 'text',
  folder: 'text',
  version: 'text',
  library: 'text',
  origin: 'text',
  defined_in: 'text',
  level: 'text',
  external: 'boolean',
  test: 'boolean',
  generator: 'boolean',
  tags: 'texts',
  aliases: 'texts',
  owners: 'texts',
  edges: 'bytes',
  files: 'bytes',
  attributes: 'text',
} as const;

const BATCH_TARGETS = 5000;
/** 128 bits, in hex digits. */
const HASH_LENGTH = 32;

/** Writes the target rows that the project does not have yet, and the part that lists them. Gives the part's id. */
export async function writePart(project: ProjectWriter, part: AssembledPart): Promise<number> {
  const members: number[] = [];
  let edgeCount = 0;
  for (const targets of inBatches(part.targets(), BATCH_TARGETS)) {
    members.push(...(await writeTargets(project, targets)));
    for (const { edges } of targets) edgeCount += edges.filter(({ to }, at) => to !== edges[at - 1]?.to).length;
  }

  const digest = createHash('sha256')
    .update(JSON.stringify([part.name, members, part.document]))
    .digest('hex');
  const { rows } = await project.client.query<{ id: number }>(
    `WITH added AS (
       INSERT INTO part (project_id, digest, name, system, members, document, target_count, edge_count)
       VALUES ($1, $2, $3, $4, $5, $6, $7, $8) ON CONFLICT DO NOTHING RETURNING id
     )
     SELECT id FROM added UNION ALL SELECT id FROM part WHERE project_id = $1 AND digest = $2`,
    [project.id, digest, part.name, part.system, packIds(members), packJson(part.document), members.length, edgeCount],
  );
  return rows[0]!.id;
}

async function writeTargets(project: ProjectWriter, targets: AssembledTarget[]): Promise<number[]> {
  await project.intern(targets.map(({ label }) => label));
  const hashes = targets.map(hashOf);
  const stored = await findRows(project, targets, hashes);
  const added = targets.flatMap((target, at) => (stored.has(hashes[at]!) ? [] : [{ target, hash: hashes[at]! }]));
  await project.intern(added.flatMap(({ target }) => namesIn(target)));
  const rows = added.map(({ target, hash }) => {
    const id = project.takeRowId();
    stored.set(hash, id);
    return toRow(project, id, hash, target);
  });
  await copyRows(project.client, 'target_row', TARGET_COLUMNS, rows);
  return hashes.map((rowHash) => stored.get(rowHash)!);
}

/** Changing what is hashed is safe for stored data, but the next import of each project then shares no row. */
function hashOf(target: AssembledTarget): string {
  const { label, parent, kind, folder, version, library, origin, definedIn, level, tags, aliases, owners } = target;
  const content = [
    [label, parent, kind, folder, version, library, origin, definedIn, level, tags, aliases, owners],
    [Boolean(target.external), Boolean(target.test), Boolean(target.generator)],
    target.edges,
    target.files.map(({ path, role, sizeBytes, linksTo, digest }) => [path, role, sizeBytes, linksTo, digest]),
  ];
  return hash('sha256', JSON.stringify(content) + target.attributes).slice(0, HASH_LENGTH);
}

/** A row is looked up by its label, whose index also serves a target's history, and confirmed by its hash. */
async function findRows(
  project: ProjectWriter,
  targets: AssembledTarget[],
  hashes: string[],
): Promise<Map<string, number>> {
  const labelIds = targets.map(({ label }) => project.nameId(label)).filter((id) => !project.isNewName(id));
  if (labelIds.length === 0) return new Map();
  const { rows } = await project.client.query<[string, number]>({
    text: `SELECT encode(hash, 'hex'), id FROM target_row
           WHERE project_id = $1 AND label_id = ANY($2::int[]) AND encode(hash, 'hex') = ANY($3::text[])`,
    values: [project.id, `{${labelIds.join()}}`, `{${hashes.join()}}`],
    rowMode: 'array',
  });
  return new Map(rows);
}

function namesIn({ parent, edges, files }: AssembledTarget): string[] {
  const names = parent === undefined ? [] : [parent];
  for (const { to, type, via } of edges) names.push(to, packEdgeKind(type, via));
  for (const { path, linksTo, digest } of files) names.push(path, linksTo ?? path, digest ?? path);
  return names;
}

function toRow(project: ProjectWriter, id: number, hash: string, target: AssembledTarget): Row<typeof TARGET_COLUMNS> {
  const edges: number[] = [];
  const files: number[] = [];
  for (const { to, type, via } of target.edges) edges.push(project.nameId(to), project.nameId(packEdgeKind(type, via)));
  const optionalId = (text: string | undefined): number => (text === undefined ? 0 : project.nameId(text));
  for (const { path, role, sizeBytes, linksTo, digest } of target.files) {
    files.push(
      project.nameId(path),
      role === 'output' ? 1 : 0,
      (sizeBytes ?? -1) + 1,
      optionalId(linksTo),
      optionalId(digest),
    );
  }
  return {
    project_id: project.id,
    id,
    hash: Buffer.from(hash, 'hex'),
    label_id: project.nameId(target.label),
    parent_id: target.parent === undefined ? null : project.nameId(target.parent),
    kind: target.kind,
    folder: target.folder,
    version: target.version,
    library: target.library,
    origin: target.origin,
    defined_in: target.definedIn,
    level: target.level,
    external: target.external ?? false,
    test: target.test ?? false,
    generator: target.generator ?? false,
    tags: target.tags ?? [],
    aliases: target.aliases ?? [],
    owners: target.owners ?? [],
    edges: packNumbers(edges),
    files: packNumbers(files),
    attributes: target.attributes,
  };
}
