/**
 * From an output to its sources, and back. Exports know this by target, so the answer is only as precise as the
 * targets.
 */
import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { filesOfTarget, findFile, targetsOfFile, type FileIndex } from '@/lib/graph/file-index';
import { findExact } from '@/lib/graph/find-target';
import { maskEdges, type Direction } from '@/lib/graph/target-graph';
import { walk } from '@/lib/graph/walk';
import { loadRecentOutputsOf } from '@/lib/store/read/build-outputs';
import { describeInLayers } from '../images/layers';
import { pageOf } from '../paging';
import { projectIdOf } from '../projects';
import type { SnapshotData } from '../snapshot-data';
import { findAnyFile } from './find-file';
import { openCatalogue } from './lists';

type Related = AnswerOf<'GET file/sources'>;
type Item = Related['items'][number];

/** A dependency of these types is needed beside an output, or before it, but is not an input to it. */
const NOT_INGREDIENTS = ['runtime', 'recommends', 'dev', 'order'];

function reach(snapshotData: SnapshotData, direction: Direction, starts: number[]): Map<number, number> {
  const walked = walk(snapshotData.graph[direction], starts, {
    edges: maskEdges(snapshotData.graph, [], NOT_INGREDIENTS),
  });
  return new Map(Array.from(walked.order, (node) => [node, walked.distance[node]!]));
}

function filesOf(
  snapshotData: SnapshotData,
  files: FileIndex,
  reached: Map<number, number>,
  role: 'source' | 'output',
): Item[] {
  return [...reached].flatMap(([node, distance]) =>
    filesOfTarget(files, node, role)
      .filter(({ other }) => role === 'output' || targetsOfFile(files, other, 'output').length === 0)
      .map(({ other }) => ({ path: files.paths[other]!, label: snapshotData.labelOf(node), distance })),
  );
}

function nearestOfEach(items: Item[]): Item[] {
  const seen = new Set<string>();
  return items.sort((a, b) => a.distance - b.distance).filter(({ path }) => !seen.has(path) && seen.add(path));
}

export async function listSourcesOf(request: RequestOf<'GET file/sources'>): Promise<Related> {
  const catalogue = await openCatalogue(request);
  const { producers, hops } = await findAnyFile(await projectIdOf(request.project), catalogue, request.path);
  if (!catalogue) return pageOf([], request, (item: Item) => item);
  const { snapshotData, files } = catalogue;
  const container = await describeInLayers(snapshotData, catalogue.image, hops.at(-1)!);
  const labels =
    container?.madeBy.flatMap(({ of, label }) => (of === 'file' ? label : [])) ??
    producers.map((producer) => producer.package ?? producer.label);
  const makers = labels.map((label) => findExact(snapshotData.graph, label));
  // An install step names the file that it copied, which may be a source itself.
  const copied = labels.flatMap((label, at) =>
    makers[at]! < 0 && findFile(files, label) >= 0 ? { path: label, label, distance: 0 } : [],
  );
  const items = filesOf(
    snapshotData,
    files,
    reach(
      snapshotData,
      'deps',
      makers.filter((node) => node >= 0),
    ),
    'source',
  );
  return pageOf(nearestOfEach([...copied, ...items]), request, (item) => item, snapshotData.snapshot.id);
}

export async function listOutputsOf(request: RequestOf<'GET file/outputs'>): Promise<Related> {
  const projectId = await projectIdOf(request.project);
  const catalogue = await openCatalogue(request);
  const path = (await findAnyFile(projectId, catalogue, request.path)).hops.at(-1)!;
  const distances = new Map([[path, 0]]);
  let items: Item[] = [];
  if (catalogue) {
    const { snapshotData, files } = catalogue;
    const reached = reach(
      snapshotData,
      'rdeps',
      targetsOfFile(files, findFile(files, path), 'source').map(({ other }) => other),
    );
    for (const [node, distance] of reached) distances.set(snapshotData.labelOf(node), distance);
    items = filesOf(snapshotData, files, reached, 'output');
  }
  const inGraph = new Set(items.map((item) => item.path));
  // A build names a file of the graph with its output folder in front.
  const isRepeat = (built: string): boolean =>
    built.split('/').some((_, at, segments) => inGraph.has(segments.slice(at).join('/')));
  const built = (await loadRecentOutputsOf(projectId, [...distances.keys()])).filter(
    (report) => !isRepeat(report.path),
  );
  const all = [
    ...items,
    ...built.map((report) => ({ path: report.path, label: report.label!, distance: distances.get(report.label!)! })),
  ];
  return pageOf(
    nearestOfEach(all.filter((item) => item.path !== path)),
    request,
    (item) => item,
    catalogue?.snapshotData.snapshot.id,
  );
}
