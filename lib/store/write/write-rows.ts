import type { AssembledTarget } from '@/lib/model/assembled';
import { packNumbers } from '../packing';
import type { Row } from './copy-format';
import { shapeOf, type Entry } from './entry';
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

/** Gives each entry its row: one that the project has, or else a new one. */
export async function writeRows(project: ProjectWriter, entries: Entry[]): Promise<void> {
  const stored = await findRows(project, entries);
  const added = entries.filter((entry) => !(entry.rowId = stored?.get(entry.hash) ?? 0));
  await project.intern(added.flatMap(({ target }) => namesOfFiles(target)));
  for (const entry of added) entry.rowId = project.takeRowId();
  const rows = added.map((entry) => toRow(project, entry));
  await project.copies.add('target_row', TARGET_COLUMNS, rows);
}

/** A row is looked up by its label, whose index also serves a target's history, and confirmed by its hash. */
async function findRows(project: ProjectWriter, entries: Entry[]): Promise<Map<string, number> | undefined> {
  const known = entries.filter(({ labelId }) => !project.isNewName(labelId));
  if (known.length === 0) return undefined;
  await project.copies.settle();
  const { rows } = await project.client.query<[string, number]>({
    text: `SELECT encode(hash, 'hex'), id FROM target_row
           WHERE project_id = $1 AND label_id = ANY($2::int[]) AND encode(hash, 'hex') = ANY($3::text[])`,
    values: [
      project.id,
      `{${known.map(({ labelId }) => labelId).join()}}`,
      `{${known.map(({ hash }) => hash).join()}}`,
    ],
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

function toRow(project: ProjectWriter, entry: Entry): Row<typeof TARGET_COLUMNS> {
  const { target } = entry;
  const shape = shapeOf(target);
  const files: number[] = [];
  const optionalId = (text: string | undefined): number => (text === undefined ? 0 : project.nameId(text));
  for (const { path, role, sizeBytes = -1, linksTo, digest } of target.files)
    files.push(project.nameId(path), role === 'output' ? 1 : 0, sizeBytes + 1, optionalId(linksTo), optionalId(digest));
  return {
    project_id: project.id,
    id: entry.rowId,
    hash: Buffer.from(entry.hash, 'hex'),
    label_id: entry.labelId,
    parent_id: entry.parentId || null,
    kind: shape.kind,
    folder: shape.folder,
    version: shape.version,
    library: shape.library,
    origin: shape.origin,
    defined_in: shape.definedIn,
    level: shape.level,
    external: shape.external,
    test: shape.test,
    generator: shape.generator,
    tags: shape.tags,
    aliases: shape.aliases,
    owners: shape.declaredOwners,
    edges: entry.edges,
    files: packNumbers(files),
    attributes: target.attributes,
  };
}
