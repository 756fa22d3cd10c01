/** Folds any number of targets into a few boxes in nested frames. A group that is opened becomes a frame. */
import { DIRECT, INDIRECT } from '@/lib/api/names';
import { gather, MAX_BOX_SHARE, SMALL_SHARE, type Framed } from './gather';
import { sizeOfAll, type Entry, type Group } from './group-tree';

export interface RollUp {
  boxes: Framed[];
  /** A frame comes after the one around it. */
  frames: Framed<Group>[];
}

export interface RollUpOptions {
  /** The maximum number of boxes. */
  budget: number;
  /** Up to this many own targets each get a box. */
  ungroupedUpTo: number;
  /** Open nothing below the first segment of the paths. */
  keepsTopLevel?: boolean;
  /** False if boxes are arranged in columns, and name their folders themselves. */
  hasFrames?: boolean;
}

/** A project with fewer own targets than this opens on its libraries. */
export const MIN_OWN_TARGETS = 8;
/** A folder with less of the code than this stays closed unless the map is nearly empty, so that it keeps one scale. */
const WORTH_OPENING_SHARE = 0.1;
const SPARSE_SHARE_OF_BUDGET = 0.25;
const MAX_FLAT_FOLDER_SHARE = 0.5;
/** A folder that is mostly one subfolder gets no frame: `src/main/java/com/acme` would be five frames deep. */
const DOMINANT_SHARE = 0.8;

export function rollUp(root: Group, options: RollUpOptions): RollUp {
  const { budget, keepsTopLevel = false, hasFrames = true } = options;
  let entries: Framed[] = root.children.map((entry) => ({ entry, frame: null }));
  if (keepsTopLevel) return { boxes: gather(entries, root, budget), frames: [] };

  const frames: Framed<Group>[] = [];
  const open = ({ entry, frame }: Framed<Group>, isFramed: boolean): void => {
    if (isFramed) frames.push({ entry, frame });
    entries = entries
      .filter((other) => other.entry !== entry)
      .concat(entry.children.map((child) => ({ entry: child, frame: isFramed ? entry : frame })));
  };
  const ownSize = sizeOfAll(root.children.filter(({ external }) => !external));
  const opensLibraries = ownSize < MIN_OWN_TARGETS;
  if (opensLibraries) {
    for (const group of groupsAmong(entries)) if (group.entry.external) open(group, hasFrames);
    for (const group of groupsAmong(entries))
      if (group.entry.external && group.entry.path.at(-1) === DIRECT) open(group, hasFrames);
  }

  // Always open the largest, so that a small folder is never split while a large one stays closed.
  const largest = (): Framed<Group> | undefined => groupsAmong(entries).find(({ entry }) => !entry.external);
  for (let next = largest(); next && frames.length < budget / 2; next = largest()) {
    if (!isWorthOpening(next.entry, entries, ownSize, options)) break;
    const { type, size, children } = next.entry;
    const isDominated = children.some((child) => child.type === 'branch' && child.size >= DOMINANT_SHARE * size);
    open(next, hasFrames && !isDominated && type === 'branch');
  }
  const isEssential = (entry: Entry): boolean =>
    opensLibraries ? !entry.external || (entry.type !== 'target' && entry.path.at(-1) === INDIRECT) : entry.external;
  return { boxes: gather(entries, root, budget, isEssential), frames };
}

function isWorthOpening(group: Group, entries: Framed[], ownSize: number, options: RollUpOptions): boolean {
  const hasSubfolders = group.children.some(({ type }) => type !== 'target');
  // In a small project no box is small, and a folder says more than its targets would.
  const maxShare = hasSubfolders || SMALL_SHARE * ownSize > 1 ? MAX_BOX_SHARE : MAX_FLAT_FOLDER_SHARE;
  if (ownSize <= options.ungroupedUpTo || group.size > maxShare * ownSize) return true;
  const countSizeable = (all: Entry[]): number => all.filter(({ size }) => size >= SMALL_SHARE * ownSize).length;
  const boxCount = countSizeable(entries.map(({ entry }) => entry));
  const added = countSizeable(group.children);
  if (added < 2 || boxCount + added > options.budget) return false;
  const sparse = SPARSE_SHARE_OF_BUDGET * options.budget;
  if (!hasSubfolders) return boxCount < sparse && added < sparse;
  return boxCount < sparse || group.size >= WORTH_OPENING_SHARE * ownSize;
}

/** Largest first. */
export function groupsAmong(entries: Framed[]): Framed<Group>[] {
  return entries
    .filter((framed): framed is Framed<Group> => framed.entry.type !== 'target')
    .sort((a, b) => b.entry.size - a.entry.size);
}
