/** The tree of folders (or owners, kinds and so on) that a view's groups are cut from. */
import { compareText, getOrCreate } from '@/lib/collections/collections';

export interface Measures {
  /** The number of targets. */
  size: number;
  /** How much its targets are used. */
  weight: number;
  /** The mean length of the chains of dependencies below its targets. */
  depth: number;
  /** All of it is third party. */
  external: boolean;
}

export interface Group extends Measures {
  /** Does not depend on which groups are open, so that it can be used in a URL. */
  id: string;
  /** `branch` is all below a path; `leaves` the targets directly at it; `rest` the entries too small for a box. */
  type: 'branch' | 'leaves' | 'rest';
  path: string[];
  children: Entry[];
}

export interface Leaf extends Measures {
  type: 'target';
  node: number;
}

export type Entry = Group | Leaf;

export interface TreeOptions {
  idPrefix: string;
  /** The first segment of a path stays a group, even around a single child. */
  keepsTopLevel: boolean;
  /** Return the same array for the same path: it is looked up by identity. */
  pathOf(node: number): string[];
  leafOf(node: number): Leaf;
}

/** Up to this many loose targets are shown beside their sibling folders; more become a group. */
const MAX_LOOSE_TARGETS = 2;

interface Branch {
  path: string[];
  branches: Map<string, Branch>;
  leaves: Leaf[];
  entry?: Entry;
}

/** The root has the empty path. Below it, a chain of single children is skipped. */
export function buildGroupTree(nodes: readonly number[], options: TreeOptions): Group {
  const all: Branch[] = [];
  const createBranch = (path: string[]): Branch => all[all.push({ path, branches: new Map(), leaves: [] }) - 1]!;
  const root = createBranch([]);
  const byPath = new Map<string[], Branch>();
  const descend = (branch: Branch, name: string): Branch =>
    getOrCreate(branch.branches, name, () => createBranch([...branch.path, name]));
  for (const node of nodes) {
    const path = options.pathOf(node);
    getOrCreate(byPath, path, () => path.reduce(descend, root)).leaves.push(options.leafOf(node));
  }
  // A branch is made after its parent, so going backwards finishes children first.
  for (const branch of all.reverse()) branch.entry = toEntry(branch, options);
  return root.entry as Group;
}

function toEntry({ path, branches, leaves }: Branch, { idPrefix, keepsTopLevel }: TreeOptions): Entry {
  const id = `${idPrefix}${path.join('/')}/`;
  const loose: Entry[] =
    branches.size > 0 && leaves.length > MAX_LOOSE_TARGETS ? [groupOf(`${id}*`, 'leaves', path, leaves)] : leaves;
  const children = [...branches]
    .sort(([a], [b]) => compareText(a, b))
    .map(([, { entry }]) => entry!)
    .concat(loose);
  const [first] = children;
  const isKept = path.length === 0 || (path.length === 1 && (keepsTopLevel || (first!.external && first!.size > 1)));
  return children.length === 1 && !isKept ? first! : groupOf(id, 'branch', path, children);
}

export function groupOf(id: string, type: Group['type'], path: string[], children: Entry[]): Group {
  const group = { id, type, path, children, size: 0, weight: 0, depth: 0, external: true };
  for (const { size, weight, depth, external } of children) {
    group.size += size;
    group.weight += weight;
    group.depth += depth * size;
    group.external &&= external;
  }
  group.depth /= group.size;
  return group;
}

export function membersOf(entry: Entry): number[] {
  const members: number[] = [];
  const pending = [entry];
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (next.type === 'target') members.push(next.node);
    else for (const child of next.children) pending.push(child);
  }
  return members;
}

export function sizeOfAll(entries: readonly Entry[]): number {
  return entries.reduce((sum, { size }) => sum + size, 0);
}
