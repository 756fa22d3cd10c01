import type { GraphSink } from '@/lib/formats/format';
import type { AssembledGraph, AssembledTarget } from '@/lib/model/assembled';
import { compareText, getOrCreate, orderOfTexts, sortedUnique } from '@/lib/model/collections';
import { Dictionary } from '@/lib/model/dictionary';
import {
  UNKNOWN_KIND,
  type EdgeKindRecord,
  type EdgeRecord,
  type FileRecord,
  type TargetRecord,
} from '@/lib/model/graph-records';
import type { Redactor } from '@/lib/model/redactor';

type TargetDraft = Omit<AssembledTarget, 'kind' | 'folder'> & Pick<TargetRecord, 'kind' | 'folder'>;

const NONE: string[] = [];
const NO_ATTRIBUTES = '{}';

/** Merges the records of one part into targets, in a form that does not depend on the order of the input. */
export class GraphDraft implements GraphSink {
  private readonly labels = new Dictionary();
  private readonly drafts: TargetDraft[] = [];
  private readonly edgeKinds: AssembledGraph['edgeKinds'] = [];
  private readonly kindNumbers = new Map<string, Map<string | undefined, number>>();
  /** Records of one target mostly come together, which saves looking it up. */
  private latest: TargetDraft | undefined;
  private latestKind = 0;

  constructor(
    readonly system: string,
    private readonly redactor: Redactor,
    private readonly relative: (path: string) => string,
  ) {}

  get isEmpty(): boolean {
    return this.drafts.length === 0;
  }

  target(record: TargetRecord): void {
    const { attributes, kind, folder, definedIn, origin, version } = record;
    const draft = this.draftOf(record.label);
    if (record.parent !== undefined) this.numberOf(record.parent);
    if (draft.kind === undefined || draft.kind === UNKNOWN_KIND) draft.kind = kind || draft.kind;
    draft.folder ||= folder && this.relative(folder);
    draft.definedIn ||= definedIn && this.relative(definedIn);
    draft.origin ||= origin && this.redactor.text(origin);
    draft.version ||= version && this.redactor.text(version);
    draft.parent ??= record.parent;
    draft.library ||= record.library;
    draft.level ||= record.level;
    draft.external ||= record.external ?? draft.external;
    draft.test ||= record.test ?? draft.test;
    draft.generator ||= record.generator ?? draft.generator;
    draft.tags = unite(draft.tags, record.tags);
    draft.aliases = unite(draft.aliases, record.aliases);
    draft.owners = unite(draft.owners, record.owners ?? (attributes && ownersIn(attributes)));
    if (!attributes) return;
    const all =
      draft.attributes === NO_ATTRIBUTES ? attributes : { ...attributes, ...(JSON.parse(draft.attributes) as object) };
    draft.attributes = this.redactor.json(withSortedKeys(all));
  }

  edge(record: EdgeRecord): void {
    this.draftOf(record.from).edges.push(this.numberOf(record.to), this.numberOfKind(record));
  }

  link(from: number, to: number, kind: EdgeKindRecord): void {
    this.drafts[from]!.edges.push(to, this.numberOfKind(kind));
  }

  numberOf(label: string): number {
    const number = this.labels.add(label);
    if (number === this.drafts.length) this.drafts.push(emptyDraft(this.labels.values[number]!));
    return number;
  }

  file({ label, role, path, sizeBytes, linksTo, digest }: FileRecord): void {
    const draft = this.draftOf(label);
    const file = { role, path: this.relative(path) || path, sizeBytes, linksTo, digest };
    const latest = draft.files.at(-1);
    // Most targets have one file, and a list that was pushed to has room for many.
    if (!latest) draft.files = [file];
    else if (latest.path !== file.path || latest.role !== role) draft.files.push(file);
  }

