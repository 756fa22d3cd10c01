import { getOrCreate, orderOfTexts } from '@/lib/collections/collections';
import { NumberList } from '@/lib/collections/number-list';
import { buildAdjacency, sizeOfAdjacency, transpose } from '@/lib/graph/adjacency';
import type { FileIndex } from '@/lib/graph/file-index';
import type { TargetGraph } from '@/lib/graph/target-graph';
import { loadFileBlocks, loadGraphParts } from './load-blocks';

/** A path, and its lower-case form for search. */
const BYTES_PER_PATH = 200;

export function sizeOfFiles({ paths, filesOfTarget }: FileIndex): number {
  return paths.length * BYTES_PER_PATH + 3 * sizeOfAdjacency(filesOfTarget);
}

export async function loadFiles(projectId: number, partIds: number[], graph: TargetGraph): Promise<FileIndex> {
  const nodeOfRow = new Map<number, number>();
  graph.targets.forEach(({ rowIds }, node) => rowIds.forEach((id) => nodeOfRow.set(id, node)));
  const nodes = new NumberList();
  const pathNumbers = new NumberList();
  const roles = new NumberList();
  const sizes: number[] = [];
  const numberOfPath = new Map<string, number>();
  const numberOfDigest = new Map<string, number>();
  for (const part of await loadGraphParts(partIds)) {
    // Two parts may share a row, whose files count once.
    const rowIds = new Map(part.members.map((id) => [id, nodeOfRow.get(id)]));
    for (const id of part.members) nodeOfRow.delete(id);
    for await (const block of loadFileBlocks(projectId, part)) {
      block.paths.forEach((path, at) => {
        const node = rowIds.get(block.rowIds[at]!);
        if (node === undefined) return;
        const number = getOrCreate(numberOfPath, path, () => numberOfPath.size);
        nodes.push(node);
        pathNumbers.push(number);
        roles.push(block.roles[at]!);
        sizes.push(block.sizes[at]!);
        if (block.digests[at] !== null) numberOfDigest.set(block.digests[at]!, number);
      });
    }
  }

  const paths = [...numberOfPath.keys()];
  const { order, placeOf } = orderOfTexts(paths);
  const files = pathNumbers.values.map((number) => placeOf[number]!);
  const entries = Uint32Array.from(sizes.keys());
  const filesOfTarget = transpose(buildAdjacency(paths.length, files, nodes.values, entries), graph.targets.length);
  return {
    fileOfDigest: new Map([...numberOfDigest].map(([digest, number]) => [digest, placeOf[number]!])),
    paths: order.map((number) => paths[number]!),
    filesOfTarget,
    targetsOfFile: transpose(filesOfTarget, paths.length),
    entryIsOutput: Uint8Array.from(roles.values),
    entrySizes: Float64Array.from(sizes),
  };
}
