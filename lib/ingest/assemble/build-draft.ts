import type { BuildSink } from '@/lib/formats/format';
import type { AssembledBuild } from '@/lib/model/assembled';
import type { OutputRecord, ProblemRecord, RunRecord, StepRecord, TestRecord } from '@/lib/model/build-records';
import { LogWriter } from '@/lib/model/log-chunks';
import { REDACTED, type Redactor } from '@/lib/model/redactor';

/** Gathers the records of one run, and redacts all its free text. */
export class BuildDraft implements BuildSink {
  private readonly build: AssembledBuild;
  private readonly logWriter = new LogWriter();
  private readonly outputKeys = new Set<string>();
  private isInPrivateKey = false;

  constructor(
    system: string,
    private readonly redactor: Redactor,
    private readonly relative: (path: string) => string,
  ) {
    this.build = { system, run: { outcome: 'unknown' }, steps: [], tests: [], problems: [], outputs: [], log: [] };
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

  log(styled: string): number {
    // The body of a key is recognisable only by the line before it.
    const isKeyBody = this.isInPrivateKey && /^\s*[\w+/=]+\s*$/.test(styled);
    this.isInPrivateKey = isKeyBody || /-----BEGIN [A-Z ]*PRIVATE KEY-----/.test(styled);
    return this.logWriter.append(isKeyBody ? REDACTED : this.redactor.styledText(styled.replaceAll('\n', ' ')));
  }

  finish(): AssembledBuild {
    const { build, redactor } = this;
    build.run.command &&= redactor.text(build.run.command);
    for (const problem of build.problems) {
      problem.message = redactor.text(problem.message);
      problem.file &&= this.relative(problem.file);
    }
    for (const step of build.steps) {
      step.label = redactor.text(step.label);
      step.rerun &&= redactor.text(step.rerun);
    }
    for (const test of build.tests) test.name &&= redactor.text(test.name);
    return { ...build, log: this.logWriter.finish() };
  }
}
