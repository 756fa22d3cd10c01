import { buildAdjacency, sizeOfAdjacency, transpose } from '@/lib/graph/adjacency';
import type { FileIndex } from '@/lib/graph/file-index';
import type { TargetGraph } from '@/lib/graph/target-graph';
import { compareText } from '@/lib/model/collections';
import { NUMBERS_PER_FILE, unpackNumbers } from '../packing';
import { NumberList } from './number-list';
import { loadNames, selectByIds } from './rows';

/** A path, and its lower-case form for search. */
const BYTES_PER_PATH = 200;

export function sizeOfFiles({ paths, filesOfTarget }: FileIndex): number {
  return paths.length * BYTES_PER_PATH + 3 * sizeOfAdjacency(filesOfTarget);
}

export async function loadFiles(projectId: number, graph: TargetGraph): Promise<FileIndex> {
  const nodeOfRow = new Map<number, number>();
  graph.targets.forEach(({ rowIds }, node) => rowIds.forEach((id) => nodeOfRow.set(id, node)));
  const [nodes, pathIds, roles] = [new NumberList(), new NumberList(), new NumberList()];
  const sizes: number[] = [];
  const pathIdOfDigest = new Map<number, number>();
  const statement = "SELECT id, files FROM target_row WHERE project_id = $1 AND id = ANY($2::int[]) AND files <> ''";
  for await (const rows of selectByIds<[number, Buffer]>(statement, projectId, nodeOfRow.keys())) {
    for (const [id, packed] of rows) {
      const numbers = unpackNumbers(packed);
      for (let at = 0; at < numbers.length; at += NUMBERS_PER_FILE) {
        nodes.push(nodeOfRow.get(id)!);
        pathIds.push(numbers[at]!);
        roles.push(numbers[at + 1]!);
        sizes.push(numbers[at + 2]! - 1);
        if (numbers[at + 4]) pathIdOfDigest.set(numbers[at + 4]!, numbers[at]!);
      }
    }
  }

  const names = [...(await loadNames(projectId, new Set(pathIds.values)))].sort((a, b) => compareText(a[1], b[1]));
  const fileOfId = new Map(names.map(([id], file) => [id, file]));
  const files = pathIds.values.map((id) => fileOfId.get(id)!);
  const entries = Uint32Array.from(sizes.keys());
  const filesOfTarget = transpose(buildAdjacency(names.length, files, nodes.values, entries), graph.targets.length);
  const digests = await loadNames(projectId, pathIdOfDigest.keys());
  return {
    fileOfDigest: new Map(
      [...pathIdOfDigest].map(([digestId, pathId]) => [digests.get(digestId)!, fileOfId.get(pathId)!]),
    ),
    paths: names.map(([, path]) => path),
    filesOfTarget,
    targetsOfFile: transpose(filesOfTarget, names.length),
    entryIsOutput: Uint8Array.from(roles.values),
    entrySizes: Float64Array.from(sizes),
  };
}
