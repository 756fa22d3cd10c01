import { getOrCreate, orderOfTexts } from '@/lib/collections/collections';
import { NumberList } from '@/lib/collections/number-list';
import { sizeOfAdjacency } from '@/lib/graph/adjacency';
import { createTargetGraph, type Target, type TargetGraph } from '@/lib/graph/target-graph';
import { RequestError } from '@/lib/runtime/errors';
import type { Shape, TargetBlock } from '../blocks';
import { unpackEdgeKind, unpackNumbers } from '../packing';
import { loadGraphParts, loadTargetBlocks } from './load-blocks';
import { mergeTargetFields } from './merge-target';
import { loadNames } from './rows';

const NONE: string[] = [];
/** A target's object, its label, and two copies of that for search. */
const BYTES_PER_TARGET = 500;

export function sizeOfGraph({ targets, deps }: TargetGraph): number {
  return targets.length * BYTES_PER_TARGET + 2 * sizeOfAdjacency(deps);
}

/** Loads the parts of a snapshot as one graph. Labels resolve within a system, whose parts merge by label. */
export async function loadGraph(projectId: number, partIds: number[]): Promise<TargetGraph> {
  const loader = new GraphLoader();
  for (const part of await loadGraphParts(partIds)) {
    let count = 0;
    for await (const [block, isWanted] of loadTargetBlocks(projectId, part))
      count += loader.add(part.system, block, isWanted);
    if (count < part.members.length) throw new RequestError('unknown_snapshot', 'The snapshot has just been deleted.');
  }
  return loader.finish(projectId);
}

/** The stored text of the graph's labels, by its id. That of a joined target gives the label that it has now. */
export function storedLabelsOf({ targets }: TargetGraph): (nameId: number) => string | undefined {
  const nodes = new NumberList();
  targets.forEach(({ joined }, node) => joined?.forEach(({ labelId }) => nodes.set(labelId, node + 1)));
  targets.forEach(({ labelId }, node) => nodes.set(labelId, node + 1));
  return (nameId) => {
    const target = nodes.get(nameId) === 0 ? undefined : targets[nodes.get(nameId) - 1];
    // A label that was renamed to distinguish it from another system's differs from the stored text.
    return target?.label.endsWith(` (${target.system})`) ? undefined : target?.label;
  };
}

class GraphLoader {
  private readonly targets: Target[] = [];
  /** By system and label id: one more than the position in `targets`. */
  private readonly positions = new Map<string, NumberList>();
  private readonly parentIds = new NumberList();
  private readonly edges = { from: new NumberList(), to: new NumberList(), kinds: new NumberList() };
  private readonly kindNumbers = new Map<number, number>();
  /** By position: where its edges start. */
  private readonly firstEdges = new NumberList();
  /** By position, for the targets that several parts describe. */
  private readonly sharedEdges = new Map<number, Set<string>>();

  /** Returns the number of rows added. */
  add(system: string, block: TargetBlock, isWanted: boolean[]): number {
    const positions = getOrCreate(this.positions, system, () => new NumberList());
    let count = 0;
    for (let at = 0, end = 0; at < block.ids.length; at++) {
      const start = end;
      end += block.edgeLengths[at]!;
      if (!isWanted[at]) continue;
      count++;
      const labelId = block.labelIds[at]!;
      const target = toTarget(
        block.labels[at]!,
        system,
        block.shapes[block.shapeNumbers[at]!]!,
        labelId,
        block.ids[at]!,
      );
      if (positions.get(labelId) === 0) positions.set(labelId, this.targets.push(target));
      const position = positions.get(labelId) - 1;
      if (block.parentIds[at] !== 0) this.parentIds.set(position, block.parentIds[at]!);
      const pairs = unpackNumbers(block.edges, start, end);
      if (this.targets[position] === target) {
        this.firstEdges.push(this.edges.from.length);
        this.addEdges(position, pairs);
      } else {
        mergeTargetFields(this.targets[position]!, target);
        this.addEdges(position, this.withoutKnownEdges(position, pairs));
      }
    }
    return count;
  }

