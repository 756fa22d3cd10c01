/** The contract between a format and the import pipeline. docs/architecture.md says how to add a format. */
import type { StringTable } from '@/lib/collections/string-table';
import type { ActionLog, Explanation } from '@/lib/model/action-log';
import type { AdvisoryReport } from '@/lib/model/advisory-records';
import type { RulesFile } from '@/lib/model/architecture-rules';
import type { OutputRecord, ProblemRecord, RunRecord, StepRecord, TestRecord } from '@/lib/model/build-records';
import type { TrackedFile } from '@/lib/model/commit-records';
import type { EdgeKindRecord, EdgeRecord, FileRecord, TargetRecord } from '@/lib/model/graph-records';
import type { ImageRecord } from '@/lib/model/image-records';
import type { ImpactRule } from '@/lib/model/impact-rules';
import type { OwnershipFile } from '@/lib/model/ownership-records';
import type { ScanFinding } from '@/lib/model/scan-report';
import type { ScanPlan } from './scan-plan';

/** The start of a file, unpacked and decoded. */
export interface Probe {
  /** The relative path. Inside an archive it starts with the archive's path: `pkgdata.tar.gz/pkgdata/...`. */
  name: string;
  head: string;
  headBytes: Buffer;
}

export interface Line {
  number: number;
  text: string;
  /** With its colour codes, for storing in a log. */
  styled: string;
  /** The CI timestamp that preceded the line. */
  stamp?: string | undefined;
}

export interface ArchiveEntry {
  name: string;
  type: 'file' | 'folder' | 'link' | 'hard link' | 'other';
  linksTo?: string | undefined;
  /** The size of a file entry. */
  bytes: AsyncIterable<Buffer> | undefined;
}

/** One file, which can be read once, in one of three ways. */
export interface Input extends Probe {
  bytes(): AsyncIterable<Buffer>;
  /** Pieces of any length, with line feeds for line ends and no colour codes, CI time stamps or NULs. */
  text(): AsyncIterable<string>;
  /** The same text by line, in batches: a promise for each line would cost more than parsing it. */
  lines(): AsyncIterable<Line[]>;
  /** Only for a tar archive that a format has claimed: reads its `bytes()` as entries. */
  entriesOf?: (bytes: AsyncIterable<Buffer>) => AsyncIterable<ArchiveEntry>;
}

export interface GraphSink {
  target(record: TargetRecord): void;
  edge(record: EdgeRecord): void;
  /** Assigns numeric ids to labels. Having an id does not make a label a target. */
  readonly labels: StringTable;
  /** An edge between label ids, which saves looking up two labels for each of millions of edges. */
  link(from: number, to: number, kind: EdgeKindRecord): void;
  file(record: FileRecord): void;
  impactRule(rule: ImpactRule): void;
}

export interface BuildSource {
  /**
   * The kind of record, most trusted first. One run has at most one of each. A witness ran the build itself, so it
   * knows the command, times and outcome, and that all records imported with it are one run.
   */
  role: 'witness' | 'events' | 'log' | 'timings' | 'actions' | 'tests';
  /** Any tool may have written the record, for example a JUnit report. */
  fitsAnyTool?: boolean;
}

export interface BuildSink {
  /** Later calls add to earlier ones. */
  run(record: Partial<RunRecord>): void;
  step(record: StepRecord): void;
  test(record: TestRecord): void;
  problem(record: ProblemRecord): void;
  output(record: OutputRecord): void;
  actions(log: ActionLog): void;
  explanation(record: Explanation): void;
  /** Appends a line to the log and returns its number. */
  log(styled: string): number;
}

/** Collects data that can be resolved only after every file of the import is read. */
export interface Collector {
  finish(): void;
}

export interface Output {
  /** The absolute folder of the checkout on the build machine, where the import gives it. */
  readonly checkout: string | undefined;
  /** `part` divides a system whose exports cover different things, so that one does not replace the other. */
  graph(system: string, part?: string): GraphSink;
  /** Starts a record of one run. Records of the same run are merged afterwards. */
  build(system: string, source: BuildSource): BuildSink;
  image(record: ImageRecord): void;
  ownership(file: OwnershipFile): void;
  rules(file: RulesFile): void;
  trackedFiles(files: TrackedFile[]): void;
  scanFinding(finding: ScanFinding): void;
  advisoryReport(report: AdvisoryReport): void;
  /** Reports an environment variable or header, so that a secret value is redacted wherever it shows up later. */
  sensitive(name: string, value: string): void;
  warn(message: string): void;
  /** The import's one instance of a collector. */
  collector<Instance extends Collector>(type: new (output: Output) => Instance): Instance;
}

/** Patterns that distinguish a tool's output in a CI job's log. Each is tested on single lines, so starts with `^`. */
export interface ConsoleSigns {
  /** A line that shows that the tool is running. */
  starts: RegExp;
  /** A line after which another tool may follow. */
  ends: RegExp;
  /**
   * For a tool that runs other build tools, or may end silently: a line that shows it has resumed after another tool.
   */
  resumes?: RegExp;
  /** The ids of formats whose lines its parser reads as well. */
  alsoReads?: string[];
}

export interface Format {
  /** Part of the API: it never changes. */
  id: string;
  title: string;
  /** How to export it. The first-run page and error messages repeat this. */
  command: string;
  gives: ('graph' | 'files' | 'owners' | 'builds' | 'rules' | 'advisories')[];
  versionsTried: string;
  /** One export is a tree of many files, which is reported as one input. */
  isTree?: boolean;
  /**
   * Detectors run from the lowest value up, and the first match reads the file. 0, the default, is for a unique
   * signature; 1 for the log of a tool that runs other tools; 2 for other logs; 3 for fallbacks.
   */
  looseness?: 0 | 1 | 2 | 3;
  /** For console output. `parse` then gets its part of a job's log, and must read it with `lines()`. */
  console?: ConsoleSigns;
  /** Claims a file by its name, before it is unpacked, because its contents are not exports. */
  claims?(name: string): boolean;
  detect(probe: Probe): boolean;
  /** Throws a `ParseError` on input that cannot be used. */
  parse(input: Input, output: Output): Promise<void>;
}

export interface BuildSystem {
  id: string;
  name: string;
  /** The recommended one first. */
  formats: Format[];
  /** How `buildatlas scan` finds and exports its projects. */
  scan?: ScanPlan;
  /** Rules for every graph of the system. A parser adds those that depend on the export. */
  impactRules?: ImpactRule[];
  /**
   * An export covers one project of a repository that may have several, so exports of different projects are combined.
   */
  isPerProject?: boolean;
}
