/** A streaming reader of Graphviz DOT. The libraries build a syntax tree, and give up at about 20,000 edges. */
import { limitOf } from '@/lib/runtime/limits';
import type { Line } from '../format';
import { LimitError } from '../limit-error';
import { ParseError } from '../parse-error';
import { DotTokeniser, type DotToken } from './dot-tokens';

export type DotAttributes = ReadonlyMap<string, string>;

export interface DotVisitor {
  /** DOT allows `""` as an id, but no build tool gives a target that name. */
  takesEmptyIds?: boolean;
  node(id: string, attributes: DotAttributes, line: number): void;
  edge(from: string, to: string, attributes: DotAttributes, line: number): void;
}

const GRAPH_START = /^\s*(?:strict\s+)?(?:di)?graph\b/i;
const NO_ATTRIBUTES: DotAttributes = new Map();

/** Reads every graph in the text, and skips other output before, between and after them. */
export async function readDot(lines: AsyncIterable<Line[]>, visitor: DotVisitor): Promise<void> {
  let graph: { parser: StatementParser; tokeniser: DotTokeniser } | undefined;
  let lastLine = 0;
  let graphCount = 0;
  for await (const batch of lines) {
    for (const { text, number } of batch) {
      if (!graph && GRAPH_START.test(text)) {
        const parser = new StatementParser(visitor);
        graph = { parser, tokeniser: new DotTokeniser((token) => parser.take(token)) };
        graph.tokeniser.line = number;
        graphCount++;
      }
      if (!graph) continue;
      const { parser, tokeniser } = graph;
      // The line feed goes first, so that a token cut off by the end of the file is seen as unfinished.
      tokeniser.write(number > tokeniser.line || tokeniser.isUnfinished ? `\n${text}` : text, () => parser.isClosed);
      if (parser.isClosed) graph = undefined;
      lastLine = number;
    }
  }
  if (graph) throw ParseError.truncated('before the "}" that closes the graph', lastLine);
  if (graphCount === 0) throw ParseError.malformed('it holds no "digraph"');
}

interface Scope {
  /** The ends of the statement being read: one for a node, several for a chain of edges. */
  ends: string[][];
  endsWithSubgraph: boolean;
  attributes: Map<string, string> | undefined;
  /** Every node named inside a subgraph, since the subgraph may turn out to be the end of an edge. */
  members: string[];
  line: number;
}

type Expecting = 'body' | 'statement' | 'edge end' | 'ignored' | 'key' | 'value';

class StatementParser {
  isClosed = false;
  private readonly scopes: Scope[] = [];
  private expecting: Expecting = 'body';
  private key = '';
  private readonly maxNesting = limitOf('nesting');

  constructor(private readonly visitor: DotVisitor) {}

  take(token: DotToken): void {
    const scope = this.scopes.at(-1);
    const mark = token.type === 'mark' ? token.value : undefined;
    if (this.expecting === 'body' || !scope) {
      if (mark === '{') this.openScope(token.line);
    } else if (this.expecting === 'key' || this.expecting === 'value') this.takeAttribute(scope, token);
    else if (mark) this.takeMark(scope, mark, token.line);
    else if (this.expecting === 'ignored') this.expecting = 'statement';
    else this.takeId(scope, token);
  }

  private takeId(scope: Scope, { type, value, line }: DotToken): void {
    if (this.expecting === 'statement') this.finishStatement(scope, line);
    const keyword = type === 'word' ? value.toLowerCase() : '';
    this.expecting = keyword === 'subgraph' ? 'body' : 'statement';
    // Defaults set by `node [...]` and the like only style the drawing.
    if (['subgraph', 'node', 'edge', 'graph'].includes(keyword)) return;
    scope.ends.push([value]);
    scope.endsWithSubgraph = false;
  }

  private takeMark(scope: Scope, mark: string, line: number): void {
    const isDangling = this.expecting === 'edge end' && mark !== '{';
    if (isDangling || mark === ']') throw ParseError.malformed(`DOT does not allow "${mark}" here`, line);
    if (mark === '->' || mark === '--') this.expecting = 'edge end';
    else if (mark === '[') this.expecting = 'key';
    else if (mark === ':' || mark === '+') this.expecting = 'ignored';
    else if (mark === '=') {
      scope.ends = [];
      this.expecting = 'ignored';
    } else {
      if (this.expecting === 'statement') this.finishStatement(scope, line);
      if (mark === '{') this.openScope(line);
      if (mark === '}') this.closeScope();
    }
  }

  private takeAttribute(scope: Scope, { type, value }: DotToken): void {
    if (type === 'mark') this.expecting = value === ']' ? 'statement' : value === '=' ? 'value' : 'key';
    else if (this.expecting === 'key') this.key = value;
    else {
      (scope.attributes ??= new Map()).set(this.key, value);
      this.expecting = 'key';
    }
  }

  private openScope(line: number): void {
    if (this.scopes.length >= this.maxNesting) throw new LimitError('nesting', line);
    this.scopes.push({ ends: [], endsWithSubgraph: false, attributes: undefined, members: [], line: 0 });
    this.expecting = 'statement';
  }

  private closeScope(): void {
    const { members } = this.scopes.pop()!;
    const outer = this.scopes.at(-1);
    this.isClosed = !outer;
    if (!outer) return;
    outer.ends.push([...new Set(members)]);
    outer.endsWithSubgraph = true;
  }

  private finishStatement(scope: Scope, nextLine: number): void {
    const { ends, attributes = NO_ATTRIBUTES, line } = scope;
    if (!this.visitor.takesEmptyIds && ends.some((ids) => ids.includes('')))
      throw ParseError.malformed('a node has no name', line || nextLine);
    if (ends.length === 1 && !scope.endsWithSubgraph) this.visitor.node(ends[0]![0]!, attributes, line);
    for (let at = 1; at < ends.length; at++) {
      for (const from of ends[at - 1]!) for (const to of ends[at]!) this.visitor.edge(from, to, attributes, line);
    }
    if (this.scopes.length > 1) for (const id of ends.flat()) scope.members.push(id);
    Object.assign(scope, { ends: [], attributes: undefined, line: nextLine });
  }
}
