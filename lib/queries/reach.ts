/** Dependencies, dependents and paths. */
import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { compareText, getOrCreate } from '@/lib/collections/collections';
import { edgeBehind } from '@/lib/graph/edge-behind';
import { findPath } from '@/lib/graph/find-path';
import { edgesBetween, maskEdges, type Direction, type EdgeMask, type TargetGraph } from '@/lib/graph/target-graph';
import { keepNodes, beyondStarts, walk, type Walk } from '@/lib/graph/walk';
import { RequestError } from '@/lib/runtime/errors';
import { breakdownGroups } from './breakdown-groups';
import { findLibraryMembers } from './library-index';
import { pageOf } from './paging';
import { SnapshotData } from './snapshot-data';
import { findSubject, type Subject } from './subject';
import { ANY_NODE, targetFilter } from './target-filter';

type ReachRequest = RequestOf<'GET deps/labels'>;

interface Reached {
  snapshotData: SnapshotData;
  edges: EdgeMask;
  subject: Subject;
  walked: Walk;
  /** What a source file adds to each distance: the targets that list it are one step away. */
  offset: number;
  /** The nodes that pass the filters, nearest first. */
  nodes: Uint32Array;
}

export function countReach(
  graph: TargetGraph,
  direction: Direction,
  starts: number[],
  counts?: (node: number) => boolean,
): { direct: number; transitive: number } {
  const { order, distance } = walk(graph[direction], starts);
  const reach = { direct: 0, transitive: 0 };
  for (const node of order) {
    if (distance[node] === 0 || counts?.(node) === false) continue;
    reach.transitive++;
    if (distance[node] === 1) reach.direct++;
  }
  return reach;
}

async function reach(request: ReachRequest, direction: Direction): Promise<Reached> {
  const { of, library } = request;
  if ((of === undefined) === (library === undefined))
    throw new RequestError('bad_request', 'Give either "of", a label, or "library".');
  const snapshotData = await SnapshotData.open(request);
  const { graph } = snapshotData;
  const subject: Subject =
    of === undefined
      ? { type: 'library', nodes: await findLibraryMembers(snapshotData, library!) }
      : await findSubject(snapshotData, of);
  const offset = Number(subject.type === 'source' && direction === 'rdeps' && request.depth !== 0);
  const edges = maskEdges(graph, request.edge);
  const walked = walk(graph[direction], subject.nodes, {
    maxDepth: request.depth && request.depth - offset,
    edges,
  });
  const passes = await targetFilter(snapshotData, request);
  // A generator only lists a library; it does not use it.
  const counts =
    subject.type === 'library' ? (node: number) => passes(node) && !graph.targets[node]!.generator : passes;
  const reached = offset > 0 ? walked.order : beyondStarts(walked);
  const nodes = counts === ANY_NODE ? reached : keepNodes(reached, counts);
  return { snapshotData, edges, subject, walked, offset, nodes };
}

export async function listReached(request: RequestOf<'GET deps'>, direction: Direction): Promise<AnswerOf<'GET deps'>> {
  const { snapshotData, edges, subject, walked, offset, nodes } = await reach(request, direction);
  const { group } = request;
  const groupsOf = group === undefined ? undefined : await breakdownGroups(snapshotData, nodes, request.by);
  const listed = groupsOf ? keepNodes(nodes, (node) => groupsOf(node).includes(group!)) : nodes;
  const summarise = await snapshotData.summariser();
  const describe = (node: number): AnswerOf<'GET deps'>['items'][number] => {
    const distance = walked.distance[node]! + offset;
    if (distance === offset) return { ...summarise(node), distance, through: request.of!, edge: 'source' };
    const nearer = walked.previous[node]!;
    const [from, to] = direction === 'deps' ? [nearer, node] : [node, nearer];
    const edge = edgesBetween(snapshotData.graph, from, to, edges)[0]!.type;
    // Faster than a spread.
    return Object.assign(summarise(node), { distance, through: snapshotData.labelOf(nearer), edge });
  };
  const page = pageOf(listed, request, describe, snapshotData.snapshot.id);
  return { ...page, subject: { type: subject.type, targetCount: subject.nodes.length } };
}

export async function listReachedLabels(
  request: RequestOf<'GET deps/labels'>,
  direction: Direction,
): Promise<AnswerOf<'GET deps/labels'>> {
  const { snapshotData, subject, nodes } = await reach(request, direction);
  const labels = snapshotData.labelsOf(nodes);
  return { labels, subject: { type: subject.type, targetCount: subject.nodes.length } };
}

export async function listBreakdown(request: RequestOf<'GET breakdown'>): Promise<AnswerOf<'GET breakdown'>> {
  const { snapshotData, walked, offset, nodes } = await reach(request, request.direction);
  const groupsOf = await breakdownGroups(snapshotData, nodes, request.by);
  const rows = new Map<string, { group: string; direct: number; transitive: number }>();
  for (const node of nodes) {
    for (const group of groupsOf(node)) {
      const row = getOrCreate(rows, group, () => ({ group, direct: 0, transitive: 0 }));
      row.transitive++;
      if (walked.distance[node]! + offset === 1) row.direct++;
    }
  }
  const sorted = [...rows.values()].sort((a, b) => b.transitive - a.transitive || compareText(a.group, b.group));
  return pageOf(sorted, request, (row) => row, snapshotData.snapshot.id);
}

export async function getPath(request: RequestOf<'GET path'>): Promise<AnswerOf<'GET path'>> {
  const snapshotData = await SnapshotData.open(request);
  const { graph } = snapshotData;
  const from = (await findSubject(snapshotData, request.from)).nodes;
  const to = (await findSubject(snapshotData, request.to)).nodes;
  const edges = maskEdges(graph, request.edge);
  const nodes =
    from.length + to.length === 2 ? findPath(graph, from[0]!, to[0]!, edges) : pathBetween(graph, from, to, edges);
  const path = nodes.map((node, at) => {
    const edge = at === 0 ? undefined : edgesBetween(graph, nodes[at - 1]!, node, edges)[0];
    return {
      label: snapshotData.labelOf(node),
      kind: graph.targets[node]!.kind,
      edge: edge?.type ?? null,
      via: edge?.via ?? null,
      behind: edge ? edgeBehind(graph, nodes[at - 1]!, node) : null,
    };
  });
  return { path: path.length > 0 ? path : null };
}

/** A shortest path from any of the starts to any of the ends. Empty if there is none. */
function pathBetween(graph: TargetGraph, starts: number[], ends: number[], edges: EdgeMask): number[] {
  const { order, distance, previous } = walk(graph.deps, starts, { edges });
  const wanted = new Set(ends);
  const nearest = order.find((node) => wanted.has(node));
  if (nearest === undefined) return [];
  const path = [nearest];
  while (distance[path.at(-1)!]! > 0) path.push(previous[path.at(-1)!]!);
  return path.reverse();
}
