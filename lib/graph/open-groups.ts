/** Opens groups of a roll-up. Whatever was a box before keeps its frame and its targets. */
import { gather, type Framed } from './gather';
import type { Group } from './group-tree';
import { groupsAmong, type RollUp } from './roll-up';

export interface OpenedBox extends Framed {
  /** The index of the box of the roll-up that it is, or came out of. */
  origin: number;
  /** That box is of type `rest`. */
  isFromRest: boolean;
  /** The group that was opened by the user to show it. */
  openedFrom: string | null;
}

export interface Opened {
  boxes: OpenedBox[];
  /** The origin of a frame of the roll-up itself is -1. */
  frames: (Framed<Group> & { origin: number })[];
}

const MAX_OPENED_CHILDREN = 24;

/** Opens the groups with these ids, and those that `chooseToOpen` gave in full. */
export function openGroups(rolledUp: RollUp, ids: ReadonlySet<string>, inFull: ReadonlySet<Group> = new Set()): Opened {
  const opened: Opened = { boxes: [], frames: rolledUp.frames.map((frame) => ({ ...frame, origin: -1 })) };
  const pending: OpenedBox[] = rolledUp.boxes
    .map((box, origin) => ({ ...box, origin, isFromRest: box.entry.type === 'rest', openedFrom: null }))
    .reverse();
  for (let box = pending.pop(); box; box = pending.pop()) {
    const { entry, frame, origin, isFromRest } = box;
    if (entry.type === 'target' || !(inFull.has(entry) || ids.has(entry.id))) {
      opened.boxes.push(box);
      continue;
    }
    opened.frames.push({ entry, frame, origin });
    const all = entry.children.map((child) => ({ entry: child, frame: entry }));
    const children = inFull.has(entry) || all.length === 1 ? all : gatherOpened(all, entry);
    const openedFrom = inFull.has(entry) ? null : entry.id;
    for (const child of children.reverse()) pending.push({ ...child, origin, isFromRest, openedFrom });
  }
  return opened;
}

/** If all children fit, none is gathered, however small. */
function gatherOpened(children: Framed[], group: Group): Framed[] {
  const fits = children.length <= MAX_OPENED_CHILDREN;
  const byUse = fits && group.external ? children.toSorted((a, b) => b.entry.weight - a.entry.weight) : children;
  return fits ? byUse : gather(children, group, MAX_OPENED_CHILDREN);
}

/** For a budget of hundreds or thousands: the groups to open, level by level and the largest first. */
export function chooseToOpen({ boxes }: RollUp, budget: number): Set<Group> {
  const chosen = new Set<Group>();
  let boxCount = boxes.length;
  for (let level = boxes; level.length > 0;) {
    const fitting = groupsAmong(level).filter(({ entry }) => {
      if (boxCount + entry.children.length - 1 > budget) return false;
      boxCount += entry.children.length - 1;
      return chosen.add(entry);
    });
    level = fitting.flatMap(({ entry }) => entry.children.map((child) => ({ entry: child, frame: entry })));
  }
  return chosen;
}