  async finish(projectId: number): Promise<TargetGraph> {
    const { targets } = this;
    const kindNames = await loadNames(projectId, this.kindNumbers.keys());
    const edgeKinds = [...this.kindNumbers.keys()].map((id) => unpackEdgeKind(kindNames.get(id)!));
    this.tellCollidingLabelsApart();
    const { order, placeOf } = orderOfTexts(targets.map(({ label }) => label));
    const positionsAt = targets.map(({ system }) => this.positions.get(system)!);

    this.parentIds.values.forEach((parentId, position) => {
      if (parentId === 0) return;
      const target = targets[position]!;
      const parent = positionsAt[position]!.get(parentId) - 1;
      target.parent = placeOf[parent]!;
      target.folder ||= targets[parent]!.folder;
    });
    const from = this.edges.from.values;
    const to = this.edges.to.values;
    for (let edge = 0; edge < from.length; edge++) {
      to[edge] = placeOf[positionsAt[from[edge]!]!.get(to[edge]!) - 1]!;
      from[edge] = placeOf[from[edge]!]!;
    }
    const sorted = order.map((position) => targets[position]!);
    return createTargetGraph(sorted, edgeKinds, { from, to, kinds: this.edges.kinds.values });
  }

  /** Shards may each list the edges of a target that they share. */
  private withoutKnownEdges(position: number, pairs: number[]): number[] {
    const known = getOrCreate(this.sharedEdges, position, () => {
      const from = this.edges.from.values;
      const to = this.edges.to.values;
      const kinds = this.edges.kinds.values;
      const kindIds = [...this.kindNumbers.keys()];
      const keys = new Set<string>();
      for (let edge = this.firstEdges.get(position); from[edge] === position; edge++)
        keys.add(`${to[edge]} ${kindIds[kinds[edge]!]}`);
      return keys;
    });
    const added: number[] = [];
    for (let at = 0; at < pairs.length; at += 2) {
      const key = `${pairs[at]} ${pairs[at + 1]}`;
      if (!known.has(key)) added.push(pairs[at]!, pairs[at + 1]!);
      known.add(key);
    }
    return added;
  }

  private addEdges(position: number, pairs: number[]): void {
    const { from, to, kinds } = this.edges;
    for (let at = 0, kind = 0; at < pairs.length; at += 2) {
      const kindId = pairs[at + 1]!;
      if (at === 0 || kindId !== pairs[at - 1])
        kind = getOrCreate(this.kindNumbers, kindId, () => this.kindNumbers.size);
      from.push(position);
      to.push(pairs[at]!);
      kinds.push(kind);
    }
  }

  /** Where two systems use one label, each target gets its system's name after it. */
  private tellCollidingLabelsApart(): void {
    const systems = [...this.positions.values()];
    if (systems.length < 2) return;
    for (const target of this.targets) {
      if (systems.filter((positions) => positions.get(target.labelId) > 0).length < 2) continue;
      target.aliases = [...target.aliases, target.label];
      target.label = `${target.label} (${target.system})`;
    }
  }
}

/** Field by field, since spreading an object is slower. */
function toTarget(label: string, system: string, shape: Shape, labelId: number, rowId: number): Target {
  return {
    label,
    system,
    kind: shape.kind,
    folder: shape.folder,
    version: shape.version,
    library: shape.library,
    origin: shape.origin,
    definedIn: shape.definedIn,
    level: shape.level,
    external: shape.external,
    test: shape.test,
    generator: shape.generator,
    tags: shape.tags.length > 0 ? shape.tags : NONE,
    aliases: shape.aliases.length > 0 ? shape.aliases : NONE,
    declaredOwners: shape.declaredOwners.length > 0 ? shape.declaredOwners : NONE,
    parent: -1,
    labelId,
    rowIds: [rowId],
  };
}
