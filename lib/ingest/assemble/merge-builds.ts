/** Several inputs may describe one run: a log and its buildstats, an event stream and its JUnit reports. */
import type { BuildSource } from '@/lib/formats/format';
import type { AssembledBuild } from '@/lib/model/assembled';
import type { StepRecord } from '@/lib/model/build-records';
import { groupBy } from '@/lib/model/collections';
import { respellBuild } from './respell-build';

export interface SourcedBuild {
  source: BuildSource;
  build: AssembledBuild;
}

const ROLES: BuildSource['role'][] = ['witness', 'events', 'log', 'timings', 'tests'];

/**
 * Records with one run id are one run. The rest are too, unless that is in doubt: two inputs in the same role,
 * two run ids or two tools mean several runs, and nothing then says which record belongs to which.
 */
export function mergeBuilds(records: SourcedBuild[]): AssembledBuild[] {
  const runs = [...groupBy(records, (record) => record.build.run.runId ?? record).values()];
  const roles = runs.flatMap((run) => [...new Set(run.map(({ source }) => source.role))]);
  const tools = new Set(records.flatMap(({ source, build }) => (source.fitsAnyTool ? [] : build.system)));
  const idsBySystem = groupBy(
    records.filter(({ build }) => build.run.runId !== undefined),
    ({ build }) => build.system,
  );
  const hasSeveralIds = [...idsBySystem.values()].some(
    (ofSystem) => new Set(ofSystem.map(({ build }) => build.run.runId)).size > 1,
  );
  const isOneRun = records.length > 0 && new Set(roles).size === roles.length && tools.size <= 1 && !hasSeveralIds;
  const isWitnessed = roles.filter((role) => role === 'witness').length === 1;
  const rankOf = ({ source }: SourcedBuild): number => ROLES.indexOf(source.role) + (source.fitsAnyTool ? 0.5 : 0);
  return (isOneRun || isWitnessed ? [records] : runs).map((run) => {
    const sorted = run.toSorted((a, b) => rankOf(a) - rankOf(b));
    const { system } = (sorted.find(({ source }) => !source.fitsAnyTool) ?? sorted[0]!).build;
    const isReportOnly = sorted.every(({ source }) => source.role === 'tests' && source.fitsAnyTool);
    return { ...sorted.map(({ build }) => build).reduce(mergePair), system, ...(isReportOnly && { isReportOnly }) };
  });
}

/** `first` is trusted more, and the other fills in what it lacks. */
function mergePair(first: AssembledBuild, given: AssembledBuild): AssembledBuild {
  const second = respellBuild(given, first);
  const isDescribed = new Set(first.problems.map(({ label }) => label));
  const hasOwnLog = first.log.length > 0;
  const addedProblems = second.problems
    .filter(({ label }) => !(hasOwnLog && second.log.length > 0) && (label === undefined || !isDescribed.has(label)))
    .filter(({ message }) => !first.problems.some((problem) => problem.message.includes(message)))
    .map((problem) => (hasOwnLog ? { ...problem, logLine: undefined } : problem));
  const outputPaths = new Set(first.outputs.map(({ path }) => path));
  // Counts by target and by case cannot be added up, and the finer says more.
  const isFiner =
    second.tests.some(({ name }) => name !== undefined) && first.tests.every(({ name }) => name === undefined);
  return {
    system: first.system,
    run: fillIn(first.run, second.run),
    steps: mergeSteps(first.steps, second.steps),
    tests: isFiner || first.tests.length === 0 ? second.tests : first.tests,
    problems: [...first.problems, ...addedProblems],
    outputs: [...first.outputs, ...second.outputs.filter(({ path }) => !outputPaths.has(path))],
    log: hasOwnLog ? first.log : second.log,
  };
}

function mergeSteps(first: StepRecord[], second: StepRecord[]): StepRecord[] {
  const unmatched = groupBy(second, ({ label }) => label);
  const merged = first.map((step) => {
    const match = unmatched.get(step.label)?.shift();
    return match ? fillIn(step, match) : step;
  });
  return [...merged, ...[...unmatched.values()].flat()];
}

function fillIn<Fields extends { outcome: string }>(first: Fields, second: Fields): Fields {
  const known = Object.entries(first).filter(
    ([name, value]) => value !== undefined && !(name === 'outcome' && value === 'unknown'),
  );
  return { ...second, ...Object.fromEntries(known) };
}
