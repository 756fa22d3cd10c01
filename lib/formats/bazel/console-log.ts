/** What `bazel build` and `bazel test` print: `bazel test //... > console.log 2>&1`. */
import type { ProblemRecord, StepRecord } from '@/lib/model/build-records';
import { folderOf } from '@/lib/model/paths';
import type { Format } from '../format';
import { ConsoleBlocks, type Block } from './console-blocks';
import { BUILD_POSITION } from './console-lines';
import { consoleProblems, culpritOf, findWorkspace } from './console-problems';
import { ConsoleSummary } from './console-summary';
import { ConsoleTests } from './console-tests';
import { PackageFailures } from './package-failures';
import { rerunCommand } from './rerun';

const OWN_LINE =
  /(?:^|\r)(?:\([\d:]{8}\) )?(?:Loading: \d+ packages loaded|Computing main repo mapping:|Starting local Bazel server|INFO: (?:Analy[sz]ed (?:\d+ )?(?:target|aspect)|Invocation ID: [\da-f]{8}-|Elapsed time: [\d.,]+s|Build completed)|(?:FAILED|ERROR): Build did NOT complete|Executed \d+ out of \d+ tests?: )/m;
/** Guides and tests quote Bazel's output. */
const QUOTING_FILE = /\.(?:mdx?|rst|adoc|html?|ipynb|py|sh|go|java|kt|[cm]?[jt]sx?|rs|cc|bzl|ya?ml|json)$/i;

export const bazelConsoleLog: Format = {
  id: 'bazel-console-log',
  title: 'Console log',
  command: 'bazel test //... > console.log 2>&1',
  gives: ['builds'],
  versionsTried: '4.2, 7.1, 8.1',
  looseness: 1,
  detect: ({ name, head }) => !QUOTING_FILE.test(name) && OWN_LINE.test(head),

  async parse(input, output) {
    const build = output.build('bazel', { role: 'log' });
    const [printed, summary, tests] = [new ConsoleBlocks(), new ConsoleSummary(), new ConsoleTests()];
    for await (const batch of input.lines()) {
      for (const { text, styled } of batch) {
        const own = printed.take(text, build.log(styled));
        if (!own) continue;
        summary.take(own);
        tests.take(own);
      }
    }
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
    const workspace = findWorkspace(printed.blocks);
    const packages = new Set<string>();
    for (const [at, problem] of consoleProblems(printed, workspace).entries()) {
      const block = printed.blocks[at]!;
      const isCause = problem.severity === 'error' && summary.outcome !== 'success';
      const step = isCause ? failedStep(block, problem, tests) : undefined;
      if (step && steps.get(step.label)?.outcome !== 'failure') steps.set(step.label, step);
      const standIn = isCause && !problem.label ? failedPackage(block, workspace) : undefined;
      if (standIn) packages.add(standIn);
      build.problem({ ...problem, label: problem.label ?? standIn });
    }
    for (const step of steps.values()) build.step(step);
    for (const label of packages) output.collector(PackageFailures).add(build, label);
  },
};

/** A failed attempt at a test counts only where the log was cut before the table of results. */
function failedStep({ test, lines }: Block, { label }: ProblemRecord, tests: ConsoleTests): StepRecord | undefined {
  const isBlamed = test ? !tests.rows.has(test) : culpritOf(lines[0]!) !== undefined;
  return label && isBlamed ? { label, outcome: 'failure', rerun: rerunCommand(label, test !== undefined) } : undefined;
}

function failedPackage({ lines }: Block, workspace: string | undefined): string | undefined {
  const file = BUILD_POSITION.exec(lines[0]!)?.[1];
  if (!workspace || !file?.startsWith(`${workspace}/`) || !/\/BUILD(?:\.bazel)?$/.test(file)) return undefined;
  return `//${folderOf(file.slice(workspace.length + 1))}:all`;
}
