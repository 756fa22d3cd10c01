/** The nodes, frames and edges of a view, with every edge accounted for. */
import type { Diagram, ViewEdge } from '@/lib/api/graph';
import { groupBy, sortedUnique } from '@/lib/collections/collections';
import { accountEdges } from '@/lib/graph/account-edges';
import { bundleEdges, type Bundle } from '@/lib/graph/bundles';
import { isFirm } from '@/lib/graph/firm-edges';
import { countUsers, findFoundations } from '@/lib/graph/foundations';
import { SMALL_SHARE } from '@/lib/graph/gather';
import type { Categoriser } from './categories';
import type { Slot, Slots } from './open-view';
import type { Selection } from './selection';

/** Enough for every pair among 100 groups. */
const MAX_SENT_EDGES = 12_000;

interface Options {
  categoryOf: Categoriser;
  /** The id of a node whose edges are never truncated. */
  select?: string | undefined;
  /** The edges between two boxes of the outline are then left to the outline. */
  hasOutline?: boolean;
}

export function describeDiagram(selection: Selection, { slots, frames }: Slots, options: Options): Diagram {
  const { graph, mode } = selection;
  const slotOf = new Int32Array(graph.targets.length).fill(-1);
  slots.forEach(({ members }, slot) => members.forEach((node) => (slotOf[node] = slot)));
  const { bundles, inside } = bundleEdges(graph, slotOf, slots.length, selection.edges);
  const typesOf = ({ kinds }: Bundle): string[] => sortedUnique(kinds.map((kind) => graph.edgeKinds[kind]!.type));
  const cutPairs = new Set(selection.cut?.map(([from, to]) => `${slotOf[from]} ${slotOf[to]}`));
  const isCut = ({ from, to }: Bundle): boolean => cutPairs.has(`${from} ${to}`);
  const leavesOrigin = ({ from, to }: Bundle): boolean => slots[from]!.origin !== slots[to]!.origin;
  const isInOutline = (bundle: Bundle): boolean => Boolean(options.hasOutline) && leavesOrigin(bundle);
  // An edge that is gone implies nothing, and closes no cycle.
  const isGone = (bundle: Bundle): boolean => mode === 'compare' && typesOf(bundle).join() === 'removed';
  const present = bundles.filter((bundle) => !isGone(bundle));

  const hasColumns = mode === 'focus' || mode === 'why';
  const foundations = hasColumns || selection.cut ? new Set() : foundationsBeforeOpening(slots, present);
  const isFoundation = (slot: number): boolean => foundations.has(slots[slot]!.origin);
  const steps = hasColumns ? explainingSteps(slots, bundles, mode) : undefined;
  const { accounts, drawn, layers } = accountEdges(
    slots.length,
    present.filter((bundle) => !isInOutline(bundle)),
    {
      isGathered: (slot) => slots[slot]!.gathered,
      isFirm: (bundle) => isFirm(typesOf(bundle)),
      isFoundation,
      leadsIntoFoundation: (bundle) => isFoundation(bundle.to) && leavesOrigin(bundle),
      isEssential: (bundle) =>
        steps?.has(bundle) ?? (mode === 'compare' ? typesOf(bundle).join() !== 'unchanged' : isCut(bundle)),
      isSparing: hasColumns,
      isCut: selection.cut && isCut,
    },
  );

  const counts = { arrow: 0, implied: 0, foundation: 0, cycle: 0, outline: 0 };
  const selected = slots.findIndex(({ id }) => id === options.select);
  const edges: ViewEdge[] = [];
  let room = MAX_SENT_EDGES - drawn.size;
  for (const bundle of bundles) {
    const { from, to, weight } = bundle;
    const account = accounts.get(bundle) ?? (isInOutline(bundle) ? 'outline' : 'arrow');
    const isDrawn = account === 'arrow' || drawn.has(bundle);
    const back = account === 'cycle';
    counts[account]++;
    if (isDrawn || back || from === selected || to === selected || room-- > 0)
      edges.push({ from, to, weight, types: typesOf(bundle), drawn: isDrawn, cut: isCut(bundle), back, account });
  }

  const users = countUsers(slots.length, present);
  const subjectSlots = new Set(selection.subjects.map((node) => slotOf[node]));
  return {
    nodes: slots.map(({ members, origin, isFromRest, ...node }, slot) => ({
      ...node,
      size: members.length,
      edgesInside: inside[slot]!,
      isSubject: subjectSlots.has(slot),
      category: options.categoryOf(members),
      foundation: isFoundation(slot),
      usedBy: users[slot]!,
      layer: layers[slot]!,
    })),
    frames: frames.map(({ id, title, parent, name, size, origin }) => ({
      id,
      title,
      parent,
      name,
      size,
      foundation: foundations.has(origin),
      opened: origin >= 0,
    })),
    edges,
    accounts: counts,
  };
}

/** Given as origins. Opening a group does not change them, so the map around it stays as it was. */
function foundationsBeforeOpening(slots: Slot[], bundles: Bundle[]): Set<number> {
  const edges = bundles.map(({ from, to }) => ({ from: slots[from]!.origin, to: slots[to]!.origin }));
  const sizeOf = (some: Slot[]): number => some.reduce((sum, { members }) => sum + members.length, 0);
  const small = SMALL_SHARE * sizeOf(slots.filter(({ external }) => !external));
  const mixed = groupBy(
    slots.filter(({ isFromRest }) => isFromRest),
    ({ origin }) => origin,
  );
  // A large box of unrelated folders has many dependents only because it holds many folders.
  return findFoundations((slots.at(-1)?.origin ?? -1) + 1, edges, (origin) => sizeOf(mixed.get(origin) ?? []) <= small);
}

/**
 * The edges that say why a box is in its column: every step of a path, or a box's heaviest step towards the subject.
 * An edge that leads from the subject's dependencies back to it is one too, since it shows a cycle.
 */
function explainingSteps(slots: Slot[], heaviestFirst: Bundle[], mode: Selection['mode']): Set<Bundle> {
  const steps = heaviestFirst.filter(({ from, to }) => slots[to]!.column === slots[from]!.column! + 1);
  if (mode === 'why') return new Set(steps);
  const byOuterEnd = new Map(
    steps.reverse().map((step) => [slots[step.from]!.column! < 0 ? step.from : step.to, step]),
  );
  const returning = heaviestFirst.filter(({ from, to }) => slots[from]!.column === 1 && slots[to]!.column === 0);
  return new Set([...byOuterEnd.values(), ...returning]);
}
