import { compareText, orderOfTexts, padTo, sortedUnique, withSortedKeys } from '@/lib/collections/collections';
import { StringTable } from '@/lib/collections/string-table';
import type { GraphSink } from '@/lib/formats/format';
import type { AssembledGraph, AssembledTarget } from '@/lib/model/assembled';
import {
  UNKNOWN_KIND,
  type EdgeKindRecord,
  type EdgeRecord,
  type FileRecord,
  type TargetRecord,
} from '@/lib/model/graph-records';
import type { ImpactRule } from '@/lib/model/impact-rules';
import { TARGET_FIELDS, type FieldName } from '@/lib/model/target-fields';
import type { Redactor } from '@/lib/secrets/redactor';
import { EdgeDrafts } from './edge-drafts';
import { distinctNames } from './redacted-names';

type TargetDraft = Omit<AssembledTarget, 'kind' | 'folder'> & Pick<TargetRecord, 'kind' | 'folder'>;

type FieldValue = string | boolean | string[];

const NONE: never[] = [];
const NO_ATTRIBUTES = '{}';

/** Merges the records of one part into targets, in a form that does not depend on the order of the input. */
export class GraphDraft implements GraphSink {
  readonly labels = new StringTable();
  readonly impactRules: ImpactRule[] = [];
  /** Indexed by label id. */
  private readonly drafts: (TargetDraft | undefined)[] = [];
  private readonly edges = new EdgeDrafts();
  /** Interns kinds, folders and similar strings, which many targets share. */
  private readonly texts = new StringTable();
  private readonly redactedTexts: string[] = [];
  /** Records of one target are usually adjacent, so this saves a lookup. */
  private latest = -1;

  constructor(
    readonly system: string,
    private readonly redactor: Redactor,
    private readonly relative: (path: string) => string,
  ) {}

  get isEmpty(): boolean {
    return this.drafts.length + this.edges.from.length === 0;
  }

  target(record: TargetRecord): void {
    const { attributes } = record;
    const draft = this.draftOf(record.label);
    for (const field of TARGET_FIELDS) {
      const value = record[field.name];
      if (value !== undefined) this.merge(draft, field, value);
    }
    const parent = record.parent === undefined ? undefined : this.draftAt(this.labels.add(record.parent));
    draft.parent ??= parent?.label;
    if (attributes && !record.owners) draft.owners = unite(draft.owners, this.redactor.names(ownersIn(attributes)));
    if (!attributes) return;
    const all =
      draft.attributes === NO_ATTRIBUTES ? attributes : { ...attributes, ...(JSON.parse(draft.attributes) as object) };
    draft.attributes = this.redactor.json(withSortedKeys(all));
  }

  edge(record: EdgeRecord): void {
    this.edges.add(this.numberOf(record.from), this.labels.add(record.to), record);
  }

  link(from: number, to: number, kind: EdgeKindRecord): void {
    this.edges.add(from, to, kind);
  }

  file({ label, role, path, sizeBytes, linksTo, digest }: FileRecord): void {
    const draft = this.draftOf(label);
    const { redactor } = this;
    const file = {
      role,
      path: redactor.name(this.relative(path) || path),
      sizeBytes,
      linksTo: linksTo && redactor.name(linksTo),
      digest: digest && redactor.name(digest),
    };
    const latest = draft.files.at(-1);
    // Most targets have one file, and `push` would allocate room for many.
    if (!latest) draft.files = [file];
    else if (latest.path !== file.path || latest.role !== role) draft.files.push(file);
  }

  impactRule(rule: ImpactRule): void {
    if (rule.paths?.length === 0) return;
    this.impactRules.push(this.redactor.names(rule.paths ? { ...rule, paths: rule.paths.map(this.relative) } : rule));
  }

