/** What a line of tox 3 or tox 4 says. */
import type { Verdict } from './environments';

export type ToxLine =
  /** The environment starts a command, or prints its own message; output follows. */
  | { type: 'activity'; name: string }
  | { type: 'command failed'; name: string | undefined }
  | { type: 'failure ignored' }
  /** Printed during the run. A failure here may still turn out to be ignored. */
  | { type: 'progress'; name: string; verdict: Verdict; durationMs: number | undefined }
  | { type: 'summary'; name: string; verdict: Verdict; durationMs?: number; exitCode?: number }
  | { type: 'closing'; hasPassed: boolean; durationMs: number | undefined }
  | { type: 'interrupt' };

const V4_ACTIVITY =
  /^([\w.+-]+): (?:(?:commands(?:_pre|_post)?\[\d+\]|[a-z_][a-z_-]*)> |failed with |internal error|packaging backend |skipped because )/;
const V4_EXIT = /^([\w.+-]+): exit -?\d+ \([\d.]+ seconds\) /;
const V4_PROGRESS = /^([\w.+-]+): (OK|FAIL|SKIP) [✔✖⚠] in (.+)/;
const V4_SUMMARY =
  /^ {2}([\w.+-]+): (OK|SKIP|NOT AVAILABLE|(IGNORED )?FAIL code (-?\d+)) \((\d{1,12}(?:\.\d{1,20})?)(?:[^\s\d]\S*)? seconds\)/;
const V3_ACTIVITY =
  /^([\w.+-]+) (?:(?:re)?create|installdeps|(?:develop-)?inst(?:-nodeps|-noop)?|installed|sdist-make|run-?tests?(?:-pre|-post)?): /;
const V3_PROGRESS = /^[✔✖⚠] (OK|FAIL|SKIP) ([\w.+-]+) in (.+)/;
const V3_SUMMARY =
  /^(?:(ERROR|SKIPPED): {2,3}([\w.+-]+): (.+)| {2}([\w.+-]+): (commands succeeded|ignored failed command|skipped tests)$)/;
const CLOSING = /^ {2}(congratulations :\)|evaluation failed :\()(?: \((.+)\))?$/;

/** A failure among these is not final before the summary. */
const PROGRESS_VERDICTS: Record<string, Verdict> = { OK: 'success', SKIP: 'skipped', FAIL: 'unknown' };

export function parseLine(text: string): ToxLine | undefined {
  let match;
  if ((match = V4_ACTIVITY.exec(text) ?? V3_ACTIVITY.exec(text))) return { type: 'activity', name: match[1]! };
  if ((match = V4_EXIT.exec(text))) return { type: 'command failed', name: match[1] };
  if (/^(?:ERROR|cmd): InvocationError/.test(text)) return { type: 'command failed', name: undefined };
  if (/^\S+: command failed but is marked ignore outcome/.test(text)) return { type: 'failure ignored' };
  if (/^ROOT: \[\d+\] KeyboardInterrupt|^ERROR: got KeyboardInterrupt/.test(text)) return { type: 'interrupt' };
  if ((match = V4_PROGRESS.exec(text))) return progress(match[1]!, match[2]!, match[3]!);
  if ((match = V3_PROGRESS.exec(text))) return progress(match[2]!, match[1]!, match[3]!);
  if ((match = CLOSING.exec(text))) {
    return { type: 'closing', hasPassed: match[1]!.endsWith(')'), durationMs: durationOf(match[2] ?? '') };
  }
  if ((match = V4_SUMMARY.exec(text))) {
    const [, name = '', status, ignored, code, seconds] = match;
    const verdict = ignored ? 'ignored' : code ? 'failure' : status === 'OK' ? 'success' : 'skipped';
    return { type: 'summary', name, verdict, durationMs: Math.round(Number(seconds) * 1000), exitCode: Number(code) };
  }
  if (!(match = V3_SUMMARY.exec(text))) return undefined;
  return { type: 'summary', name: match[2] ?? match[4]!, verdict: v3Verdict(match[1], match[3] ?? match[5]!) };
}

function v3Verdict(prefix: string | undefined, status: string): Verdict {
  if (prefix === 'SKIPPED' || status === 'skipped tests') return 'skipped';
  // An environment that the run never reached is `undefined`.
  if (status === 'keyboardinterrupt' || status === 'undefined') return 'incomplete';
  if (prefix === 'ERROR') return 'failure';
  return status === 'commands succeeded' ? 'success' : 'ignored';
}

function progress(name: string, status: string, time: string): ToxLine {
  return { type: 'progress', name, verdict: PROGRESS_VERDICTS[status]!, durationMs: durationOf(time) };
}

const UNIT_SECONDS: Record<string, number> = { second: 1, minute: 60, hour: 3600, day: 86_400 };

/** `7.68 seconds`, or `1 minute 2.5 seconds`. */
function durationOf(text: string): number | undefined {
  const parts = [...text.slice(0, 100).matchAll(/(\d+(?:\.\d+)?) (second|minute|hour|day)/g)];
  const seconds = parts.reduce((sum, [, count, unit]) => sum + Number(count) * UNIT_SECONDS[unit!]!, 0);
  return parts.length > 0 ? Math.round(seconds * 1000) : undefined;
}
