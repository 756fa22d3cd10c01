/** Maven's console log. A module is a step. */
import { getOrCreate } from '@/lib/collections/collections';
import type { ProblemRecord, StepRecord } from '@/lib/model/build-records';
import type { BuildSink, Format, Line } from '../format';
import { Excerpt } from '../reading/excerpt';
import { isQuoted } from '../reading/quoted';
import { MavenGraph } from './maven-graph';
import { titleIn, TreeReader } from './tree-reader';

const START = /^\[INFO\] (?:Scanning for projects\.\.\.|Reactor (?:Build Order|Summary)|-+< [\w.-]+:[\w.-]+ >-+)/m;
const LEVEL = /^\[(INFO|WARNING|WARN|ERROR)\] ?(.*)/;
const SUMMARY_ROW = /^(\S.{0,300}) (SUCCESS|FAILURE|SKIPPED)(?: \[ *([\d.,:]+ (?:s|min|h))\])?$/;
const SOURCE_MESSAGE = /^(?:file:\/\/)?(\S.*?\.(?:java|kt|scala|groovy)):(?:\[| \()?(\d{1,9})\b/;
const TEST_TOTALS =
  /^Tests run: (\d+), Failures: (\d+), Errors: (\d+), Skipped: (\d+).*?(?:Time elapsed: ([\d.]+) s.*-+ in (\S+))/;

const OUTCOMES = { SUCCESS: 'success', FAILURE: 'failure', SKIPPED: 'blocked' } as const;

export const mavenLog: Format = {
  id: 'maven-log',
  title: 'Console log',
  command: 'mvn -B verify > build.log 2>&1',
  gives: ['builds'],
  versionsTried: '3.8',
  looseness: 1,
  console: { starts: START, ends: /^\[INFO\] (?:BUILD (?:SUCCESS|FAILURE)|Finished at: )/ },
  detect({ name, head }) {
    const index = head.search(START);
    return index >= 0 && !isQuoted(head, index) && !/\.(?:md|adoc|rst|apt)$/.test(name);
  },

  async parse(input, output) {
    const reader = new LogReader(output.build('maven', { role: 'log' }));
    const trees = new TreeReader(input.name, false);
    for await (const lines of input.lines()) {
      for (const line of lines) {
        reader.take(line);
        trees.take(line);
      }
    }
    reader.finish();
    if (trees.trees.length > 0) output.collector(MavenGraph).addTrees(trees.trees, true);
  },
};

interface Module extends StepRecord {
  artifact?: string | undefined;
}

/** All runs in one log are merged into one build, which fails if any of them fails. */
class LogReader {
  private readonly modules = new Map<string, Module>();
  private readonly problems: (Omit<ProblemRecord, 'message'> & { excerpt: Excerpt; artifact?: string | undefined })[] =
    [];
  /** Compiler errors are printed again at the end. */
  private readonly seen = new Set<string>();
  private open: Excerpt | undefined;
  private section: 'summary' | 'failed tests' | undefined;
  /** Plugins say "Building" too, but not after a line of dashes. */
  private isAfterRule = false;
  private artifact: string | undefined;
  private current: Module | undefined;
  /** With `-T` the lines of modules are interleaved, and nothing shows which module a line belongs to. */
  private isParallel = false;
  private durationMs: number | undefined;
  private isClosed = false;
  private hasFailed = false;

  constructor(private readonly build: BuildSink) {}

  take({ text: line, styled }: Line): void {
    const logLine = this.build.log(styled);
    const [, level, rest = ''] = LEVEL.exec(line) ?? [];
    const text = rest.trimEnd();
    if (level === undefined) return this.open?.add(line, logLine);
    const [, count, failures, errors, skipped, seconds, name] = TEST_TOTALS.exec(text) ?? [];
    if (name !== undefined) {
      const outcome = Number(failures) + Number(errors) > 0 ? 'failed' : count === skipped ? 'skipped' : 'passed';
      this.build.test({ label: this.label ?? name, name, outcome, durationMs: 1000 * Number(seconds) || undefined });
    } else if (level === 'INFO') this.takeInfo(text);
    else this.takeProblem(text, level === 'ERROR' ? 'error' : 'warning', logLine);
  }

  finish(): void {
    const { build } = this;
    const byArtifact = new Map([...this.modules.values()].map((module) => [module.artifact, module]));
    for (const { excerpt, artifact, label, ...problem } of this.problems) {
      const module = artifact === undefined ? this.modules.get(label ?? '') : byArtifact.get(artifact);
      // If the build continued past a test or compiler error, that error did not fail it.
      const severity = module?.outcome === 'success' && artifact === undefined ? 'warning' : problem.severity;
      build.problem({ ...problem, severity, label: module?.label, message: excerpt.message });
    }
    for (const { artifact, ...step } of this.modules.values())
      build.step({
        ...step,
        rerun: step.outcome === 'failure' && artifact ? `mvn verify -pl :${artifact} -am` : undefined,
      });
    const outcome = this.hasFailed ? 'failure' : this.isClosed ? 'success' : 'incomplete';
    build.run({ outcome, durationMs: this.isClosed ? this.durationMs : undefined });
  }

  private get label(): string | undefined {
    return this.isParallel ? undefined : this.current?.label;
  }

  private takeInfo(text: string): void {
    this.open = undefined;
    const row = this.section === 'summary' ? SUMMARY_ROW.exec(text) : null;
    const verdict = /^BUILD (SUCCESS|FAILURE)$/.exec(text)?.[1];
    const title = text.startsWith('Building ') && this.section !== 'summary' ? titleIn(text) : undefined;
    if (verdict) this.takeVerdict(verdict === 'FAILURE');
    else if (row) this.takeRow(row[1]!.replace(/ \.+$/, ''), OUTCOMES[row[2] as keyof typeof OUTCOMES], row[3]);
    else if (title !== undefined && this.isAfterRule) this.begin(title);
    else if (text.startsWith('Reactor Summary')) this.section = 'summary';
    else if (text.startsWith('Total time: ')) this.durationMs = (this.durationMs ?? 0) + (parseTime(text) ?? 0);
    else if (text.startsWith('Scanning for projects')) this.isClosed = false;
    else if (/^Using the (?:MultiThreaded|Smart)Builder/.test(text)) this.isParallel = true;
    else if (this.section === 'failed tests') this.section = undefined;
    this.isAfterRule = text.startsWith('--') && text.endsWith('--') && !text.startsWith('--- ');
    this.artifact = /^-+< [^:]+:(\S+) >-+$/.exec(text)?.[1];
  }

  private begin(label: string): void {
    // With --fail-at-end the module may have failed, and only the summary shows that.
    if (this.current?.outcome === 'incomplete' && !this.isParallel) this.current.outcome = 'unknown';
    this.current = getOrCreate(this.modules, label, () => ({ label, outcome: 'incomplete' }));
    this.current.artifact ??= this.artifact;
    this.isClosed = false;
  }

  /** Where the versions of modules differ, a row has the version after the name. */
  private takeRow(title: string, outcome: StepRecord['outcome'], time: string | undefined): void {
    const short = title.replace(/ \d\S*$/, '');
    const label = !this.modules.has(title) && this.modules.has(short) ? short : title;
    const module = getOrCreate(this.modules, label, () => ({ label, outcome }));
    if (module.outcome !== 'failure' || module.durationMs === undefined)
      Object.assign(module, { outcome, durationMs: parseTime(time) });
  }

  /** A single module has no summary. */
  private takeVerdict(hasFailed: boolean): void {
    if (this.current?.outcome === 'incomplete' || (hasFailed && this.current && this.section !== 'summary'))
      this.current.outcome = hasFailed ? 'failure' : 'success';
    this.hasFailed ||= hasFailed;
    this.isClosed = true;
    this.section = this.current = undefined;
  }

  /** Passing tests print `[ERROR]` too, so only what Maven itself is known to print counts. */
  private takeProblem(text: string, severity: ProblemRecord['severity'], logLine: number): void {
    const add = (fields: Partial<LogReader['problems'][number]>): void => {
      this.problems.push({ severity, logLine, label: this.label, ...fields, excerpt: (this.open = new Excerpt()) });
    };
    const source = SOURCE_MESSAGE.exec(text);
    if (/^(?:Failures|Errors):$/.test(text) && severity === 'error') {
      this.section = 'failed tests';
      this.open = undefined;
    } else if (this.section === 'failed tests' && text.startsWith('  ')) add({});
    else if (source && !this.seen.has(text)) {
      this.seen.add(text);
      add({ file: source[1], line: Number(source[2]) });
    } else if (
      severity === 'error' &&
      /^(?:Failed to execute goal|The build could not read|No goals have been|Unknown lifecycle phase|No plugin found|Plugin \S+ or one of|Could not find the selected project)/.test(
        text,
      )
    ) {
      // A project that cannot be read ends the run without a result.
      this.hasFailed = true;
      add({ artifact: / on project ([\w.-]+):/.exec(text)?.[1] });
    } else if (!this.hasFailed || /^(?:-> \[Help|To see the full stack)/.test(text)) this.open = undefined;
    this.open?.add(text, logLine);
  }
}

/** `25.976 s`, `07:34 min` or `01:02 h`. */
function parseTime(text: string | undefined): number | undefined {
  const [, first, second = '0', unit] = /(\d{1,9}(?:[.,]\d+)?)(?::(\d\d))? (s|min|h)\b/.exec(text ?? '') ?? [];
  if (first === undefined) return undefined;
  const value = Number(first.replace(',', '.'));
  return Math.round(unit === 's' ? 1000 * value : (60 * value + Number(second)) * (unit === 'h' ? 60_000 : 1000));
}
