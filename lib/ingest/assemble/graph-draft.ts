import type { GraphSink } from '@/lib/formats/format';
import type { AssembledTarget } from '@/lib/model/assembled';
import { compareText, Dictionary, sortedUnique } from '@/lib/model/collections';
import { UNKNOWN_KIND, type EdgeRecord, type FileRecord, type TargetRecord } from '@/lib/model/graph-records';
import { mergeTargetFields } from '@/lib/model/merge-target';
import type { Redactor } from '@/lib/model/redactor';

interface TargetDraft {
  fields: Omit<TargetRecord, 'attributes'>;
  attributes: string | undefined;
  /** Pairs of a dependency and an edge kind, by number: a million edge objects would not fit. */
  edges: number[];
  files: AssembledTarget['files'];
}

/** Merges the records of one part into targets, in a form that does not depend on the order of the input. */
export class GraphDraft implements GraphSink {
  private readonly labels = new Dictionary();
  private readonly drafts: TargetDraft[] = [];
  private readonly edgeKindKeys = new Dictionary();
  private readonly edgeKinds: Pick<EdgeRecord, 'type' | 'via'>[] = [];

  constructor(
    readonly system: string,
    private readonly redactor: Redactor,
    private readonly relative: (path: string) => string,
  ) {}

  get isEmpty(): boolean {
    return this.drafts.length === 0;
  }

  target({ attributes, ...fields }: TargetRecord): void {
    const draft = this.drafts[this.numberOf(fields.label)]!;
    if (fields.parent !== undefined) this.numberOf(fields.parent);
    fields.folder &&= this.relative(fields.folder);
    fields.definedIn &&= this.relative(fields.definedIn);
    fields.origin &&= this.redactor.text(fields.origin);
    fields.version &&= this.redactor.text(fields.version);
    fields.owners ??= attributes && ownersIn(attributes);
    mergeTargetFields(draft.fields, fields);
    if (!attributes) return;
    const earlier = draft.attributes === undefined ? {} : (JSON.parse(draft.attributes) as object);
    const entries = Object.entries({ ...attributes, ...earlier }).sort(([a], [b]) => compareText(a, b));
    draft.attributes = this.redactor.json(Object.fromEntries(entries));
  }

  edge({ from, to, type, via }: EdgeRecord): void {
    const kind = this.edgeKindKeys.add(via === undefined ? type : `${type}\n${via}`);
    this.edgeKinds[kind] ??= { type, via };
    this.drafts[this.numberOf(from)]!.edges.push(this.numberOf(to), kind);
  }

  file({ label, ...file }: FileRecord): void {
    file.path = this.relative(file.path) || file.path;
    this.drafts[this.numberOf(label)]!.files.push(file);
  }

  *targets(): Generator<AssembledTarget> {
    for (const draft of this.drafts.toSorted((a, b) => compareText(a.fields.label, b.fields.label))) {
      const { fields } = draft;
      yield {
        ...fields,
        kind: fields.kind ?? UNKNOWN_KIND,
        folder: fields.folder ?? '',
        tags: sortedUnique(fields.tags ?? []),
        aliases: sortedUnique(fields.aliases ?? []),
        owners: sortedUnique(fields.owners ?? []),
        attributes: draft.attributes ?? '{}',
        edges: this.edgesOf(draft),
        files: distinct(draft.files, (a, b) => compareText(a.path, b.path) || compareText(a.role, b.role)),
      };
    }
  }

  private edgesOf({ edges }: TargetDraft): AssembledTarget['edges'] {
    const all: AssembledTarget['edges'] = [];
    for (let at = 0; at < edges.length; at += 2) {
      const { type, via } = this.edgeKinds[edges[at + 1]!]!;
      all.push({ to: this.labels.values[edges[at]!]!, type, via });
    }
    return distinct(all, (a, b) => compareText(a.to, b.to) || compareText(a.type, b.type));
  }

  private numberOf(label: string): number {
    const number = this.labels.add(label);
    this.drafts[number] ??= {
      fields: { label: this.labels.values[number]! },
      attributes: undefined,
      edges: [],
      files: [],
    };
    return number;
  }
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
  return items.sort(compare).filter((item, at) => at === 0 || compare(items[at - 1]!, item) !== 0);
}
