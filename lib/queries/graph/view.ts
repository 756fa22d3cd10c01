import type { AnswerOf, ItemOf, RequestOf } from '@/lib/api/contract';
import type { GraphView } from '@/lib/api/graph';
import { forEachLink } from '@/lib/graph/adjacency';
import { nodesWhere } from '@/lib/graph/target-graph';
import { RequestError } from '@/lib/runtime/errors';
import { pageOf } from '../paging';
import { summarise } from '../snapshot-data';
import { chooseColouring, createCategoriser } from './categories';
import { describeDiagram } from './diagram';
import { openView, type OpenView, type Slot } from './open-view';

export async function getGraphView(request: RequestOf<'GET graph'>): Promise<GraphView> {
  const view = await openView(request);
  const { snapshotData, selection, slots, outline } = view;
  const { mode, level, hidden, columns, states } = selection;
  const colouredBy = states
    ? null
    : request.colour === 'auto'
      ? await chooseColouring(snapshotData)
      : (request.colour ?? null);
  const categoryOf = await createCategoriser(snapshotData, selection, colouredBy);
  const diagram = describeDiagram(selection, view, {
    categoryOf,
    select: request.select,
    hasOutline: outline !== null,
  });
  return {
    mode,
    level,
    ...diagram,
    outline: outline && describeDiagram(selection, outline, { categoryOf }),
    colouredBy,
    columns: columns.flatMap(({ column, title }) => (column === null ? [] : { column, title })),
    targetCount: slots.reduce((sum, { members }) => sum + members.length, 0),
    edgeCount: Object.values(diagram.accounts).reduce((sum, count) => sum + count),
    hidden,
  };
}

function findSlot({ slots, outline }: OpenView, id: string): Slot {
  const slot = [...slots, ...(outline?.slots ?? [])].find((candidate) => candidate.id === id);
  if (!slot) throw new RequestError('not_found', `This view has no node "${id}".`);
  return slot;
}

export async function listMembers(request: RequestOf<'GET graph/members'>): Promise<AnswerOf<'GET graph/members'>> {
  const view = await openView(request);
  const { snapshotData, selection } = view;
  const members = findSlot(view, request.node).members.sort((a, b) => a - b);
  return pageOf(
    members,
    request,
    (node) => summarise(selection.graph.targets[node]!, selection.ownersOf(node)),
    snapshotData.snapshot.id,
  );
}

export async function listEdgesBehind(request: RequestOf<'GET graph/edges'>): Promise<AnswerOf<'GET graph/edges'>> {
  const view = await openView(request);
  const { snapshotData, selection } = view;
  const { graph, edges } = selection;
  const ends = [findSlot(view, request.fromNode), findSlot(view, request.toNode)];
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
  return pageOf(found, request, (edge) => edge, snapshotData.snapshot.id);
}
