import { LogWriter, rewriteChunk } from '@/lib/builds/log-chunks';
import type { BuildSink } from '@/lib/formats/format';
import type { ActionLog, Explanation } from '@/lib/model/action-log';
import type { AssembledBuild } from '@/lib/model/assembled';
import type {
  BuildOutcome,
  OutputRecord,
  ProblemRecord,
  RunRecord,
  StepRecord,
  TestRecord,
} from '@/lib/model/build-records';
import type { Redactor } from '@/lib/secrets/redactor';
import type { JobPart } from './join-job';
import { distinctNames } from './redacted-names';

/** Gathers the records of one run, and redacts all its strings. */
export class BuildDraft implements BuildSink {
  /** Set where the run is a part of a log. */
  job: JobPart | undefined;
  private readonly build: AssembledBuild;
  private readonly logWriter = new LogWriter();
  private readonly outputKeys = new Set<string>();
  private readonly redactLine: (styled: string) => string;
  /** How many secrets were known when the log began. */
  private readonly knownCount: number;

  constructor(
    system: string,
    private readonly redactor: Redactor,
    private readonly relative: (path: string) => string,
  ) {
    this.build = { system, run: { outcome: 'unknown' }, steps: [], tests: [], problems: [], outputs: [], log: [] };
    this.redactLine = redactor.lines();
    this.knownCount = redactor.knownSecrets.length;
  }

  get system(): string {
    return this.build.system;
  }

  get outcome(): BuildOutcome {
    return this.build.run.outcome;
  }

  get hasErrors(): boolean {
    return this.build.problems.some(({ severity }) => severity === 'error');
  }

  get lineCount(): number {
    return this.logWriter.lineCount;
  }

  run(record: Partial<RunRecord>): void {
    const given = Object.entries(record).filter(([, value]) => value !== undefined);
    Object.assign(this.build.run, Object.fromEntries(given));
  }

  step(record: StepRecord): void {
    this.build.steps.push(record);
  }

  test(record: TestRecord): void {
    this.build.tests.push(record);
  }

  problem(record: ProblemRecord): void {
    this.build.problems.push(record);
  }

  output(record: OutputRecord): void {
    const key = `${record.label}\n${record.path}`;
    if (!this.outputKeys.has(key)) this.build.outputs.push(record);
    this.outputKeys.add(key);
  }

  actions(log: ActionLog): void {
    this.build.actions = log;
  }

  explanation(record: Explanation): void {
    (this.build.explanations ??= []).push(record);
  }

  log(styled: string): number {
    return this.logWriter.append(this.redactLine(styled.replaceAll('\n', ' ')));
  }

  finish(): AssembledBuild {
    const { build, redactor } = this;
    const name = distinctNames(redactor);
    for (const problem of build.problems) {
      problem.message = redactor.text(problem.message);
      problem.label &&= name(problem.label);
      problem.file &&= redactor.name(this.relative(problem.file));
    }
    for (const step of build.steps) {
      step.label = name(step.label);
      step.kind &&= redactor.name(step.kind);
      step.rerun &&= redactor.name(step.rerun);
    }
    for (const test of build.tests) {
      test.label = name(test.label);
      test.name &&= name(test.name);
    }
    for (const output of build.outputs) {
      output.path = redactor.name(output.path);
      output.label &&= name(output.label);
      output.digest &&= redactor.name(output.digest);
    }
    build.explanations &&= build.explanations.map(({ label, path, ...rest }) => ({
      ...redactor.names(rest),
      label: name(label),
      path: path && name(this.relative(path)),
    }));
    if (build.actions) redactActions(build.actions, redactor, name);
    const run = redactor.names(build.run);
    run.command &&= redactor.text(run.command);
    // A later file of the import, or a later part of this one, may have revealed a secret that the log shows.
    const log = this.logWriter.finish();
    const isStale = redactor.knownSecrets.length > this.knownCount;
    return {
      ...build,
      system: redactor.name(build.system),
      run,
      log: isStale ? log.map((chunk) => rewriteChunk(chunk, (text) => redactor.knownText(text))) : log,
    };
  }
}

function redactActions(log: ActionLog, redactor: Redactor, name: (label: string) => string): void {
  log.paths = log.paths.map((path) => redactor.name(path));
  for (const variable of log.environments.flat()) variable[0] = redactor.name(variable[0]);
  for (const action of log.actions) {
    action.label = name(action.label);
    action.key = redactor.name(action.key);
    action.description &&= redactor.name(action.description);
  }
}
