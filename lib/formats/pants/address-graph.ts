import { Dictionary } from '@/lib/model/dictionary';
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
  dependencies: number[];
}

const UNEXPLAINED = { type: 'build' };

/** The exports of Pants 2 meet here, since generators and the reasons for edges are known only from all addresses. */
export class AddressGraph implements Collector {
  /** Set for Pants 2.7, whose dependencies are spelled as in the BUILD file. */
  hasBuildText = false;
  readonly sink: GraphSink;
  private readonly labels = new Dictionary();
  /** By the number of the label. */
  private readonly nodes: Node[] = [];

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
    const node = this.nodeOf(from);
    const numbers = labels.map((to) => this.numberOf(to));
    if (node.dependencies.length === 0) node.dependencies = numbers;
    else for (const number of numbers) node.dependencies.push(number);
  }

  describedLabels(): string[] {
    return this.nodes.flatMap(({ label, isDescribed }) => (isDescribed ? label : []));
  }

  finish(): void {
    const meant = this.hasBuildText ? respell(this.nodes) : this.nodes;
    const nodes = this.nodes.filter((node, number) => meant[number] === node);
    const inSink = Uint32Array.from(meant, ({ label }) => this.sink.numberOf(label));
    const parents = new Set(nodes.map((node) => this.addTarget(node)));
    this.nodes.forEach((node, from) => {
      for (const to of node.dependencies) this.sink.link(inSink[from]!, inSink[to]!, this.kindOfEdge(node, meant[to]!));
    });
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
    const parent = generatorSpellings(address, isFile).find(
      (spelling) => this.nodes[this.labels.find(spelling) ?? -1]?.isDescribed,
    );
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
    return this.nodes[this.numberOf(label)]!;
  }

  private numberOf(label: string): number {
    const number = this.labels.add(label);
    if (number === this.nodes.length) this.addNode(this.labels.values[number]!);
    return number;
  }

  private addNode(label: string): void {
    const address = parseAddress(label);
    const isFile = !isSpecifier(label) && looksLikeFile(address);
    this.nodes.push({
      label,
      address,
      isDescribed: false,
      isFile,
      spellings: undefined,
      dependencies: [],
      kind: undefined,
      written: undefined,
    });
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

/** For each node, the one that it stands for: `lib`, `lib:lib` and `//lib` are all the target that the export describes. */
function respell(nodes: Node[]): Node[] {
  const described = new Map(nodes.filter(({ isDescribed }) => isDescribed).map((node) => [spelled(node).own, node]));
  return nodes.map((node) => (node.isDescribed ? node : (described.get(spelled(node).own) ?? node)));
}
