import { getOrCreate } from '@/lib/model/collections';
import { countOf } from '@/lib/model/wording';
import type { Collector, GraphSink, Output } from '../format';
import { generatorSpellings, looksLikeFile, parseAddress, placeOf, type Address } from './addresses';
import { DECLARED, explainEdge, spellingsOf, type Spellings, type WrittenEdges } from './edge-evidence';
import { libraryOfTarget } from './libraries';

export interface Description {
  /** Absent from adjacency lists, and from records that were cut down. */
  kind?: string;
  /** Absent where the record lists no sources, and only the address can tell. */
  isFile?: boolean;
  written?: WrittenEdges;
}

interface Node extends Description {
  label: string;
  address: Address;
  isDescribed: boolean;
  dependencies: Node[];
}

interface Settled extends Node {
  isFile: boolean;
  spellings: Spellings;
}

/** The exports of Pants 2 meet here, since generators and the reasons for edges are known only from all addresses. */
export class AddressGraph implements Collector {
  /** Set for Pants 2.7, whose dependencies are spelled as in the BUILD file. */
  hasBuildText = false;
  readonly sink: GraphSink;
  private readonly nodes = new Map<string, Node>();

  constructor(private readonly output: Output) {
    this.sink = output.graph('pants');
  }

  describe(label: string, { kind, isFile, written }: Description = {}): void {
    const node = this.nodeOf(label);
    node.isDescribed = true;
    node.kind ??= kind;
    node.isFile ??= isFile;
    node.written ??= written;
  }

  link(from: string, to: string): void {
    this.nodeOf(from).dependencies.push(this.nodeOf(to));
  }

  describedLabels(): string[] {
    return [...this.nodes.values()].flatMap(({ label, isDescribed }) => (isDescribed ? label : []));
  }

  finish(): void {
    const settled = new Map([...this.nodes.values()].map((node) => [node, settle(node)]));
    if (this.hasBuildText) respell(settled);
    const nodes = new Set(settled.values());
    const parents = new Set<string | undefined>();
    for (const node of nodes) {
      parents.add(this.addTarget(node));
      for (const dependency of node.dependencies) this.addEdge(node, settled.get(dependency)!);
    }
    for (const { label, kind } of nodes) {
      // In 2.7 a library has dependencies of its own, and `python_tests` is what is run.
      if (parents.has(label) && !this.hasBuildText) this.sink.target({ label, generator: true });
      else if (this.hasBuildText && kind?.endsWith('_tests')) this.sink.target({ label, test: true });
    }
    const undescribed = [...nodes].filter(({ isDescribed }) => !isDescribed);
    if (undescribed.length === 0) return;
    this.output.warn(
      `The Pants export uses ${countOf(undescribed.length, 'address', 'addresses')} that it does not describe, such as ` +
        `${undescribed[0]!.label}, so edges are missing. Run "pants peek ::" for the whole graph.`,
    );
  }

  /** Gives the target's generator. */
  private addTarget({ label, address, kind, isFile, isDescribed }: Settled): string | undefined {
    const parent = generatorSpellings(address, isFile).find((spelling) => this.nodes.get(spelling)?.isDescribed);
    const library = kind ? {} : libraryOfTarget(label, undefined, {});
    this.sink.target({
      label,
      parent,
      kind: kind ?? (isDescribed ? (isFile ? 'file' : 'target') : undefined),
      ...(isSpecifier(label) ? {} : placeOf(address, isFile)),
      ...library,
      test: !kind && isFile && isTestFile(address.path) ? true : undefined,
    });
    if (isFile && isDescribed) this.sink.file({ label, role: 'source', path: address.path });
    return parent;
  }

  private addEdge(from: Settled, to: Settled): void {
    // Without its kind a record was cut down, and its BUILD text may be gone too.
    const evidence = from.kind && from.written ? explainEdge(from.spellings, from.written, to.spellings) : undefined;
    const { type, via } = this.hasBuildText ? DECLARED : (evidence ?? { type: 'build' });
    this.sink.edge({ from: from.label, to: to.label, type, via });
  }

  private nodeOf(label: string): Node {
    return getOrCreate(this.nodes, label, () => ({
      label,
      address: parseAddress(label),
      isDescribed: false,
      dependencies: [],
    }));
  }
}

export function isTestFile(path: string): boolean {
  return /_test\.(?:go|py)$|(?:^|\/)test_[^/]+\.py$/.test(path);
}

/** Some tools that post-process an export name a requirement by its specifier, which has no folder. */
function isSpecifier(label: string): boolean {
  return /^[^/:#@]*[=<>]/.test(label);
}

function settle(node: Node): Settled {
  const isFile = node.isFile ?? (!isSpecifier(node.label) && looksLikeFile(node.address));
  return { ...node, isFile, spellings: spellingsOf(node.address, isFile) };
}

/** Makes `lib`, `lib:lib` and `//lib` all stand for the target that the export describes. */
function respell(settled: Map<Node, Settled>): void {
  const described = [...settled.values()].filter(({ isDescribed }) => isDescribed);
  const bySpelling = new Map(described.map((node) => [node.spellings.own, node]));
  for (const [node, { isDescribed, spellings }] of settled) {
    const meant = isDescribed ? undefined : bySpelling.get(spellings.own);
    if (meant) settled.set(node, meant);
  }
}
