/** What `buildatlas run` observed, which it sends with the log: the command, the times and the exit code. */
import { runNote } from '@/lib/model/run-note';
import type { Format } from '../format';
import { jsonHead, readJsonValues } from '../reading/json-values';
import { expectShape } from '../reading/shape';

export const buildatlasRun: Format = {
  id: 'buildatlas-run',
  title: 'Any build, as it runs',
  command: 'buildatlas run -- COMMAND',
  gives: ['builds'],
  versionsTried: '1',
  detect: ({ head }) => /^\{\s*"buildatlasRun"\s*:/.test(jsonHead(head)),

  async parse(input, output) {
    await readJsonValues(input.text(), 0, ({ value, line }) => {
      const { tool, command, startedAt, durationMs, exitCode, signal } = expectShape(runNote, value, line);
      const build = output.build(tool, { role: 'witness', fitsAnyTool: true });
      const outcome = signal !== null ? 'incomplete' : exitCode === 0 ? 'success' : 'failure';
      build.run({ outcome, command, startedAt: new Date(startedAt), durationMs, exitCode: exitCode ?? undefined });
    });
  },
};
