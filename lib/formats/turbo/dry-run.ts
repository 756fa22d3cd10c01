/** `turbo run build --dry=json`. The targets are tasks. */
import { affectsEverything } from '@/lib/model/impact-rules';
import { escapeGlob } from '@/lib/text/glob';
import { joinPath, normalisePath } from '@/lib/text/paths';
import type { Format } from '../format';
import { resolveFolder } from '../reading/repository-folder';
import { emitRun } from './run-summary';
import { hasExecution, isTurboSummary, NO_SCRIPT, readSummary } from './summary';

export const turboDryRun: Format = {
  id: 'turbo-dry-run',
  title: 'Task graph',
  command: 'turbo run build test --dry=json > turbo-dry.json',
  gives: ['graph', 'files'],
  versionsTried: '2.11',
  detect: ({ head }) => isTurboSummary(head) && !hasExecution(head),

  async parse(input, output) {
    const summary = await readSummary(input, output);
    // A long list of global inputs can hide `execution` from the detector.
    if (summary.execution) return emitRun(summary, output);
    const graph = output.graph('turbo');
    const global = summary.globalCacheInputs;
    const globalFiles = [...global.files.keys()].map((path) => escapeGlob(normalisePath(path)));
    graph.impactRule(affectsEverything('It is a global input of every task.', ...globalFiles));
    for (const { label, task, directory, command, outputs, dependencies, inputs, ...rest } of summary.tasks) {
      const folder = normalisePath(directory ?? '');
      const hasScript = command !== NO_SCRIPT;
      // With these, a comparison shows the tasks that a change to the lockfile reaches.
      const hashes = [
        rest.hashOfExternalDependencies,
        global.hashOfExternalDependencies,
        global.hashOfInternalDependencies,
      ];
      graph.target({
        label,
        kind: task,
        folder,
        definedIn: joinPath(folder, 'package.json'),
        test: hasScript && /^(?:test|e2e)\b/.test(task),
        tags: hasScript ? [] : ['no-script'],
        attributes: {
          package: rest.package,
          command: hasScript ? command : undefined,
          outputs,
          dependencyHashes: hashes.filter(Boolean).join(' ') || undefined,
        },
      });
      for (const to of dependencies) graph.edge({ from: label, to, type: 'build' });
      for (const path of inputs.keys()) graph.file({ label, role: 'source', path: resolveFolder(folder, path) || '.' });
    }
  },
};