  finish(): AssembledGraph {
    const { edgeKinds } = this;
    const { values } = this.labels;
    const { order, placeOf } = orderOfTexts(values);
    const drafts = order.map((number) => this.drafts[number]!);
    return {
      labels: order.map((number) => values[number]!),
      edgeKinds,
      *targets() {
        for (const draft of drafts) {
          yield {
            ...draft,
            kind: draft.kind ?? UNKNOWN_KIND,
            folder: draft.folder ?? '',
            edges: orderEdges(draft.edges, placeOf, edgeKinds),
            files: distinct(draft.files, (a, b) => compareText(a.path, b.path) || compareText(a.role, b.role)),
          };
        }
      },
    };
  }

  private draftOf(label: string): TargetDraft {
    if (this.latest?.label !== label) this.latest = this.drafts[this.numberOf(label)]!;
    return this.latest;
  }

  private numberOfKind({ type, via }: EdgeKindRecord): number {
    const latest = this.edgeKinds[this.latestKind];
    if (latest?.type === type && latest.via === via) return this.latestKind;
    const ofType = getOrCreate(this.kindNumbers, type, () => new Map());
    return (this.latestKind = getOrCreate(ofType, via, () => this.edgeKinds.push({ type, via }) - 1));
  }
}

/** Every field is there from the start, so that all drafts have one shape and the engine keeps them compact. */
function emptyDraft(label: string): TargetDraft & Record<keyof TargetRecord, unknown> {
  return {
    label,
    kind: undefined,
    folder: undefined,
    definedIn: undefined,
    origin: undefined,
    version: undefined,
    parent: undefined,
    library: undefined,
    level: undefined,
    external: undefined,
    test: undefined,
    generator: undefined,
    tags: NONE,
    aliases: NONE,
    owners: NONE,
    attributes: NO_ATTRIBUTES,
    edges: [],
    files: [],
  };
}

function unite(known: string[] = NONE, added: string[] | undefined): string[] {
  return added?.length ? sortedUnique([...known, ...added]) : known;
}

function withSortedKeys(fields: Record<string, unknown>): Record<string, unknown> {
  const keys = Object.keys(fields);
  if (keys.every((key, at) => at === 0 || keys[at - 1]! < key)) return fields;
  return Object.fromEntries(keys.sort().map((key) => [key, fields[key]]));
}

/** By the dependency's place in label order and then by type, keeping the first evidence of each. */
function orderEdges(pairs: number[], placeOf: Uint32Array, kinds: AssembledGraph['edgeKinds']): number[] {
  const placed = pairs.map((number, at) => (at % 2 === 0 ? placeOf[number]! : number));
  if (placed.every((place, at) => at < 2 || at % 2 === 1 || placed[at - 2]! < place)) return placed;
  const starts: number[] = [];
  for (let at = 0; at < placed.length; at += 2) starts.push(at);
  const compare = (a: number, b: number): number =>
    placed[a]! - placed[b]! || compareText(kinds[placed[a + 1]!]!.type, kinds[placed[b + 1]!]!.type);
  const ordered: number[] = [];
  for (const at of distinct(starts, compare)) ordered.push(placed[at]!, placed[at + 1]!);
  return ordered;
}

/** A maintainer is written `Name <address>`, of which the address is what other ownership files use. */
function ownersIn({ owners, owner, maintainer, MAINTAINER }: Record<string, unknown>): string[] | undefined {
  const given = owners ?? owner ?? maintainer ?? MAINTAINER;
  if (!given) return undefined;
  return [given]
    .flat()
    .flatMap((name) => (typeof name === 'string' && name !== '' ? (/<([^<>]+)>/.exec(name)?.[1] ?? name) : []));
}

/** Sorts in place, and keeps the first of each run of equals. */
function distinct<Item>(items: Item[], compare: (a: Item, b: Item) => number): Item[] {
  // Most exports list things in order already.
  if (items.every((item, at) => at === 0 || compare(items[at - 1]!, item) < 0)) return items;
  return items.sort(compare).filter((item, at) => at === 0 || compare(items[at - 1]!, item) !== 0);
}
