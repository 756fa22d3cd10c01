/**
 * The output of any command. The caller asks for it with `format=log`; only `buildatlas run` gets it without asking.
 */
import { increment } from '@/lib/collections/collections';
import { RUN_LOG_NAME } from '@/lib/model/run-note';
import { countOf, formatCount } from '@/lib/text/wording';
import type { Format } from '../format';
import { ErrorLines } from './error-lines';

/** Per severity, so that warnings cannot crowd out an error. The log has the rest. */
const MAX_PROBLEMS = 500;

export const anyLog: Format = {
  id: 'log',
  title: 'Text log of any tool',
  command: 'buildatlas import --format log build.log',
  gives: ['builds'],
  versionsTried: 'Any',
  looseness: 3,
  detect: ({ name }) => name.endsWith(RUN_LOG_NAME),

  async parse(input, output) {
    // An error line does not show that the run failed, so the outcome stays unknown.
    const build = output.build('log', { role: 'log', fitsAnyTool: true });
    const counts = new Map<string, number>();
    const errorLines = new ErrorLines((problem) => {
      increment(counts, problem.severity);
      if (counts.get(problem.severity)! <= MAX_PROBLEMS) build.problem(problem);
    });
    for await (const batch of input.lines()) {
      for (const { text, styled } of batch) errorLines.take(text, build.log(styled));
    }
    errorLines.end();
    for (const [severity, count] of counts) {
      if (count <= MAX_PROBLEMS) continue;
      output.warn(
        `${input.name} has ${countOf(count, severity)}, of which the first ${formatCount(MAX_PROBLEMS)} are listed.`,
      );
    }
  },
};
