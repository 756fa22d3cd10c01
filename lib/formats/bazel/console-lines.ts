/** The kinds of line that Bazel itself prints. */
import { stripEscapes } from '@/lib/text/ansi';
import { LABEL_START } from './labels';

export const BUILD_POSITION = /^\w+: ((?:[A-Z]:)?[^:]+):(\d+):\d+:? /;
/** Other tools start a line with `ERROR: ` too, but not these. */
export const OWN_ERROR = String.raw`ERROR: (?:(?:[A-Z]:)?/[^:]*/(?:BUILD|WORKSPACE|\w+\.bazel|[\w.-]+\.bzl):\d+:\d+:? |Analysis of target '|Skipping '[@/]|no such (?:target|package) '|(?:\S+ :: )?Unrecognized option: --|Error computing the main repository mapping|Config value '.*' is not defined in any \.rc file)`;
export const PROGRESS = /^(?:(?:Loading|Analyzing|Computing main repo mapping):|\[[\d,]+ \/ [\d,]+\])/;
export const TEST_ROW = new RegExp(
  String.raw`^(${LABEL_START}\S+) +(\((?:\d+/\d+ )?cached\) )?` +
    '(PASSED|FLAKY|FAILED TO BUILD|FAILED|TIMEOUT|NO STATUS|SKIPPED|INCOMPLETE|REMOTE FAILURE)(.*)',
);

/** From `--show_timestamps`. */
export function withoutTimeStamp(line: string): string {
  return line.startsWith('(') ? line.replace(/^\(\d\d:\d\d:\d\d\) /, '') : line;
}

/**
 * A progress event holds both streams, with no order between them. What a failed tool printed to standard output
 * belongs below Bazel's ERROR line for it, and the table of test results at the end.
 */
export function interleave(stdout: string, stderr: string): string {
  if (stdout === '') return stderr;
  const outLines = stdout.split(/(?<=\n)/);
  const errorLines = stderr.split(/(?<=\n)/);
  const plain = (line: string): string => withoutTimeStamp(stripEscapes(line).trimStart());
  const failure = errorLines.findIndex((line) => plain(line).startsWith('ERROR: ') && BUILD_POSITION.test(plain(line)));
  const table = outLines.findIndex((line) => TEST_ROW.test(plain(line)) || line.startsWith('===================='));
  const toolLines = failure < 0 ? [] : outLines.splice(0, table < 0 ? outLines.length : table);
  return [...errorLines.slice(0, failure + 1), ...toolLines, ...errorLines.slice(failure + 1), ...outLines].join('');
}
