/** Which targets a view shows, and in which columns. */
import type { GraphView, ViewRequest } from '@/lib/api/graph';
import { getOrCreate } from '@/lib/collections/collections';
import { findComponents } from '@/lib/graph/components';
import { edgesToCut } from '@/lib/graph/cut-cycle';
import { shortestPathLayers } from '@/lib/graph/shortest-paths';
import { maskEdges, nodesWhere, type EdgeMask, type TargetGraph } from '@/lib/graph/target-graph';
import { unionOf } from '@/lib/graph/union';
import { walk } from '@/lib/graph/walk';
import { RequestError } from '@/lib/runtime/errors';
import { compareSnapshots } from '../compare/comparison';
import { defaultLevelOf } from '../facets';
import { findLibraryMembers } from '../library-index';
import { SnapshotData, type OwnersOf } from '../snapshot-data';
import { Visibility } from './visibility';

export interface Column {
  /** Null in a view whose layout decides the columns. */
  column: number | null;
  title: string;
  nodes: number[];
}

export interface Selection extends Pick<GraphView, 'mode' | 'level' | 'hidden'> {
  graph: TargetGraph;
  ownersOf: OwnersOf;
  edges: EdgeMask;
  columns: Column[];
  subjects: number[];
  /** For a cycle: the edges to cut. */
  cut?: [number, number][] | undefined;
  /** In a comparison: how each target differs. */
  states?: ReadonlyMap<number, string>;
}

/** A longer path is folded in its middle. */
const MAX_PATH_COLUMNS = 41;
/** Up to this many changed targets make a poor picture, so they are shown with their dependents. */
const FEW_CHANGES = 3;

export async function selectTargets(snapshotData: SnapshotData, request: ViewRequest): Promise<Selection> {
  if (request.base !== undefined)
    return selectChanges(
      await SnapshotData.open({ project: request.project, snapshot: request.base }),
      snapshotData,
      request,
    );
  const { graph } = snapshotData;
  const ownersOf = await snapshotData.ownersOf();
  const edges = maskEdges(graph, request.edge);
  const { focus, library, from, to, cycle } = request;
  if (from === undefined ? to !== undefined : (to ?? library) === undefined) {
    throw new RequestError('bad_request', 'Give "from" together with "to" or "library".');
  }

  const label = to ?? (from === undefined ? focus : undefined);
  const ends =
    label !== undefined
      ? [snapshotData.nodeOf(label)]
      : library !== undefined
        ? await findLibraryMembers(snapshotData, library)
        : [];
  const subjects = from === undefined ? ends : [snapshotData.nodeOf(from), ...ends];
  const level =
    subjects.length > 0 || cycle !== undefined ? null : (request.level ?? (await defaultLevelOf(snapshotData)));
  const candidates = cycle === undefined ? nodesAtLevel(graph, level) : nodesOnCycle(graph, snapshotData.nodeOf(cycle));
  const visibility = new Visibility(graph, ownersOf, request, candidates, subjects);
  const common = { graph, ownersOf, edges, subjects, level, hidden: visibility.hidden };
  if (from !== undefined) return { ...common, mode: 'why', columns: pathColumns(graph, subjects, edges, visibility) };
  if (subjects.length > 0)
    return { ...common, mode: 'focus', columns: focusColumns(graph, subjects, edges, visibility, request) };
  const cut = cycle === undefined ? undefined : edgesToCut(graph.deps, candidates);
  return {
    ...common,
    cut,
    mode: 'roll-up',
    columns: [{ column: null, title: '', nodes: visibility.keep(candidates) }],
  };
}

function nodesAtLevel(graph: TargetGraph, level: string | null): number[] {
  return nodesWhere(graph, (target) => level === null || (target.level ?? level) === level);
}

function nodesOnCycle(graph: TargetGraph, member: number): number[] {
  const component = findComponents(graph.deps);
  return nodesWhere(graph, (_, node) => component[node] === component[member]);
}

/** Filters do not apply here: a path with a step left out would explain nothing. Paths avoid hidden hubs. */
function pathColumns(graph: TargetGraph, [from, ...ends]: number[], edges: EdgeMask, visibility: Visibility): Column[] {
  const layers = shortestPathLayers(graph, from!, ends, { edges, avoided: visibility.hubs });
  const titles = layers.map((_, step) => (step === 0 ? 'From' : step === layers.length - 1 ? 'To' : `Step ${step}`));
  const foldedCount = layers.length - MAX_PATH_COLUMNS + 1;
  if (foldedCount > 1) {
    const start = (MAX_PATH_COLUMNS - 1) / 2;
    layers.splice(start, foldedCount, layers.slice(start, start + foldedCount).flat());
    titles.splice(start, foldedCount, `Steps ${start} to ${start + foldedCount - 1}`);
  }
  return layers.map((nodes, column) => ({ column, title: titles[column]!, nodes }));
}

function focusColumns(
  graph: TargetGraph,
  subjects: number[],
  edges: EdgeMask,
  visibility: Visibility,
  request: ViewRequest,
): Column[] {
  const options = { edges, avoided: visibility.hubs };
  const up = walk(graph.rdeps, subjects, options).distance;
  const down = walk(graph.deps, subjects, options).distance;
  const byColumn = new Map<number, number[]>();
  for (let node = 0; node < up.length; node++) {
    const above = up[node]! > 0 && up[node]! <= request.dependents ? up[node]! : Infinity;
    const below = down[node]! > 0 && down[node]! <= request.dependencies ? down[node]! : Infinity;
    // A target on a cycle with the subject is on both sides, and is drawn on the nearer.
    const column = above < below ? -above : below;
    if (column !== Infinity) getOrCreate(byColumn, column, () => []).push(node);
    else if (up[node]! > 0 || down[node]! > 0) visibility.hidden.beyondDepth++;
  }
  visibility.countHubsBeside(subjects);
  const columns = [...byColumn].map(([column, nodes]) => {
    const side = column < 0 ? 'dependents' : 'dependencies';
    const title = Math.abs(column) === 1 ? `Direct ${side}` : `${Math.abs(column)} steps away`;
    return { column, title, nodes: visibility.keep(nodes) };
  });
  return [{ column: 0, title: '', nodes: subjects }, ...columns.filter(({ nodes }) => nodes.length > 0)];
}

/** The targets that differ, and the other ends of the edges that do. */
async function selectChanges(base: SnapshotData, head: SnapshotData, request: ViewRequest): Promise<Selection> {
  const { pairs, states } = await compareSnapshots(base, head);
  const graph = unionOf(base.graph, head.graph, pairs);
  const was = await base.ownersOf();
  const is = await head.ownersOf();
  const ownersOf: OwnersOf = (node) => (pairs[node]!.head >= 0 ? is(pairs[node]!.head) : was(pairs[node]!.base));
  const involved = walk(graph.deps, states.keys(), {
    maxDepth: 1,
    edges: maskEdges(graph, ['added', 'removed']),
  }).distance;
  const dependents = states.size <= FEW_CHANGES ? walk(graph.rdeps, states.keys(), { maxDepth: 1 }).distance : involved;
  const level = request.level ?? (await defaultLevelOf(head));
  const candidates = nodesAtLevel(graph, level).filter((node) => involved[node]! >= 0 || dependents[node]! >= 0);
  const visibility = new Visibility(graph, ownersOf, request, candidates, []);
  const columns = [{ column: null, title: '', nodes: visibility.keep(candidates) }];
  return {
    mode: 'compare',
    graph,
    ownersOf,
    edges: undefined,
    subjects: [],
    level,
    hidden: visibility.hidden,
    columns,
    states,
  };
}
