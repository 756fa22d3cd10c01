/** Folds any number of targets into a few groups that can be opened. */
import { compareText, getOrCreate } from '@/lib/model/collections';

export interface Group {
  /** The same for this group whatever else is open, so that it can stand in a URL. */
  id: string;
  /** `branch` is all below a path; `leaves` the targets directly at it; `rest` the children that did not fit. */
  type: 'branch' | 'leaves' | 'rest';
  path: string[];
  size: number;
  /** Largest first. A number is a target. */
  children: Entry[];
}
export type Entry = Group | number;

export interface RollUpOptions {
  /** How many entries to aim for, before any is opened by hand. */
  budget: number;
  /** Up to this many targets are shown as they are. Default: the budget. */
  ungroupedUpTo?: number | undefined;
  /** Open nothing below the first segment of the paths, but by hand. */
  keepsTopLevel?: boolean;
  opened: ReadonlySet<string>;
  idPrefix?: string;
  /** Keeps the tree of these nodes, which depends on neither the budget nor what is open, for the next call. */
  trees?: Map<readonly number[], Entry>;
  /** Return the same array for the same path: it is looked up by identity. */
  pathOf(node: number): string[];
  /** Decides which targets are shown first where not all fit. */
  weightOf(node: number): number;
}

export interface Shown {
  entry: Entry;
  /** The group that was opened by hand to show it. */
  openedFrom: string | null;
}

/** A group with less of the whole than this stays closed, so that the picture keeps one scale. */
const WORTH_OPENING_SHARE = 0.1;
/** A group with this much of the whole is opened even if not all its children fit. */
const DOMINANT_SHARE = 0.5;
/** Up to this many loose targets stand beside their sibling folders; more become a group. */
const MAX_LOOSE_TARGETS = 2;
/** Single targets among large folders are gathered too, where together they are less than this share. */
const STRAY_SHARE = 0.05;
const MAX_OPENED_CHILDREN = 24;

export function rollUp(nodes: readonly number[], options: RollUpOptions): Shown[] {
  if (nodes.length <= (options.ungroupedUpTo ?? options.budget))
    return nodes.map((entry) => ({ entry, openedFrom: null }));
  const shown: Shown[] = [];
  const root = options.trees
    ? getOrCreate(options.trees, nodes, () => buildTree(nodes, options))
    : buildTree(nodes, options);
  const top = typeof root !== 'number' && root.path.length === 0 ? childrenOf(root, options.budget) : [root];
  const pending = (options.keepsTopLevel ? top : openToBudget(root, options.budget)).map((entry): Shown => ({
    entry,
    openedFrom: null,
  }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { entry } = next;
    if (typeof entry === 'number' || !options.opened.has(entry.id)) shown.push(next);
    else
      for (const child of childrenOf(entry, MAX_OPENED_CHILDREN)) pending.push({ entry: child, openedFrom: entry.id });
  }
  return shown.reverse();
}

export function membersOf(entry: Entry): number[] {
  const members: number[] = [];
  const pending = [entry];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === 'number') members.push(next);
    else for (const child of next.children) pending.push(child);
  }
  return members;
}

function sizeOf(entry: Entry): number {
  return typeof entry === 'number' ? 1 : entry.size;
}

function openToBudget(root: Entry, budget: number): Entry[] {
  const entries = [root];
  const total = sizeOf(root);
  for (;;) {
    const room = budget - entries.length + 1;
    const isSparse = entries.length < budget / 5;
    // Only ever the largest, so that no small folder is in pieces beside a large one that is whole.
    const [next] = entries
      .filter((entry) => typeof entry !== 'number')
      .filter(({ type }) => type !== 'rest')
      .sort((a, b) => b.size - a.size);
    if (!next) return entries;
    const hasSubfolders = next.children.some((child) => typeof child !== 'number');
    const isWorthIt = isSparse || (hasSubfolders && next.size >= WORTH_OPENING_SHARE * total);
    if (next.size > DOMINANT_SHARE * total ? room < 2 : !isWorthIt || next.children.length > room) return entries;
    entries.splice(entries.indexOf(next), 1, ...childrenOf(next, room));
  }
}

function childrenOf(group: Group, room: number): Entry[] {
  const [only] = group.children;
  if (group.children.length === 1 && typeof only === 'object' && group.path.length > 0) return childrenOf(only, room);
  if (group.children.length <= room) return group.children;
  const rest = group.children
    .slice(room - 1)
    .flatMap((entry) => (typeof entry !== 'number' && entry.type === 'rest' ? entry.children : entry));
  const size = rest.reduce((sum: number, entry) => sum + sizeOf(entry), 0);
  const id = `${group.id.replace(/\+\d+$/, '')}+${rest.length}`;
  return [...group.children.slice(0, room - 1), { id, type: 'rest', path: group.path, size, children: rest }];
}

interface Branch {
  path: string[];
  branches: Map<string, Branch>;
  leaves: number[];
  entry?: Entry;
}

function buildTree(nodes: readonly number[], options: RollUpOptions): Entry {
  const all: Branch[] = [];
  const createBranch = (path: string[]): Branch => all[all.push({ path, branches: new Map(), leaves: [] }) - 1]!;
  const root = createBranch([]);
  const byPath = new Map<string[], Branch>();
  const descend = (branch: Branch, name: string): Branch =>
    getOrCreate(branch.branches, name, () => createBranch([...branch.path, name]));
  for (const node of nodes) {
    const path = options.pathOf(node);
    getOrCreate(byPath, path, () => path.reduce(descend, root)).leaves.push(node);
  }
  // A branch is made after its parent, so going backwards finishes children first.
  for (const branch of all.reverse()) branch.entry = toEntry(branch, options);
  return root.entry!;
}

function toEntry({ path, branches, leaves }: Branch, options: RollUpOptions): Entry {
  const id = `${options.idPrefix ?? ''}${path.join('/')}/`;
  const order = (a: Entry, b: Entry): number => {
    if (typeof a === 'number' && typeof b === 'number') return options.weightOf(b) - options.weightOf(a) || a - b;
    return sizeOf(b) - sizeOf(a) || compareText((a as Group).id, (b as Group).id);
  };
  const loose: Entry[] =
    branches.size > 0 && leaves.length > MAX_LOOSE_TARGETS
      ? [{ id: `${id}*`, type: 'leaves', path, size: leaves.length, children: leaves.sort(order) }]
      : leaves;
  const all = [...branches.values()]
    .map(({ entry }) => entry!)
    .concat(loose)
    .sort(order);
  const size = all.reduce((sum: number, entry) => sum + sizeOf(entry), 0);
  const strays = all.filter((entry) => typeof entry === 'number');
  const children: Entry[] =
    strays.length > MAX_LOOSE_TARGETS && strays.length < STRAY_SHARE * size
      ? [
          ...all.filter((entry) => typeof entry !== 'number'),
          { id: `${id}~`, type: 'rest', path, size: strays.length, children: strays },
        ]
      : all;
  // A chain of single children is skipped, but for a top level that is there for its own name.
  const isKept = options.keepsTopLevel && path.length === 1;
  return children.length === 1 && !isKept ? children[0]! : { id, type: 'branch', path, size, children };
}
