/** The trees of `--tree`, in any mix of `all`, `derived`, `prune`, `status` and `linedraw`. */
import { getOrCreate } from '@/lib/collections/collections';
import { folderOf } from '@/lib/text/paths';
import type { Output } from '../format';
import { isAbsolute } from '../reading/build-paths';
import { FileGraph } from '../reading/file-graph';

const TREE_LINE = /^(?:\[([ERbBSPACNH ]{9})\])?([ |│]*)(?:\+-|[├└]─[┬─]?)(.+)$/;
const BUILDER_COLUMN = 2;
/** Files with these extensions are never sources. */
const COMPILED = /\.(?:o|os|obj|a|lib|so|class)$/;

interface Node {
  name: string;
  children: Set<Node>;
  /** `B` for an explicit builder, `b` for an alias or a directory, a space for a source; undefined without `status`. */
  builder: string | undefined;
  /** A goal, or a pruned repeat of a node with children. */
  isSurelyBuilt: boolean;
}

export class TreeReader {
  private readonly nodes = new Map<string, Node>();
  private readonly ancestors: Node[] = [];

  get isEmpty(): boolean {
    return this.nodes.size === 0;
  }

  /** Returns whether the line was part of a tree. */
  take(text: string): boolean {
    const [, flags, margin = '', printed] = TREE_LINE.exec(text) ?? [];
    const depth = margin.length / 2;
    if (!printed || !Number.isInteger(depth) || depth > this.ancestors.length) return false;
    // A table's rule, or another tool's tree, in the output of some step.
    if (depth === 0 && /^[\s+-]/.test(printed)) return false;
    const whole = printed.replaceAll('\\', '/');
    const isPruned = /^\[.+\]$/.test(whole) && this.nodes.has(whole.slice(1, -1));
    const name = isPruned ? whole.slice(1, -1) : whole;
    const node = getOrCreate(this.nodes, name, () => ({
      name,
      children: new Set<Node>(),
      builder: undefined,
      isSurelyBuilt: false,
    }));
    node.builder ??= flags?.[BUILDER_COLUMN];
    node.isSurelyBuilt ||= depth === 0 || isPruned;
    this.ancestors.length = depth;
    this.ancestors.at(-1)?.children.add(node);
    this.ancestors.push(node);
    return true;
  }

  finish(output: Output): void {
    const nodes = [...this.nodes.values()];
    const isDerived = looksDerived(nodes);
    if (isDerived) {
      output.warn(
        'The SCons tree seems to list only built files (--tree=derived), so it has no sources. For those, use --tree=prune,status.',
      );
    }
    const directories = new Set(nodes.filter(isDirectory));
    const used = usedDirectories(nodes, directories);
    const graph = new FileGraph();
    for (const node of nodes) {
      const { name, builder, children, isSurelyBuilt } = node;
      const isBuilt = builder === undefined ? isDerived || isSurelyBuilt || children.size > 0 : builder !== ' ';
      if (!isBuilt || (directories.has(node) && !used.has(node))) continue;
      if (directories.has(node)) graph.declare(name, { kind: 'directory', isPhony: true });
      else graph.declare(name, builder === 'b' ? { kind: 'alias', isPhony: true } : {});
      for (const child of children) graph.addInput(name, child.name);
    }
    graph.emit(output.graph('scons'));
  }
}

/** Nothing marks `derived`. A full tree has tools among its leaves, and no objects. */
function looksDerived(nodes: Node[]): boolean {
  const leaves = nodes.filter(({ children, builder }) => children.size === 0 && builder === undefined);
  return (
    leaves.some(({ name }) => COMPILED.test(name)) &&
    !leaves.some(({ name }) => isAbsolute(name) && !COMPILED.test(name))
  );
}

function isDirectory({ name, builder, children }: Node): boolean {
  if (name === '.') return true;
  return builder !== 'B' && children.size > 0 && [...children].every((child) => folderOf(child.name) === name);
}

/**
 * Containing a file is not a dependency, so a directory is a target only if something, such as an archive, is built
 * from it.
 */
function usedDirectories(nodes: Node[], directories: Set<Node>): Set<Node> {
  const used = new Set(nodes.filter((node) => !directories.has(node)));
  for (const { children } of used) for (const child of children) used.add(child);
  return used;
}
