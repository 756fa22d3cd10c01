import type { ProblemRecord, StepRecord } from '@/lib/model/build-records';
import { shellCommand } from '@/lib/text/shell';
import type { BuildSink, Collector, Output } from '../format';
import { Inventory } from './inventory';
import { RecipeNames } from './recipe-names';

/** A task as logs and buildstats name it. */
export interface TaskName {
  /** `RECIPE-[EPOCH_]PV-PR`, which BitBake calls PF. */
  fullName?: string;
  /** Used if only the recipe's file was printed. */
  recipe?: string;
  /** `mc:NAME:`, which only logs give. */
  config?: string;
  task: string;
}

export interface TaskRun extends TaskName, Pick<StepRecord, 'outcome' | 'startMs' | 'durationMs'> {}

export interface TaskProblem extends Omit<ProblemRecord, 'label'> {
  of?: TaskName;
}

export interface Run {
  sink: BuildSink;
  runId?: string;
  tasks: TaskRun[];
  problems: TaskProblem[];
}

/** Restores a task's result from the shared state cache. If it fails the real task runs, so it is never a cause. */
export function isSetscene(task: string): boolean {
  return task.endsWith('_setscene');
}

/** Labels steps once every file is read, so that a log and its buildstats split each name in the same place. */
export class Runs implements Collector {
  private readonly sources: (() => Run)[] = [];
  private readonly names: RecipeNames;

  constructor(private readonly output: Output) {
    this.names = output.collector(RecipeNames);
  }

  /** `source` is called once every file is read. */
  add(source: () => Run): void {
    this.sources.push(source);
  }

  finish(): void {
    for (const name of this.output.collector(Inventory).recipeNames()) this.names.add(name);
    const runs = this.sources.map((source) => source());
    const ran = (run: Run): string => [...new Set(run.tasks.map(keyOf))].sort().join();
    const timed = runs.filter(({ runId }) => runId !== undefined);
    const timedTasks = timed.map(ran);
    const configs = new Map<string, string | undefined>();
    for (const task of runs.flatMap((run) => (run.runId === undefined ? run.tasks : []))) {
      configs.set(keyOf(task), task.config);
    }
    for (const run of runs) {
      // A buildstats folder holds many builds. A log belongs with the only one that ran the same tasks.
      const own = ran(run);
      const same = timed.filter((_, at) => timedTasks[at] === own);
      run.sink.run({ runId: run.runId ?? (same.length === 1 && own ? same[0]!.runId : undefined) });
      this.emit(run, (name) => (run.runId === undefined ? name.config : configs.get(keyOf(name))) ?? '');
    }
  }

  private emit({ sink, tasks, problems }: Run, configOf: (name: TaskName) => string): void {
    const recipeOf = (name: TaskName): string =>
      configOf(name) + (name.recipe ?? this.names.recipeOf(name.fullName ?? ''));
    for (const run of tasks) {
      const { task, startMs, durationMs } = run;
      const recipe = recipeOf(run);
      const outcome = isSetscene(task) && run.outcome === 'failure' ? 'skipped' : run.outcome;
      sink.step({
        label: `${recipe}:${task}`,
        kind: task,
        outcome,
        cached: isSetscene(task) && outcome === 'success',
        rerun: outcome === 'failure' ? shellCommand('bitbake', '-c', task.replace(/^do_/, ''), recipe) : undefined,
        startMs,
        durationMs,
      });
    }
    for (const { of, ...problem } of problems) sink.problem({ ...problem, label: of && `${recipeOf(of)}:${of.task}` });
  }
}

function keyOf({ fullName, recipe, task }: TaskName): string {
  return `${fullName ?? recipe} ${task}`;
}
