/** Reads the trees of `dependency:tree`, as text or as DOT, alone or inside a log. */
import { folderOf } from '@/lib/text/paths';
import type { Line } from '../format';

export interface TreeNode {
  /** `group:artifact`. */
  name: string;
  version: string;
  scope: string;
  isOptional: boolean;
  /** A verbose tree shows the node only as an edge, and has its children elsewhere. */
  isOmitted?: boolean;
  children: TreeNode[];
}

export interface Tree {
  /** Its name in the upload. */
  file: string;
  root: TreeNode;
  /** The module's name and location, as the log gives them. */
  title?: string | undefined;
  folder?: string | undefined;
}

const PART = String.raw`[\w.$+{}-]+`;
export const ROOT = String.raw`[\w.-]+:[\w.-]+:[a-z][\w.-]*(?::${PART}){1,2}`;
const ROOT_LINE = new RegExp(`^${ROOT}$`);
const ENTRY = /^((?:[|│ ] {2})*)(?:[+\\]-|[├└]─) (.*)$/;
const DOT_ROOT = /^digraph "([^"]+)" \{/;
const DOT_EDGE = /^\s*"([^"]+)" -> "([^"]+)"/;

export class TreeReader {
  readonly trees: Tree[] = [];
  /** The last line so far of an unfinished tree. */
  openLine: number | undefined;
  /** The latest node at each depth. */
  private path: TreeNode[] = [];
  private byDotId: Map<string, TreeNode> | undefined;
  private module: Pick<Tree, 'title' | 'folder'> = {};

  constructor(
    private readonly file: string,
    /** False at the start of a log, in which other plugins print such lines too. */
    private isInGoal = true,
  ) {}

  take({ text: line, number }: Line): void {
    const text = line.replace(/^\[INFO\] ?/, '').trimEnd();
    if (text.startsWith('--- ')) this.isInGoal = /:tree \(/.test(text);
    else if (/^-+< \S+ >-+$/.test(text)) this.module = {};
    else if (text.startsWith('Building ')) this.module.title ??= titleIn(text);
    else if (/^ +from \S+\.xml$/.test(text))
      this.module.folder = folderOf(text.trim().slice('from '.length).replaceAll('\\', '/'));
    else if (this.isInGoal) this.takeTreeLine(text, number);
  }

  private takeTreeLine(text: string, number: number): void {
    const entry = ENTRY.exec(text);
    const dotRoot = DOT_ROOT.exec(text)?.[1];
    const dotEdge = DOT_EDGE.exec(text);
    if (dotRoot !== undefined || ROOT_LINE.test(text)) {
      const root = parseNode(dotRoot ?? text, true);
      if (!root) return;
      this.trees.push({ file: this.file, root, ...this.module });
      this.path = [root];
      this.byDotId = dotRoot === undefined ? undefined : new Map([[dotRoot, root]]);
      this.openLine = dotRoot === undefined || text.endsWith('}') ? undefined : number;
    } else if (dotEdge && this.byDotId) {
      const node = parseNode(dotEdge[2]!, false);
      if (node) this.byDotId.get(dotEdge[1]!)?.children.push(node);
      if (node) this.byDotId.set(dotEdge[2]!, node);
    } else if (entry && this.path.length > 0) {
      const depth = entry[1]!.length / 3;
      const node = parseNode(entry[2]!, false);
      this.openLine = !node || /[|│+├]/.test(text.slice(0, entry[1]!.length + 1)) ? number : undefined;
      if (!node || depth >= this.path.length) return;
      this.path[depth]!.children.push(node);
      this.path.splice(depth + 1, Infinity, node);
    } else if (text.trim() === '}') this.openLine = undefined;
  }
}

/** From `Building NAME VERSION [2/5]`. Packaging says "Building jar: PATH". */
export function titleIn(text: string): string | undefined {
  const words = text
    .replace(/ \[\d+\/\d+\]$/, '')
    .trim()
    .split(' ');
  return words.length < 3 || words[1]!.endsWith(':') ? undefined : words.slice(1, -1).join(' ');
}

/** `group:artifact:type[:classifier]:version`, then `:scope` except for a root; then remarks. */
function parseNode(text: string, isRoot: boolean): TreeNode | undefined {
  const parts = text.replace(/^\(/, '').split(' ', 1)[0]!.split(':');
  const scope = isRoot ? '' : parts.pop()!;
  if (parts.length < 4 || (!isRoot && !/^(?:compile|runtime|test|provided|system|import)/.test(scope)))
    return undefined;
  return {
    name: `${parts[0]}:${parts[1]}`,
    version: /omitted for conflict with ([^\s;)]+)/.exec(text)?.[1] ?? parts.at(-1)!,
    scope,
    isOptional: text.includes('(optional)'),
    isOmitted: text.startsWith('('),
    children: [],
  };
}
