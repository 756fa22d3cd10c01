/** `turbo run build --summarize`, which writes .turbo/runs/ID.json. It leaves tasks out, so it gives no graph. */
import type { StepOutcome } from '@/lib/model/build-records';
import { folderOf, normalisePath } from '@/lib/text/paths';
import { shellCommand } from '@/lib/text/shell';
import type { BuildSink, Format, Output } from '../format';
import { hasExecution, isTurboSummary, NO_SCRIPT, readSummary, type Summary, type Task } from './summary';
import { actionsOfTasks } from './task-hashes';

export const turboRunSummary: Format = {
  id: 'turbo-run-summary',
  title: 'Run summary',
  command: 'turbo run build --summarize',
  gives: ['builds', 'files'],
  versionsTried: '2.11',
  detect: ({ head }) => isTurboSummary(head) && hasExecution(head),
  parse: async (input, output) => emitRun(await readSummary(input, output), output),
};

export function emitRun(summary: Summary, output: Output): void {
  const { id, turboVersion, execution, scm, tasks } = summary;
  const build = output.build('turbo', { role: 'events' });
  build.actions(actionsOfTasks(summary));
  const { command, startTime, endTime, exitCode } = execution ?? {};
  const scripts = tasks.filter((task) => task.command !== NO_SCRIPT);
  const hasFailure = scripts.some(isFailed);
  for (const task of scripts) {
    const { label, execution: own } = task;
    const outcome = outcomeOf(task, hasFailure);
    const cached = isCached(task);
    const rerun = outcome === 'failure' ? shellCommand('turbo', 'run', label) : undefined;
    const durationMs = cached ? undefined : between(own?.startTime, own?.endTime);
    build.step({
      label,
      kind: task.task,
      outcome,
      cached,
      rerun,
      startMs: between(startTime, own?.startTime),
      durationMs,
    });
    if (outcome === 'failure') {
      const cause = own?.error ?? `The task exited with code ${own?.exitCode}`;
      build.problem({
        severity: 'error',
        label,
        message: task.logFile ? `${cause}\nIts output is in ${task.logFile}` : cause,
      });
    }
    emitOutputs(task, build);
  }
  build.run({
    outcome: hasFailure || exitCode ? 'failure' : exitCode === 0 ? 'success' : 'incomplete',
    runId: id,
    command,
    toolVersion: turboVersion,
    startedAt: startTime === undefined ? undefined : new Date(startTime),
    durationMs: between(startTime, endTime),
    commit: scm?.sha,
    branch: scm?.branch,
    cacheHits: scripts.filter(isCached).length,
    cacheLookups: scripts.filter((task) => task.resolvedTaskDefinition?.cache !== false).length,
  });
}

function isCached({ cache }: Task): boolean {
  return cache?.status === 'HIT';
}

function isFailed({ execution }: Task): boolean {
  return Boolean(execution?.exitCode || execution?.error);
}

function outcomeOf(task: Task, hasFailure: boolean): StepOutcome {
  if (isFailed(task)) return 'failure';
  if (task.execution?.exitCode === 0) return 'success';
  return hasFailure ? 'blocked' : 'incomplete';
}

function between(start: number | undefined, end: number | undefined): number | undefined {
  return start === undefined || end === undefined ? undefined : end - start;
}

/** The list also holds folders, and turbo's own log of the task. */
function emitOutputs({ label, expandedOutputs, logFile }: Task, build: BuildSink): void {
  const paths = expandedOutputs.map(normalisePath);
  const leftOut = new Set([...paths.map(folderOf), normalisePath(logFile ?? '')]);
  for (const path of paths) if (!leftOut.has(path)) build.output({ path, label });
}
