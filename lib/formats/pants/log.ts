/** `pants test :: 2>&1 | tee test.log` (or any other goal), and the `logs` file of a run under `.pants.d`. Pants 2. */
import type { Format } from '../format';
import { ParseError } from '../parse-error';
import { isQuoted } from '../reading/quoted';
import { CHECK_FAILED, parseSummary, STAMPED } from './log-lines';
import { LogReader } from './log-reader';
import { runIdIn, startOfRun } from './run-id';

const ANY_STAMPED = new RegExp(`${STAMPED.source}|${CHECK_FAILED.source}`, 'm');
const DAEMON_LINE = /^[\d:.]{11} \[INFO\] (?:pantsd \S+ running with PID|handling request: `)/m;
const DAEMON_LOG =
  "it is the Pants daemon's log, which covers many runs and holds no results. " +
  "Each run's own log is .pants.d/workdir/run-tracker/*/logs";

export const pantsLog: Format = {
  id: 'pants-log',
  title: 'Console or run log',
  command: 'pants test :: 2>&1 | tee test.log',
  gives: ['builds'],
  versionsTried: '2.0 to 2.30',
  looseness: 1,
  console: {
    starts: new RegExp(`^(?:${STAMPED.source.slice(1)}|Would (?:create|update) \\S*BUILD[\\w.]*:$)`),
    ends: new RegExp(`^(?:(?:✓|✕|𐄂) .* (?:succeeded|failed|made no changes)\\b.*\\.$|${CHECK_FAILED.source.slice(1)})`),
  },
  detect({ head }) {
    // A fully cached run prints its summary alone.
    const first =
      ANY_STAMPED.exec(head) ?? [...head.matchAll(/^[✓✕𐄂+] .*\.$/gmu)].find(([text]) => isSureSummary(text));
    return first !== undefined && !isQuoted(head, first.index);
  },

  async parse(input, output) {
    const runId = runIdIn(input.name);
    if (runId === undefined && isOfDaemon(input.head)) {
      // The daemon's log is next to the run logs in `.pants.d`, and must not fail an import of that folder.
      if (!input.name.includes('/')) throw ParseError.unusable(DAEMON_LOG, `To record a run: ${pantsLog.command}`);
      return output.warn(`${input.name} was skipped: ${DAEMON_LOG}.`);
    }
    const build = output.build('pants', { role: 'log' });
    if (runId) build.run({ runId, startedAt: startOfRun(runId) });
    const reader = new LogReader(build, output);
    for await (const batch of input.lines()) for (const line of batch) reader.take(line);
    reader.finish();
  },
};

/** The daemon may write its line for the next request into the log of the run before. */
function isOfDaemon(head: string): boolean {
  const first = DAEMON_LINE.exec(head);
  if (!first) return false;
  const isFirst = !/^[\d:.]{11} \[\w+\] (?:Completed: |\d+ Exceptions? encountered)/m.test(head.slice(0, first.index));
  return isFirst || /\] (?:pantsd \S+ running with PID|request completed: `)/.test(head);
}

/** Other tools print sentences after a tick, and a diff's `+` proves nothing. */
function isSureSummary(text: string): boolean {
  const result = parseSummary(text);
  if (!result) return false;
  return (
    result.kind === 'test' ||
    result.durationMs !== undefined ||
    (!text.startsWith('+ ') && !result.label.includes(' ')) ||
    text.endsWith(' changes.')
  );
}
