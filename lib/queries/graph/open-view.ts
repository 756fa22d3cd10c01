/** Sorts the targets of a view into its boxes and frames. */
import type { ViewRequest } from '@/lib/api/graph';
import { COLUMNS_IN_BUDGET, DEFAULT_NODE_BUDGET } from '@/lib/api/names';
import type { Framed } from '@/lib/graph/gather';
import { membersOf, type Entry, type Group } from '@/lib/graph/group-tree';
import { chooseToOpen, openGroups, type Opened } from '@/lib/graph/open-groups';
import { rollUp, type RollUp } from '@/lib/graph/roll-up';
import { sizeOfGraph } from '@/lib/store/read/load-graph';
import { SnapshotData } from '../snapshot-data';
import { buildTrees } from './grouping';
import { isGathered, nameEntry, type Names } from './naming';
import { selectTargets, type Selection } from './selection';

export interface Slot extends Names {
  members: number[];
  column: number | null;
  frame: string | null;
  /** The index of the box that it is or came out of, among those of its column before any was opened. */
  origin: number;
  /** That box held what was too small for boxes of its own. */
  isFromRest: boolean;
  openedFrom: string | null;
  external: boolean;
  gathered: boolean;
}

export interface Slots {
  slots: Slot[];
  frames: (Names & { parent: string | null; size: number; origin: number })[];
}

export interface OpenView extends Slots {
  snapshotData: SnapshotData;
  selection: Selection;
  /** The zoomed-out view, where there are too many boxes to see at once. */
  outline: Slots | null;
}

/** As many boxes as a zoomed-out view can label on a desktop. */
const OUTLINE_BUDGET = 42;

/** The parameters that do not affect which targets a view has, or in their tree. */
const NOT_SELECTING = new Set('nodes open select colour node fromNode toNode limit cursor format snapshot'.split(' '));

/** A roll-up of everything is asked for again with each group that is opened, so the shared work is cached. */
async function prepareView(
  snapshotData: SnapshotData,
  request: ViewRequest,
): Promise<{ selection: Selection; trees: Group[] }> {
  const prepare = async (): ReturnType<typeof prepareView> => {
    const selection = await selectTargets(snapshotData, request);
    return { selection, trees: buildTrees(selection, request.group) };
  };
  const { base, focus, library, from, q, kind, tag, owner, folder, cycle } = request;
  if ((base ?? focus ?? library ?? from ?? q ?? kind ?? tag ?? owner ?? folder ?? cycle) !== undefined)
    return prepare();
  return snapshotData.derive(
    `view:${JSON.stringify(request, (name, value: unknown) => (NOT_SELECTING.has(name) ? undefined : value))}`,
    prepare,
    sizeOfGraph(snapshotData.graph),
  );
}

export async function openView(request: ViewRequest & { cursor?: string }): Promise<OpenView> {
  const snapshotData = await SnapshotData.open(request);
  const { selection, trees } = await prepareView(snapshotData, request);
  const opened = new Set(request.open);
  const toSlots = ({ boxes, frames }: Opened, column: number | null): Slots => {
    const nameOf = (framed: Framed): Names =>
      nameEntry(selection.graph.targets, request.group, framed, column !== null);
    return {
      slots: boxes.map(({ entry, frame, origin, isFromRest, openedFrom }) => ({
        ...nameOf({ entry, frame }),
        members: membersOf(entry),
        column,
        frame: frame?.id ?? null,
        origin,
        isFromRest,
        openedFrom,
        external: entry.external,
        gathered: isGathered(entry),
      })),
      frames: frames.map(({ entry, frame, origin }) => ({
        ...nameOf({ entry, frame }),
        parent: frame?.id ?? null,
        size: entry.size,
        origin,
      })),
    };
  };

  if (selection.columns[0]?.column !== null) {
    const budget = Math.floor(request.nodes / COLUMNS_IN_BUDGET);
    const columns = selection.columns.map(({ column }, at) =>
      toSlots(openGroups(rollUpColumn(trees[at]!, budget), opened), column),
    );
    const slots = columns.flatMap((column) => column.slots);
    return { snapshotData, selection, slots, frames: columns.flatMap(({ frames }) => frames), outline: null };
  }
  const isLarge = request.nodes > DEFAULT_NODE_BUDGET;
  const budget = isLarge ? OUTLINE_BUDGET : request.nodes;
  // Forty loose targets fit a screen, but their folders say more, unless the view is about single targets.
  const ungroupedUpTo = selection.mode === 'compare' || request.cycle !== undefined ? budget - 1 : budget / 2;
  const rolledUp = rollUp(trees[0]!, { budget, ungroupedUpTo, keepsTopLevel: request.group !== 'folder' });
  const shown = openGroups(rolledUp, opened, isLarge ? chooseToOpen(rolledUp, request.nodes) : undefined);
  const hasOutline = isLarge && shown.boxes.length > DEFAULT_NODE_BUDGET;
  const outline = hasOutline ? toSlots(openGroups(rolledUp, new Set()), null) : null;
  return { snapshotData, selection, ...toSlots(shown, null), outline };
}

function rollUpColumn(tree: Group, budget: number): RollUp {
  if (tree.size > budget) return rollUp(tree, { budget, ungroupedUpTo: 0, hasFrames: false });
  const leavesOf = (entry: Entry): Entry[] => (entry.type === 'target' ? [entry] : entry.children.flatMap(leavesOf));
  return { boxes: leavesOf(tree).map((entry) => ({ entry, frame: null })), frames: [] };
}
