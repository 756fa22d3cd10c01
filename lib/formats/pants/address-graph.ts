import type { EdgeKindRecord } from '@/lib/model/graph-records';
import { countOf } from '@/lib/model/wording';
import type { Collector, GraphSink, Output } from '../format';
import { generatorSpellings, looksLikeFile, parseAddress, placeOf, type Address } from './addresses';
import { DECLARED, explainEdge, INFERRED, spellingsOf, type Spellings, type WrittenEdges } from './edge-evidence';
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
  /** A guess from the address, until a record's sources settle it. */
  isFile: boolean;
  /** Worked out when first needed, which for most files is never. */
  spellings: Spellings | undefined;
  /** In the sink, from `finish` on. */
  number: number;
  dependencies: Node[];
}

const UNEXPLAINED = { type: 'build' };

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
    node.written ??= written;
    node.isFile = isFile ?? node.isFile;
  }

  link(from: string, labels: string[]): void {
    const { dependencies } = this.nodeOf(from);
    for (const to of labels) dependencies.push(this.nodeOf(to));
  }

  describedLabels(): string[] {
    return [...this.nodes.values()].flatMap(({ label, isDescribed }) => (isDescribed ? label : []));
  }

  finish(): void {
    const nodes = this.hasBuildText ? respell([...this.nodes.values()]) : [...this.nodes.values()];
    const parents = new Set<string | undefined>();
    for (const node of nodes) {
      node.number = this.sink.numberOf(node.label);
      parents.add(this.addTarget(node));
    }
    for (const node of nodes) {
      for (const dependency of node.dependencies)
        this.sink.link(node.number, dependency.number, this.kindOfEdge(node, dependency));
    }
    for (const { label, kind } of nodes) {
      // In 2.7 a library has dependencies of its own, and `python_tests` is what is run.
      if (parents.has(label) && !this.hasBuildText) this.sink.target({ label, generator: true });
      else if (this.hasBuildText && kind?.endsWith('_tests')) this.sink.target({ label, test: true });
    }
    const undescribed = nodes.filter(({ isDescribed }) => !isDescribed);
    if (undescribed.length === 0) return;
    this.output.warn(
      `The Pants export uses ${countOf(undescribed.length, 'address', 'addresses')} that it does not describe, such as ` +
        `${undescribed[0]!.label}, so edges are missing. Run "pants peek ::" for the whole graph.`,
    );
  }

  /** Gives the target's generator. */
  private addTarget({ label, address, kind, isFile, isDescribed }: Node): string | undefined {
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

  private kindOfEdge(from: Node, to: Node): EdgeKindRecord {
    if (this.hasBuildText) return DECLARED;
    // Without its kind a record was cut down, and its BUILD text may be gone too.
    if (!from.kind || !from.written) return UNEXPLAINED;
    if (from.isFile && from.written.size === 0) return INFERRED;
    return explainEdge(spelled(from), from.written, spelled(to));
  }

  private nodeOf(label: string): Node {
    return this.nodes.get(label) ?? this.addNode(label);
  }

  private addNode(label: string): Node {
    const address = parseAddress(label);
    const isFile = !isSpecifier(label) && looksLikeFile(address);
    const node = {
      label,
      address,
      isDescribed: false,
      isFile,
      spellings: undefined,
      number: -1,
      dependencies: [],
      kind: undefined,
      written: undefined,
    };
    this.nodes.set(label, node);
    return node;
  }
}

function spelled(node: Node): Spellings {
  return (node.spellings ??= spellingsOf(node.address, node.isFile));
}

export function isTestFile(path: string): boolean {
  return /_test\.(?:go|py)$|(?:^|\/)test_[^/]+\.py$/.test(path);
}

/** Some tools that post-process an export name a requirement by its specifier, which has no folder. */
function isSpecifier(label: string): boolean {
  return /^[^/:#@]*[=<>]/.test(label);
}

/** Makes `lib`, `lib:lib` and `//lib` all stand for the target that the export describes, and drops the others. */
function respell(nodes: Node[]): Node[] {
  const described = new Map(nodes.filter(({ isDescribed }) => isDescribed).map((node) => [spelled(node).own, node]));
  const meantBy = (node: Node): Node => (node.isDescribed ? node : (described.get(spelled(node).own) ?? node));
  for (const node of nodes) node.dependencies = node.dependencies.map(meantBy);
  return nodes.filter((node) => meantBy(node) === node);
}
