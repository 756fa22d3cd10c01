import type { AnswerOf, ItemOf, RequestOf } from '@/lib/api/contract';
import type { GraphView, ViewEdge, ViewNode, ViewRequest } from '@/lib/api/graph';
import { COLUMNS_IN_BUDGET, DEFAULT_NODE_BUDGET } from '@/lib/api/names';
import { forEachLink } from '@/lib/graph/adjacency';
import { bundleEdges, chooseDrawn, type Bundle } from '@/lib/graph/bundles';
import { membersOf, rollUp, type RollUpOptions } from '@/lib/graph/roll-up';
import { nodesWhere } from '@/lib/graph/target-graph';
import { sortedUnique } from '@/lib/model/collections';
import { Refusal } from '@/lib/model/errors';
import { sizeOfGraph } from '@/lib/store/read/load-graph';
import { Atlas, summarise } from '../atlas';
import { pageOf } from '../paging';
import { createCategoriser } from './categories';
import { createPathOf, nameEntry } from './grouping';
import { selectTargets, type Selection } from './selection';

interface Slot extends Omit<ViewNode, 'size' | 'edgesInside' | 'isSubject' | 'category'> {
  members: number[];
}

/** More lines than this for each box, and the lines hide each other. */
const DRAWN_EDGES_PER_NODE = 1.4;
const MIN_DRAWN_EDGES = 45;
/** Enough for every pair among 100 groups. */
const MAX_SENT_EDGES = 12_000;

/** The parameters that have no say in which targets a view has, or in their tree. */
const NOT_SELECTING = new Set([
  'nodes',
  'open',
  'select',
  'colour',
  'node',
  'fromNode',
  'toNode',
  'limit',
  'cursor',
  'format',
  'snapshot',
]);

type Prepared = { selection: Selection } & Pick<RollUpOptions, 'pathOf' | 'trees'>;

/** A roll-up of everything is asked for again with each group that is opened, so what those have in common is kept. */
async function prepareView(atlas: Atlas, request: ViewRequest): Promise<Prepared> {
  const prepare = async (): Promise<Prepared> => {
    const selection = await selectTargets(atlas, request);
    return { selection, pathOf: createPathOf(selection, request.group), trees: new Map() };
  };
  const { base, focus, library, from, q, kind, tag, owner, folder, cycle } = request;
  if ((base ?? focus ?? library ?? from ?? q ?? kind ?? tag ?? owner ?? folder ?? cycle) !== undefined)
    return prepare();
  return atlas.derive(
    `view:${JSON.stringify(request, (name, value: unknown) => (NOT_SELECTING.has(name) ? undefined : value))}`,
    prepare,
    2 * sizeOfGraph(atlas.graph),
  );
}

async function openView(
  request: ViewRequest & { cursor?: string },
): Promise<{ atlas: Atlas; selection: Selection; slots: Slot[] }> {
  const atlas = await Atlas.open(request);
  const { selection, pathOf, trees } = await prepareView(atlas, request);
  const { deps, rdeps } = selection.graph;
  const options = {
    opened: new Set(request.open),
    pathOf,
    trees,
    weightOf: (node: number) =>
      rdeps.offsets[node + 1]! - rdeps.offsets[node]! + deps.offsets[node + 1]! - deps.offsets[node]!,
  };
  const slots = selection.columns.flatMap(({ column, nodes }) => {
    const budget = column === null ? request.nodes : Math.floor(request.nodes / COLUMNS_IN_BUDGET);
    const ungroupedUpTo = column === null ? ungroupedLimit(request, selection) : undefined;
    return rollUp(nodes, {
      ...options,
      budget,
      ungroupedUpTo,
      keepsTopLevel: request.group !== 'folder' && column === null,
      idPrefix: `g${column ?? ''}:`,
    }).map(({ entry, openedFrom }) => {
      const members = membersOf(entry);
      return { ...nameEntry(selection, request.group, entry, members), column, openedFrom, members };
    });
  });
  return { atlas, selection, slots };
}

/** Fifty loose targets fit a screen, but their folders say more; and a grouping that was asked for is always shown. */
function ungroupedLimit({ nodes, group, cycle }: ViewRequest, { mode }: Selection): number {
  if (nodes > DEFAULT_NODE_BUDGET) return nodes;
  if (group !== 'folder') return 1;
  return mode === 'compare' || cycle !== undefined ? nodes : nodes / 2;
}

