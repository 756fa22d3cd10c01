import { groupBy } from '@/lib/collections/collections';
import type { AssembledBuild } from '@/lib/model/assembled';
import type { StepRecord } from '@/lib/model/build-records';
import { respellBuild } from './respell-build';

/** A log may have any number of steps with one label. */
const MAX_TRIED_STEPS = 1000;

/** Joins two records of one run. `first` is trusted more, and the other fills in what it lacks. */
export function mergePair(first: AssembledBuild, given: AssembledBuild): AssembledBuild {
  const second = labelActions(respellBuild(given, first), first.steps);
  const isDescribed = new Set(first.problems.map(({ label }) => label));
  const hasOwnLog = first.log.length > 0;
  const addedProblems = second.problems
    .filter(({ label }) => !(hasOwnLog && second.log.length > 0) && (label === undefined || !isDescribed.has(label)))
    .filter(({ message }) => !first.problems.some((problem) => problem.message.includes(message)))
    .map((problem) => (hasOwnLog ? { ...problem, logLine: undefined } : problem));
  const outputPaths = new Set(first.outputs.map(({ path }) => path));
  // Counts by target and by case cannot be added up, and counts by case are more detailed.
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
    actions: first.actions ?? second.actions,
    explanations: first.explanations ?? second.explanations,
  };
}

/** An older Bazel's execution log has only descriptions. Its profile has those as kinds, with labels and times. */
function labelActions(build: AssembledBuild, known: StepRecord[]): AssembledBuild {
  const log = build.actions;
  if (!log?.actions.some(({ description }) => description)) return build;
  // Two configurations, or two targets, may describe their actions alike.
  const described = new Map(
    [...groupBy(known, ({ kind }) => kind)].flatMap(([kind, [step, ...others]]) =>
      kind !== undefined && others.every(({ label }) => label === step!.label) ? [[kind, step!]] : [],
    ),
  );
  const labelsByPath = new Map<string, string>();
  const actions = log.actions.map((action) => {
    const step = described.get(action.description ?? '');
    for (const file of step ? action.outputs : []) labelsByPath.set(log.paths[file]!, step!.label);
    return step ? { ...action, label: step.label, durationMs: action.durationMs ?? step.durationMs } : action;
  });
  return {
    ...build,
    actions: { ...log, actions },
    steps: build.steps.map((step) =>
      described.has(step.label) ? { ...step, label: described.get(step.label)!.label, kind: step.label } : step,
    ),
    outputs: build.outputs.map((output) => ({ ...output, label: labelsByPath.get(output.path) ?? output.label })),
  };
}

function mergeSteps(first: StepRecord[], second: StepRecord[]): StepRecord[] {
  const unmatched = groupBy(second, ({ label }) => label);
  // A target has several actions, distinguished by kind.
  const take = (step: StepRecord, fits: (other: StepRecord) => boolean): StepRecord | undefined => {
    const others = unmatched.get(step.label) ?? [];
    const at = others.slice(0, MAX_TRIED_STEPS).findIndex(fits);
    return at < 0 ? undefined : others.splice(at, 1)[0];
  };
  const alike = first.map((step) => take(step, ({ kind }) => kind === step.kind));
  const merged = first.map((step, at) => {
    const match = alike[at] ?? take(step, () => true);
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
