import type { ActionLog } from '@/lib/model/action-log';
import { joinPath } from '@/lib/text/paths';
import { ActionLogWriter } from '../reading/action-log-writer';
import type { Summary } from './summary';

const TASK = 'task ';

/** What went into each task's hash. That hash represents the task's outputs. */
export function actionsOfTasks({ tasks, globalCacheInputs: shared }: Summary): ActionLog {
  const log = new ActionLogWriter({ outputRoot: TASK, hasOutputDigests: false });
  const filesOf = (hashes: Map<string, unknown>, folder = ''): number[] =>
    [...hashes].map(([path, hash]) => log.file(joinPath(folder, path), String(hash)));
  const ofAll = log.set([
    ...filesOf(shared.files),
    log.file("the root's entries in the lockfile", shared.hashOfExternalDependencies),
  ]);
  const hashes = new Map(tasks.map(({ label, hash }) => [label, log.file(TASK + label, hash)]));
  for (const task of tasks) {
    const { label, directory, execution, cache } = task;
    const files = [
      ...filesOf(task.inputs, directory),
      log.file(`the entries of ${task.package ?? 'the root'} in the lockfile`, task.hashOfExternalDependencies),
      ...task.dependencies.flatMap((other) => hashes.get(other) ?? []),
    ];
    const variables = [shared, task].flatMap(({ environmentVariables: given }) => [
      ...(given?.configured ?? []),
      ...(given?.inferred ?? []),
    ]);
    const { startTime, endTime } = execution ?? {};
    log.action(
      {
        label,
        key: label,
        inputs: log.set(files, [ofAll]),
        outputs: [hashes.get(label)!],
        cached: cache?.status === 'HIT' || !execution,
        durationMs: startTime && endTime && endTime - startTime,
      },
      [task.command, task.cliArguments],
      variables.map((variable) => [variable.split('=', 1)[0]!, variable]),
    );
  }
  return log.finish();
}
