import { createHash, hash } from 'node:crypto';
import type { AssembledPart, AssembledTarget } from '@/lib/model/assembled';
import { inBatches } from '@/lib/model/collections';
import { packEdgeKind, packIds, packJson, packNumbers } from '../packing';
import type { Row } from './copy';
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

/** A target whose label and edges are in the project's ids, which never change. */
interface Entry {
  target: AssembledTarget;
  labelId: number;
  edges: Buffer;
  hash: string;
}

/** Writes the target rows that the project does not have yet, and the part that lists them. Gives the part's id. */
export async function writePart(project: ProjectWriter, part: AssembledPart): Promise<number> {
  const labelIds = await project.intern(part.labels);
  const kindIds = await project.intern(part.edgeKinds.map(({ type, via }) => packEdgeKind(type, via)));
  const members: number[] = [];
  let edgeCount = 0;
  for (const targets of inBatches(part.targets(), BATCH_TARGETS)) {
    const entries = targets.map((target, at): Entry => {
      const edges = packNumbers(target.edges.map((number, place) => (place % 2 ? kindIds : labelIds)[number]!));
      return { target, labelId: labelIds[members.length + at]!, edges, hash: hashOf(target, edges) };
    });
    members.push(...(await writeTargets(project, entries)));
    for (const { edges } of targets) {
      for (let at = 0; at < edges.length; at += 2) if (at === 0 || edges[at] !== edges[at - 2]) edgeCount++;
    }
  }
  await project.settle();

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

async function writeTargets(project: ProjectWriter, entries: Entry[]): Promise<number[]> {
  const stored = await findRows(project, entries);
  const added = entries.filter(({ hash }) => !stored.has(hash));
  await project.intern(added.flatMap(({ target }) => namesOfFiles(target)));
  const rows = added.map((entry) => {
    const id = project.takeRowId();
    stored.set(entry.hash, id);
    return toRow(project, id, entry);
  });
  await project.startCopy('target_row', TARGET_COLUMNS, rows);
  return entries.map(({ hash }) => stored.get(hash)!);
}

/** Changing what is hashed is safe for stored data, but the next import of each project then shares no row. */
function hashOf(target: AssembledTarget, edges: Buffer): string {
  const { label, parent, kind, folder, version, library, origin, definedIn, level, tags, aliases, owners } = target;
  const content = [
    [label, parent, kind, folder, version, library, origin, definedIn, level, tags, aliases, owners],
    [Boolean(target.external), Boolean(target.test), Boolean(target.generator), edges.toString('base64')],
    target.files.map(({ path, role, sizeBytes, linksTo, digest }) => [path, role, sizeBytes, linksTo, digest]),
  ];
  return hash('sha256', JSON.stringify(content) + target.attributes).slice(0, HASH_LENGTH);
}

/** A row is looked up by its label, whose index also serves a target's history, and confirmed by its hash. */
async function findRows(project: ProjectWriter, entries: Entry[]): Promise<Map<string, number>> {
  const labelIds = entries.map(({ labelId }) => labelId).filter((id) => !project.isNewName(id));
  if (labelIds.length === 0) return new Map();
  await project.settle();
  const { rows } = await project.client.query<[string, number]>({
    text: `SELECT encode(hash, 'hex'), id FROM target_row
           WHERE project_id = $1 AND label_id = ANY($2::int[]) AND encode(hash, 'hex') = ANY($3::text[])`,
    values: [project.id, `{${labelIds.join()}}`, `{${entries.map(({ hash }) => hash).join()}}`],
    rowMode: 'array',
  });
  return new Map(rows);
}

function namesOfFiles({ files }: AssembledTarget): string[] {
  const names: string[] = [];
  for (const { path, linksTo, digest } of files) {
    names.push(path);
    if (linksTo !== undefined) names.push(linksTo);
    if (digest !== undefined) names.push(digest);
  }
  return names;
}

function toRow(
  project: ProjectWriter,
  id: number,
  { target, labelId, edges, hash }: Entry,
): Row<typeof TARGET_COLUMNS> {
  const files: number[] = [];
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
    label_id: labelId,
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
    edges,
    files: packNumbers(files),
    attributes: target.attributes,
  };
}
