import type { TargetGraph } from '@/lib/graph/target-graph';
import type { TargetContent } from '@/lib/model/target-content';
import { TARGET_FIELDS } from '@/lib/model/target-fields';
import { NUMBERS_PER_FILE, unpackEdgeKind, unpackNumbers } from '../packing';
import { mergeTargetFields } from './merge-target';
import { loadNames, selectByIds } from './rows';

type Row = [number, TargetContent['fields'], number | null, Buffer, Buffer, string];

const SELECT_CONTENTS = `
  SELECT id, json_build_object(${TARGET_FIELDS.map(({ name, column }) => `'${name}', ${column}`).join()}),
    parent_id, edges, files, attributes
  FROM target_row WHERE project_id = $1 AND id = ANY($2::int[])`;

/** The whole content of each target, which is given as the ids of its rows. Names that `known` has are not looked up. */
export async function loadContents(
  projectId: number,
  targets: readonly number[][],
  known?: (nameId: number) => string | undefined,
): Promise<TargetContent[]> {
  const rows = new Map<number, { row: Row; edges: number[]; files: number[] }>();
  const nameIds = new Set<number>();
  for await (const batch of selectByIds<Row>(SELECT_CONTENTS, projectId, new Set(targets.flat()))) {
    for (const row of batch) {
      const edges = unpackNumbers(row[3]);
      const files = unpackNumbers(row[4]);
      rows.set(row[0], { row, edges, files });
      for (const id of edges) nameIds.add(id);
      for (let at = 0; at < files.length; at += NUMBERS_PER_FILE)
        nameIds
          .add(files[at]!)
          .add(files[at + 3]!)
          .add(files[at + 4]!);
      nameIds.add(row[2] ?? 0);
    }
  }
  const loaded = await loadNames(
    projectId,
    [...nameIds].filter((id) => known?.(id) === undefined),
  );
  const nameOf = (id: number): string | undefined => known?.(id) ?? loaded.get(id);

  const decode = (id: number): TargetContent => {
    const { row, edges, files } = rows.get(id)!;
    const content: TargetContent = {
      fields: { ...row[1], parent: nameOf(row[2] ?? 0) ?? null },
      attributes: JSON.parse(row[5]) as TargetContent['attributes'],
      edges: [],
      files: [],
    };
    for (let at = 0; at < edges.length; at += 2) {
      content.edges.push({ to: nameOf(edges[at]!)!, ...unpackEdgeKind(nameOf(edges[at + 1]!)!) });
    }
    for (let at = 0; at < files.length; at += NUMBERS_PER_FILE) {
      content.files.push({
        path: nameOf(files[at]!)!,
        role: files[at + 1] === 1 ? 'output' : 'source',
        sizeBytes: files[at + 2] === 0 ? null : files[at + 2]! - 1,
        linksTo: nameOf(files[at + 3]!) ?? null,
        digest: nameOf(files[at + 4]!) ?? null,
      });
    }
    return content;
  };
  return targets.map((rowIds) => rowIds.map(decode).reduce(mergeContents));
}

function mergeContents(first: TargetContent, second: TargetContent): TargetContent {
  mergeTargetFields(first.fields, second.fields);
  return {
    fields: first.fields,
    attributes: { ...second.attributes, ...first.attributes },
    edges: distinct([...first.edges, ...second.edges]),
    files: distinct([...first.files, ...second.files]),
  };
}

/** Shards of one graph may overlap. */
function distinct<Item>(items: Item[]): Item[] {
  return [...new Map(items.map((item) => [JSON.stringify(item), item])).values()];
}

/** By node, the named attributes of those `nodes` that have any of them. */
export async function loadAttributes(
  projectId: number,
  graph: TargetGraph,
  nodes: number[],
  names: string[],
): Promise<Map<number, Record<string, unknown>>> {
  const nodeOfRow = new Map<number, number>();
  for (const node of nodes) for (const id of graph.targets[node]!.rowIds) nodeOfRow.set(id, node);
  const patterns = names.map((name) => `%${JSON.stringify(name).replace(/[\\%_]/g, '\\$&')}:%`);
  const statement =
    'SELECT id, attributes FROM target_row WHERE project_id = $1 AND id = ANY($2::int[]) AND attributes LIKE ANY($3::text[])';
  const found = new Map<number, Record<string, unknown>>();
  for await (const rows of selectByIds<[number, string]>(statement, projectId, nodeOfRow.keys(), [patterns])) {
    for (const [id, json] of rows) {
      const wanted = Object.entries(JSON.parse(json) as object).filter(([name]) => names.includes(name));
      found.set(nodeOfRow.get(id)!, { ...Object.fromEntries(wanted), ...found.get(nodeOfRow.get(id)!) });
    }
  }
  return found;
}
