import { getOrCreate, withSortedKeys } from '@/lib/collections/collections';
import type { BuildSink, BuildSource, Collector, GraphSink, Output } from '@/lib/formats/format';
import { SYSTEMS } from '@/lib/formats/registry';
import { ADVISORIES_PART, type AdvisoryReport } from '@/lib/model/advisory-records';
import type { RulesFile } from '@/lib/model/architecture-rules';
import type { Assembled, AssembledGraph, AssembledPart, PartDocument } from '@/lib/model/assembled';
import type { TrackedFile } from '@/lib/model/commit-records';
import { UNKNOWN_KIND } from '@/lib/model/graph-records';
import type { ImageRecord } from '@/lib/model/image-records';
import type { OwnershipFile } from '@/lib/model/ownership-records';
import type { ScanFinding } from '@/lib/model/scan-report';
import { Redactor } from '@/lib/secrets/redactor';
import { normalisePath } from '@/lib/text/paths';
import { countOf } from '@/lib/text/wording';
import { BuildDraft } from './build-draft';
import { GraphDraft } from './graph-draft';
import { mergeBuilds } from './merge-builds';
import { finishTrackedFiles } from './tracked-files-part';

/** Warnings beyond this many are only counted. */
const MAX_WARNINGS = 50;
/** Enough that two exports of one project at one commit share some. */
const MAX_OWN_LABELS = 100;

/** Receives the records of every input of one import. */
export class Assembler implements Output {
  readonly checkout: string | undefined;
  readonly redactor = new Redactor();
  private readonly graphs = new Map<string, GraphDraft>();
  readonly builds: { source: BuildSource; draft: BuildDraft }[] = [];
  /** Called once the collectors have finished, when each tool has given its own outcome. */
  readonly lastSteps: (() => void)[] = [];
  private readonly documents = new Map<string, PartDocument>();
  private readonly collectors = new Map<unknown, Collector>();
  private readonly warnings = new Set<string>();
  private tracked: TrackedFile[] | undefined;

  /** Removes the checkout folder from an absolute path. */
  private readonly relative: (path: string) => string;

  constructor(root: string | undefined) {
    this.checkout = root === undefined ? undefined : normalisePath(root);
    const prefix = root === undefined ? undefined : `${normalisePath(root)}/`;
    this.relative = (path) =>
      prefix !== undefined && `${path}/`.startsWith(prefix) ? path.slice(prefix.length) : path;
  }

  graph(system: string, part?: string): GraphSink {
    const name = this.redactor.name(part ? `${system}/${part}` : system);
    return getOrCreate(
      this.graphs,
      name,
      () => new GraphDraft(this.redactor.name(system), this.redactor, this.relative),
    );
  }

  build(system: string, source: BuildSource): BuildSink {
    const draft = new BuildDraft(system, this.redactor, this.relative);
    this.builds.push({ source, draft });
    return draft;
  }

  image(record: ImageRecord): void {
    const variables =
      record.variables && (JSON.parse(this.redactor.json(record.variables)) as ImageRecord['variables']);
    const container = record.container && {
      ...record.container,
      layers: record.container.layers.map((layer) => ({
        ...layer,
        createdBy: layer.createdBy && this.redactor.text(layer.createdBy),
      })),
    };
    (this.document(`${record.system}/images`).images ??= []).push({ ...record, variables, container });
  }

  ownership(file: OwnershipFile): void {
    (this.document('owners').ownership ??= []).push(file);
  }

  rules(file: RulesFile): void {
    if (this.documents.has('rules')) this.warn('The import has more than one rules file. The first was used.');
    this.document('rules').rules ??= file;
  }

  trackedFiles(files: TrackedFile[]): void {
    for (const file of files) file.path = this.redactor.name(file.path);
    this.tracked = this.tracked?.concat(files) ?? files;
  }

  scanFinding(finding: ScanFinding): void {
    (this.document('scan-report').scanFindings ??= []).push(JSON.parse(this.redactor.json(finding)) as ScanFinding);
  }

  advisoryReport(report: AdvisoryReport): void {
    (this.document(ADVISORIES_PART + this.redactor.name(report.tool)).advisoryReports ??= []).push(report);
  }

  sensitive(name: string, value: string): void {
    this.redactor.learn(name, value);
  }

  warn(message: string): void {
    this.warnings.add(message);
  }

  collector<Instance extends Collector>(type: new (output: Output) => Instance): Instance {
    return getOrCreate(this.collectors, type, () => new type(this)) as Instance;
  }

  finish(): Pick<Assembled, 'parts' | 'builds' | 'warnings'> {
    for (const collector of this.collectors.values()) collector.finish();
    this.collectors.clear();
    for (const step of this.lastSteps.splice(0)) step();

    moveRulesToGraphs([...this.graphs.values()]);
    const parts = [...this.graphs]
      .filter(([, draft]) => !draft.isEmpty)
      .map(([name, draft]) => finishGraph(name, draft));
    const withoutGraph = { system: null, labels: [], edgeKinds: [], targets: () => [] };
    for (const [name, document] of this.documents)
      parts.push({ name, ...withoutGraph, document: this.redactor.names(document) });
    if (this.tracked) parts.push({ name: 'tracked-files', ...withoutGraph, ...finishTrackedFiles(this.tracked) });
    const warnings = [...this.warnings].slice(0, MAX_WARNINGS).map((warning) => this.redactor.text(warning));
    if (this.warnings.size > MAX_WARNINGS)
      warnings.push(`And ${countOf(this.warnings.size - MAX_WARNINGS, 'more warning')}.`);
    return {
      parts,
      builds: mergeBuilds(this.builds.map(({ source, draft }) => ({ source, job: draft.job, build: draft.finish() }))),
      warnings,
    };
  }

  private document(name: string): PartDocument {
    return getOrCreate(this.documents, name, () => ({}));
  }
}

/** Rules without targets, such as those read from a checkout, are added to a graph of their system. */
function moveRulesToGraphs(drafts: GraphDraft[]): void {
  for (const { system, impactRules } of drafts.filter(({ isEmpty }) => isEmpty)) {
    const graph = drafts.find((draft) => draft.system === system && !draft.isEmpty);
    for (const rule of impactRules) graph?.impactRule(rule);
  }
}

function finishGraph(name: string, draft: GraphDraft): AssembledPart {
  const { system } = draft;
  const declared = SYSTEMS.find(({ id }) => id === system);
  // An exported snapshot holds the system's own rules already.
  const given = [...(declared?.impactRules ?? []), ...draft.impactRules];
  const rules = [...new Map(given.map((rule) => [JSON.stringify(withSortedKeys(rule)), rule])).values()];
  const graph = draft.finish();
  const ownLabels = declared?.isPerProject ? firstOwnLabels(graph) : undefined;
  return { name, system, ...graph, ownLabels, document: rules.length > 0 ? { impact: { system, rules } } : {} };
}

function firstOwnLabels(graph: AssembledGraph): string[] {
  const labels: string[] = [];
  for (const { label, kind, external, version } of graph.targets()) {
    if (external || kind === UNKNOWN_KIND) continue;
    // A release changes a package's version, but it is still the same project.
    labels.push(version ? label.replace(`@${version}`, '').replace(` ${version}`, '') : label);
    if (labels.length === MAX_OWN_LABELS) break;
  }
  return labels;
}
