/** What `bazel build` and `bazel test` print: `bazel test //... > console.log 2>&1`. */
import type { ProblemRecord, StepRecord } from '@/lib/model/build-records';
import type { Format } from '../format';
import { ConsoleAttempts, ownBlocks, stretchAt } from './console-attempts';
import { ConsoleBlocks, type Block } from './console-blocks';
import { OWN_ERROR } from './console-lines';
import { consoleProblems, culpritOf, failedPackage, findWorkspace, isAboutVictim } from './console-problems';
import { ConsoleSummary } from './console-summary';
import { ConsoleTests } from './console-tests';
import { LABEL_START } from './labels';
import { PackageFailures } from './package-failures';
import { rerunCommand } from './rerun';

/** From `--show_timestamps`. */
const TIME = String.raw`(?:\([\d:]{8}\) )?`;
const STARTS = [
  String.raw`Loading: \d+ packages loaded|Computing main repo mapping:|Starting local Bazel server`,
  String.raw`INFO: (?:Analy[sz]ed (?:\d+ )?(?:target|aspect)|Invocation ID: [\da-f]{8}-)`,
  String.raw`WARNING: Streamed test output requested|(?:FAIL|TIMEOUT): ${LABEL_START}\S+ .*\(see |={20} Test output for `,
  OWN_ERROR,
].join('|');
/** With `--ui_event_filters=-info`, a build's last line is about its target. */
const ENDS = [
  String.raw`INFO: (?:Elapsed time: [\d.,]+s|Build completed)|(?:FAILED|ERROR): Build did NOT complete`,
  String.raw`Executed \d+ out of \d+ tests?: |Target ${LABEL_START}\S+ (?:up-to-date|failed to build)`,
].join('|');
const OWN_LINE = new RegExp(String.raw`(?:^|\r)${TIME}(?:${STARTS}|${ENDS})`, 'm');
/** Guides and tests quote Bazel's output. */
const QUOTING_FILE = /\.(?:mdx?|rst|adoc|html?|ipynb|py|sh|go|java|kt|[cm]?[jt]sx?|rs|cc|bzl|ya?ml|json)$/i;

export const bazelConsoleLog: Format = {
  id: 'bazel-console-log',
  title: 'Console log',
  command: 'bazel test //... > console.log 2>&1',
  gives: ['builds'],
  versionsTried: '4.2, 7.1, 8.1',
  looseness: 1,
  console: { starts: new RegExp(`^${TIME}(?:${STARTS})`), ends: new RegExp(`^${TIME}(?:${ENDS})`) },
  detect: ({ name, head }) => !QUOTING_FILE.test(name) && OWN_LINE.test(head),

  async parse(input, output) {
    const build = output.build('bazel', { role: 'log' });
    const printed = new ConsoleBlocks();
    const attempts = new ConsoleAttempts();
    for await (const batch of input.lines()) {
      for (const { text, styled } of batch) {
        const logLine = build.log(styled);
        const own = printed.take(text, logLine);
        if (own) attempts.take(own, logLine);
      }
    }
    const stretches = attempts.stretches();
    const summary = new ConsoleSummary();
    const tests = new ConsoleTests();
    for (const { text, logLine } of attempts.lines) {
      const reason = stretchAt(stretches, logLine)?.reason;
      if (reason === 'retried') summary.takeRetried(text);
      if (reason) continue;
      summary.take(text);
      tests.take(text);
    }
    const blocks = ownBlocks(printed.blocks, stretches, (label) => tests.rows.has(label));
    build.run(summary.run());
    tests.emit(build);
    if (summary.runCount > 1) {
      output.warn(`${input.name} holds ${summary.runCount} runs of Bazel, which were read as one build.`);
    }

    const steps = new Map<string, StepRecord>();
    for (const [label, { stepOutcome, cached, durationMs }] of tests.rows) {
      const outcome = stepOutcome === 'blocked' && summary.outcome === 'incomplete' ? 'incomplete' : stepOutcome;
      const rerun = outcome === 'failure' ? rerunCommand(label, true) : undefined;
      steps.set(label, { label, outcome, cached, durationMs, rerun });
    }
    const workspace = findWorkspace(blocks);
    const packages = new Set<string>();
    let hasCause = false;
    for (const [at, problem] of consoleProblems({ blocks, flakyTests: printed.flakyTests }, workspace).entries()) {
      const block = blocks[at]!;
      const isCause =
        problem.severity === 'error' && summary.outcome !== 'success' && !(hasCause && isAboutVictim(block));
      const step = isCause ? failedStep(block, problem, tests) : undefined;
      if (step && steps.get(step.label)?.outcome !== 'failure') steps.set(step.label, step);
      const standIn = isCause && !problem.label ? failedPackage(block, workspace) : undefined;
      if (standIn) packages.add(standIn);
      if (!block.test && (step ?? standIn) !== undefined) hasCause = true;
      build.problem({ ...problem, label: problem.label ?? standIn });
    }
    for (const step of steps.values()) build.step(step);
    for (const label of packages) output.collector(PackageFailures).add(build, label);
  },
};

/** A failed attempt at a test counts only where the log was truncated before the table of results. */
function failedStep(block: Block, { label }: ProblemRecord, tests: ConsoleTests): StepRecord | undefined {
  const { test } = block;
  const isBlamed = test ? !tests.rows.has(test) : culpritOf(block) !== undefined;
  return label && isBlamed ? { label, outcome: 'failure', rerun: rerunCommand(label, test !== undefined) } : undefined;
}