export async function getGraphView(request: RequestOf<'GET graph'>): Promise<GraphView> {
  const { atlas, selection, slots } = await openView(request);
  const { graph, mode, level, hidden, columns } = selection;
  const slotOf = new Int32Array(graph.targets.length).fill(-1);
  slots.forEach(({ members }, slot) => members.forEach((node) => (slotOf[node] = slot)));
  const { bundles, inside } = bundleEdges(graph, slotOf, slots.length, selection.edges);
  const categoryOf = await createCategoriser(atlas.snapshot, selection, request.colour);
  const subjectSlots = new Set(selection.subjects.map((node) => slotOf[node]));
  return {
    mode,
    level,
    nodes: slots.map(({ members, ...node }, slot) => ({
      ...node,
      size: members.length,
      edgesInside: inside[slot]!,
      isSubject: subjectSlots.has(slot),
      category: categoryOf(members),
    })),
    edges: describeEdges(
      selection,
      slots,
      bundles,
      slots.findIndex(({ id }) => id === request.select),
    ),
    columns: columns.flatMap(({ column, title }) => (column === null ? [] : { column, title })),
    targetCount: slots.reduce((sum, { members }) => sum + members.length, 0),
    edgeCount: bundles.length,
    hidden,
  };
}

function describeEdges(
  { graph, mode, cut }: Selection,
  slots: Slot[],
  bundles: Bundle[],
  selected: number,
): ViewEdge[] {
  const typesOf = ({ kinds }: Bundle): string[] => sortedUnique(kinds.map((kind) => graph.edgeKinds[kind]!.type));
  // In columns, the edges that explain the picture lead to the next column, or back to the subject on a cycle.
  const explains = ({ from, to }: Bundle): boolean => {
    const [start, end] = [slots[from]!.column, slots[to]!.column];
    return start === null || end === start + 1 || (mode === 'focus' && start === 1 && end === 0);
  };
  const slotOf = new Map(cut ? slots.flatMap(({ members }, slot) => members.map((node) => [node, slot])) : []);
  const cutPairs = new Set(cut?.map(([from, to]) => `${slotOf.get(from)} ${slotOf.get(to)}`));
  const isCut = ({ from, to }: Bundle): boolean => cutPairs.has(`${from} ${to}`);
  const isChange = (bundle: Bundle): number =>
    Number(mode === 'compare' ? typesOf(bundle).join() !== 'unchanged' : cut !== undefined && isCut(bundle));
  const candidates = bundles.filter(explains).sort((a, b) => isChange(b) - isChange(a));
  const drawn = chooseDrawn(candidates, Math.max(MIN_DRAWN_EDGES, DRAWN_EDGES_PER_NODE * slots.length));
  let room = MAX_SENT_EDGES - drawn.size;
  return bundles
    .filter((bundle) => drawn.has(bundle) || bundle.from === selected || bundle.to === selected || room-- > 0)
    .map((bundle) => ({
      from: bundle.from,
      to: bundle.to,
      weight: bundle.weight,
      types: typesOf(bundle),
      drawn: drawn.has(bundle),
      cut: isCut(bundle),
    }));
}

function findSlot(slots: Slot[], id: string): Slot {
  const slot = slots.find((candidate) => candidate.id === id);
  if (!slot) throw new Refusal('not_found', `This view has no node "${id}".`);
  return slot;
}

export async function listMembers(request: RequestOf<'GET graph/members'>): Promise<AnswerOf<'GET graph/members'>> {
  const { atlas, selection, slots } = await openView(request);
  const members = findSlot(slots, request.node).members.sort((a, b) => a - b);
  return pageOf(
    members,
    request,
    (node) => summarise(selection.graph.targets[node]!, selection.ownersOf(node)),
    atlas.snapshot.id,
  );
}

export async function listEdgesBehind(request: RequestOf<'GET graph/edges'>): Promise<AnswerOf<'GET graph/edges'>> {
  const { atlas, selection, slots } = await openView(request);
  const { graph, edges } = selection;
  const ends = [findSlot(slots, request.fromNode), findSlot(slots, request.toNode)];
  const [dependents, dependencies] = ends.map(({ members }) => {
    const hasFinerLevel = ends.every(({ label }) => label !== null) && graph.targets[members[0]!]!.level !== null;
    return new Set([
      ...members.sort((a, b) => a - b),
      ...(hasFinerLevel ? nodesWhere(graph, ({ parent }) => parent === members[0]) : []),
    ]);
  });
  const found: ItemOf<'GET graph/edges'>[] = [];
  for (const node of dependents!) {
    const isChild = ends[0]!.label !== null && node !== ends[0]!.members[0];
    forEachLink(graph.deps, node, (other, kind) => {
      if (!dependencies!.has(other) || (edges?.[kind] === 0 && !isChild)) return;
      found.push({ from: graph.targets[node]!.label, to: graph.targets[other]!.label, ...graph.edgeKinds[kind]! });
    });
  }
  return pageOf(found, request, (edge) => edge, atlas.snapshot.id);
}
