import { padTo } from '@/lib/collections/collections';
import { NumberList } from '@/lib/collections/number-list';
import type { EdgeKindRecord } from '@/lib/model/graph-records';
import { countOf } from '@/lib/text/wording';
import type { Collector, GraphSink, Output } from '../format';
import { generatorSpellings, looksLikeFile, parseAddress, placeOf, type Address } from './addresses';
import { DECLARED, explainEdge, INFERRED, spellingsOf, type Spellings, type WrittenEdges } from './edge-evidence';
import { libraryOfTarget } from './libraries';

export interface Description {
  /** The label, for a caller that has parsed it already. */
  address?: Address;
  /** Absent from adjacency lists, and from records that have had fields removed. */
  kind?: string;
  /** Absent where the record lists no sources, and only the address shows it. */
  isFile?: boolean;
  written?: WrittenEdges;
}

interface Node extends Description {
  label: string;
  number: number;
  address: Address;
  isDescribed: boolean;
  /** A guess from the address, until a record's sources decide it. */
  isFile: boolean;
  /** Computed lazily, since most files never need it. */
  spellings: Spellings | undefined;
}

const UNEXPLAINED = { type: 'build' };

/** Merges the exports of Pants 2, since finding generators and the reasons for edges needs all addresses. */
export class AddressGraph implements Collector {
  /** Set for Pants 2.7, whose dependencies are spelled as in the BUILD file. */
  hasBuildText = false;
  readonly sink: GraphSink;
  /** Indexed by label id. An address that is only depended on gets its node at the end. */
  private readonly nodes: (Node | undefined)[] = [];
  private readonly edges = { from: new NumberList(), to: new NumberList() };

  constructor(private readonly output: Output) {
    this.sink = output.graph('pants');
  }

  describe(label: string, { address, kind, isFile, written }: Description = {}): void {
    const node = this.nodeAt(this.sink.labels.add(label), address);
    node.isDescribed = true;
    node.kind ??= kind;
    node.written ??= written;
    node.isFile = isFile ?? node.isFile;
  }

  link(from: string, labels: string[]): void {
    const { number } = this.nodeAt(this.sink.labels.add(from));
    for (const to of labels) {
      this.edges.from.push(number);
      this.edges.to.push(this.sink.labels.add(to));
    }
  }

  describedLabels(): string[] {
    return this.nodes.flatMap((node) => (node?.isDescribed ? node.label : []));
  }

  finish(): void {
    const from = this.edges.from.values;
    const to = this.edges.to.values;
    to.forEach((number) => this.nodeAt(number));
    const all = this.nodes.filter((node) => node !== undefined);
    const respelled = this.hasBuildText ? respell(all) : undefined;
    const meant = (number: number): number => respelled?.get(number) ?? number;
    const nodes = all.filter(({ number }) => meant(number) === number);
    const parents = new Set(nodes.map((node) => this.addTarget(node)));
    for (let edge = 0; edge < from.length; edge++)
      this.sink.link(meant(from[edge]!), meant(to[edge]!), this.kindOfEdge(this.nodes[from[edge]!]!, to[edge]!));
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

  /** Returns the target's generator. */
  private addTarget({ label, address, kind, isFile, isDescribed }: Node): string | undefined {
    const parent = generatorSpellings(address, isFile).find(
      (spelling) => this.nodes[this.sink.labels.find(spelling) ?? -1]?.isDescribed,
    );
    const place = isSpecifier(label) ? undefined : placeOf(address, isFile);
    this.sink.target({
      label,
      parent,
      kind: kind ?? (isDescribed ? (isFile ? 'file' : 'target') : undefined),
      folder: place?.folder,
      definedIn: place?.definedIn,
      test: !kind && isFile && isTestFile(address.path) ? true : undefined,
    });
    if (!kind) this.sink.target({ label, ...libraryOfTarget(label, undefined, {}) });
    if (isFile && isDescribed) this.sink.file({ label, role: 'source', path: address.path });
    return parent;
  }

  private kindOfEdge(from: Node, to: number): EdgeKindRecord {
    if (this.hasBuildText) return DECLARED;
    // A record without a kind has had fields removed, and its BUILD text may be missing too.
    if (!from.kind || !from.written) return UNEXPLAINED;
    if (from.isFile && from.written.size === 0) return INFERRED;
    return explainEdge(spelled(from), from.written, spelled(this.nodes[to]!));
  }

  private nodeAt(number: number, address?: Address): Node {
    padTo(this.nodes, number, undefined);
    return (this.nodes[number] ??= createNode(this.sink.labels.values[number]!, number, address));
  }
}

function createNode(label: string, number: number, address = parseAddress(label)): Node {
  const isFile = !isSpecifier(label) && looksLikeFile(address);
  return {
    label,
    number,
    address,
    isDescribed: false,
    isFile,
    spellings: undefined,
    kind: undefined,
    written: undefined,
  };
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

/** Maps each label id to its real node: `lib`, `lib:lib` and `//lib` are all the target that the export describes. */
function respell(nodes: Node[]): Map<number, number> {
  const described = new Map(nodes.filter(({ isDescribed }) => isDescribed).map((node) => [spelled(node).own, node]));
  const meantBy = (node: Node): Node => (node.isDescribed ? node : (described.get(spelled(node).own) ?? node));
  return new Map(nodes.map((node) => [node.number, meantBy(node).number]));
}
