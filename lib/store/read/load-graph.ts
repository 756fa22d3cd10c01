import { sizeOfAdjacency } from '@/lib/graph/adjacency';
import { createTargetGraph, type Target, type TargetGraph } from '@/lib/graph/target-graph';
import { compareText, getOrCreate } from '@/lib/model/collections';
import { mergeTargetFields } from '@/lib/model/merge-target';
import { unpackEdgeKind, unpackIds, unpackNumbers } from '../packing';
import { prisma } from '../prisma';
import { NumberList } from './number-list';
import { loadNames, selectByIds } from './rows';

type Text = string | null;
type Row = [
  number,
  number,
  string,
  number | null,
  string,
  string,
  Text,
  Text,
  Text,
  Text,
  Text,
  boolean,
  boolean,
  boolean,
  string[] | null,
  string[] | null,
  Buffer,
  string[] | null,
];

const SELECT_TARGETS = `
  SELECT t.id, label_id, (SELECT text FROM name n WHERE n.project_id = $1 AND n.id = label_id), parent_id, kind, folder,
    version, library, origin, defined_in, level, external, test, generator, nullif(tags, '{}'), nullif(aliases, '{}'), edges, nullif(owners, '{}')
  FROM target_row t WHERE project_id = $1 AND id = ANY($2::int[])`;

const NONE: string[] = [];
/** A target's object, its label and its lower-case label for search. */
const BYTES_PER_TARGET = 450;

export function sizeOfGraph({ targets, deps }: TargetGraph): number {
  return targets.length * BYTES_PER_TARGET + 2 * sizeOfAdjacency(deps);
}

/** Loads the parts of a snapshot as one graph. Labels resolve within a system, whose parts merge by label. */
export async function loadGraph(projectId: number, partIds: number[]): Promise<TargetGraph> {
  const parts = await prisma().part.findMany({
    where: { id: { in: partIds }, system: { not: null } },
    select: { system: true, members: true },
    orderBy: { name: 'desc' },
  });
  const loader = new GraphLoader();
  for (const { system, members } of parts) {
    for await (const rows of selectByIds<Row>(SELECT_TARGETS, projectId, unpackIds(members))) {
      for (const row of rows) loader.add(system!, row);
    }
  }
  return loader.finish(projectId);
}

class GraphLoader {
  private readonly targets: Target[] = [];
  /** By system and label id: the position in `targets`. */
  private readonly positions = new Map<string, Map<number, number>>();
  private readonly parentIds = new Map<number, number>();
  private readonly edges = { from: new NumberList(), to: new NumberList(), kinds: new NumberList() };
  private readonly kindNumbers = new Map<number, number>();
  private readonly sharedTexts = new Map<string, string>();

  add(system: string, row: Row): void {
    const [id, labelId, label, parentId, kind, folder, version, library, origin, definedIn, level] = row;
    const target: Target = {
      label,
      system,
      kind: this.share(kind),
      folder: this.share(folder),
      version,
      library,
      origin,
      definedIn: definedIn && this.share(definedIn),
      level,
      external: row[11],
      test: row[12],
      generator: row[13],
      tags: row[14] ?? NONE,
      aliases: row[15] ?? NONE,
      declaredOwners: row[17] ?? NONE,
      parent: -1,
      labelId,
      rowIds: [id],
    };
    const positions = getOrCreate(this.positions, system, () => new Map());
    const position = getOrCreate(positions, labelId, () => this.targets.push(target) - 1);
    if (this.targets[position] !== target) mergeTargetFields(this.targets[position]!, target);
    if (parentId !== null) this.parentIds.set(position, parentId);

    const numbers = unpackNumbers(row[16]);
    for (let at = 0; at < numbers.length; at += 2) {
      this.edges.from.push(position);
      this.edges.to.push(numbers[at]!);
      this.edges.kinds.push(getOrCreate(this.kindNumbers, numbers[at + 1]!, () => this.kindNumbers.size));
    }
  }

  async finish(projectId: number): Promise<TargetGraph> {
    const { targets } = this;
    this.tellCollidingLabelsApart();
    const order = Array.from(targets.keys()).sort((a, b) => compareText(targets[a]!.label, targets[b]!.label));
    const nodeAt = new Uint32Array(order.length);
    order.forEach((position, node) => (nodeAt[position] = node));
    const positionsAt = targets.map(({ system }) => this.positions.get(system)!);

    for (const [position, parentId] of this.parentIds) {
      const [target, parent] = [targets[position]!, positionsAt[position]!.get(parentId)!];
      target.parent = nodeAt[parent]!;
      target.folder ||= targets[parent]!.folder;
    }
    const [from, to] = [this.edges.from.values, this.edges.to.values];
    for (let edge = 0; edge < from.length; edge++) {
      to[edge] = nodeAt[positionsAt[from[edge]!]!.get(to[edge]!)!]!;
      from[edge] = nodeAt[from[edge]!]!;
    }
    const kindNames = await loadNames(projectId, this.kindNumbers.keys());
    const edgeKinds = [...this.kindNumbers.keys()].map((id) => unpackEdgeKind(kindNames.get(id)!));
    const sorted = order.map((position) => targets[position]!);
    return createTargetGraph(sorted, edgeKinds, { from, to, kinds: this.edges.kinds.values });
  }

  /** Where two systems use one label, each target gets its system's name after it. */
  private tellCollidingLabelsApart(): void {
    const systems = [...this.positions.values()];
    if (systems.length < 2) return;
    for (const target of this.targets) {
      if (systems.filter((positions) => positions.has(target.labelId)).length < 2) continue;
      target.aliases = [...target.aliases, target.label];
      target.label = `${target.label} (${target.system})`;
    }
  }

  private share(text: string): string {
    return getOrCreate(this.sharedTexts, text, () => text);
  }
}