  finish(): AssembledGraph {
    const { edges } = this;
    const isTarget = Uint8Array.from(this.labels.values, (_, number) => Number(this.drafts[number] !== undefined));
    for (const ends of [edges.from, edges.to]) ends.values.forEach((number) => (isTarget[number] = 1));
    const numbers = [...isTarget.keys()].filter((number) => isTarget[number]);
    this.redactLabels(numbers);
    const { order } = orderOfTexts(numbers.map((number) => this.labels.values[number]!));
    const placeOf = new Uint32Array(isTarget.length);
    order.forEach((at, place) => (placeOf[numbers[at]!] = place));
    const drafts = order.map((at) => this.draftAt(numbers[at]!));
    const edgesAt = edges.finish(placeOf, drafts.length);
    const edgeKinds = this.redactor.names(edges.kinds);
    return { labels: drafts.map(({ label }) => label), edgeKinds, targets: targetsOf(drafts, edgesAt) };
  }

  /** Only at the end, since parsers look labels up as they gave them. */
  private redactLabels(numbers: number[]): void {
    const redact = distinctNames(this.redactor);
    const { values } = this.labels;
    let hasChanged = false;
    for (const number of numbers) {
      const label = redact(values[number]!);
      if (label === values[number]) continue;
      this.draftAt(number).label = values[number] = label;
      hasChanged = true;
    }
    for (const draft of hasChanged ? this.drafts : []) if (draft?.parent) draft.parent = redact(draft.parent);
  }

  /** Lists are merged. For other fields, the first real value wins. */
  private merge(
    draft: Partial<Record<FieldName, FieldValue>>,
    { name, isPath }: (typeof TARGET_FIELDS)[number],
    value: FieldValue,
  ): void {
    const known = draft[name];
    if (Array.isArray(value)) draft[name] = unite(known as string[], this.redactor.names(value));
    else if (known && !(name === 'kind' && known === UNKNOWN_KIND)) return;
    else if (typeof value !== 'string') draft[name] = value;
    else if (value !== '' || name !== 'kind') draft[name] = this.shared(isPath ? this.relative(value) : value);
  }

  private numberOf(label: string): number {
    if (this.latest < 0 || this.labels.values[this.latest] !== label) this.latest = this.labels.add(label);
    return this.latest;
  }

  private draftOf(label: string): TargetDraft {
    return this.draftAt(this.numberOf(label));
  }

  private draftAt(number: number): TargetDraft {
    padTo(this.drafts, number, undefined);
    return (this.drafts[number] ??= emptyDraft(this.labels.values[number]!));
  }

  private shared(text: string): string {
    const number = this.texts.add(text);
    return (this.redactedTexts[number] ??= this.redactor.name(this.texts.values[number]!));
  }
}

/** Outside the class, so that data needed only for reading can be freed while the targets are stored. */
function targetsOf(drafts: TargetDraft[], edgesAt: (place: number) => number[]): AssembledGraph['targets'] {
  const byPath = (a: TargetDraft['files'][number], b: typeof a): number =>
    compareText(a.path, b.path) || compareText(a.role, b.role);
  return function* () {
    for (let place = 0; place < drafts.length; place++) {
      const draft = drafts[place]!;
      yield {
        ...draft,
        kind: draft.kind ?? UNKNOWN_KIND,
        folder: draft.folder ?? '',
        edges: edgesAt(place),
        files: distinct(draft.files, byPath),
      };
    }
  };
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
    edges: NONE,
    files: NONE,
  };
}

function unite(known: string[] = NONE, added: string[] | undefined): string[] {
  return added?.length ? sortedUnique([...known, ...added]) : known;
}

/** A maintainer is written `Name <address>`. Other ownership files use only the address. */
function ownersIn({ owners, owner, maintainer, MAINTAINER }: Record<string, unknown>): string[] | undefined {
  const given = owners ?? owner ?? maintainer ?? MAINTAINER;
  if (!given) return undefined;
  return [given]
    .flat()
    .flatMap((name) => (typeof name === 'string' && name !== '' ? (/<([^<>]+)>/.exec(name)?.[1] ?? name) : []));
}

/** Sorts in place and removes duplicates, keeping the first. */
function distinct<Item>(items: Item[], compare: (a: Item, b: Item) => number): Item[] {
  // Most exports list things in order already.
  if (items.every((item, at) => at === 0 || compare(items[at - 1]!, item) < 0)) return items;
  return items.sort(compare).filter((item, at) => at === 0 || compare(items[at - 1]!, item) !== 0);
}
