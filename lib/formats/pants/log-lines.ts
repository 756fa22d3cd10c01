/** The lines of a Pants 2 log. */
import type { StepOutcome } from '@/lib/model/build-records';
import { looksLikeFile, parseAddress } from './addresses';

export interface Result {
  /** A test's address, or a tool's name. */
  label: string;
  kind: 'test' | 'tool' | 'publish';
  outcome: StepOutcome;
  attempts?: number;
  /** For a cached result, the duration of the earlier run. */
  durationMs?: number;
  cached?: boolean;
}

export const STAMPED = /^(\d\d):(\d\d):(\d\d\.\d\d) \[(TRACE|DEBUG|INFO|WARN|ERROR)\] /;
/** `tailor --check` and `update-build-files --check` fail with this, and no cross. */
export const CHECK_FAILED = /^To fix `([\w-]+)` failures, run `/;
export const DAEMON_NOISE =
  /^(?:notify invalidation|File watcher exiting|saw filesystem changes|service failure|The scheduler was invalidated)/;

const SUMMARY =
  /^([✓✕𐄂+-]) (\S.*?) (succeeded|failed|skipped|made changes|made no changes|published)(?: after (\d+) attempts?)?(?: in ([\d.]+)s)?(?: \(([^()]*)\))?( (?:to|for) [^ ].{0,300})?\.$/u;
/** Diffs in a tool's output start with `+` and `-` too, so a sigil must agree with its status. */
const SIGILS = new Map([
  ['succeeded', '✓'],
  ['made no changes', '✓'],
  ['published', '✓'],
  ['made changes', '+'],
  ['failed', '✕𐄂'],
  ['skipped', '-'],
]);
const STREAMED_STATUS =
  /(?: -)? (succeeded|failed|skipped|made changes|made no changes|no tests found)(?: after \d+ attempts)?(?: \(exit code -?\d+\))?\.$/;
const TEST_DESCRIPTION = /^(?:Run (?!.*\b(?:lint|check|format))|test$|Test with )/i;
/** Longer lines are a tool's own output. */
const MAX_RESULT_CHARACTERS = 2000;

/** `✓ a/b_test.py:tests succeeded in 0.56s (cached locally).` */
export function parseSummary(text: string): Result | undefined {
  const match = text.length > MAX_RESULT_CHARACTERS ? null : SUMMARY.exec(text);
  if (!match) return undefined;
  const [, sigil = '', label = '', status = '', attempts, seconds, source = '', destination] = match;
  const isRetried = sigil === '+' && status === 'succeeded' && attempts !== undefined;
  if (!isRetried && !SIGILS.get(status)!.includes(sigil)) return undefined;
  // `check` times its tools too. A partition, in brackets after the tool's name, may hold anything.
  const subject = label.replace(/ \(.*\)$/, '');
  const isTest = /[/:]/.test(subject)
    ? seconds !== undefined || looksLikeFile(parseAddress(label))
    : seconds !== undefined && /^\S+\.\w+(?:@\S+)?(?: and \d+ other files?)?$/.test(subject);
  return {
    label,
    kind: status === 'published' || destination ? 'publish' : isTest ? 'test' : 'tool',
    outcome: outcomeOf(status),
    attempts: attempts === undefined ? undefined : Number(attempts),
    durationMs: seconds === undefined ? undefined : Math.round(parseFloat(seconds) * 1000) || 0,
    cached: seconds === undefined ? undefined : /^(?:cached|memoized)/.test(source),
  };
}

/** What follows `Completed: `, such as `Run Pytest - a/b_test.py - failed (exit code 1).` Undefined for a process. */
export function parseStreamed(text: string): Result | undefined {
  const status = text.length > MAX_RESULT_CHARACTERS ? null : STREAMED_STATUS.exec(text);
  if (!status || !text.includes(' - ') || text.startsWith('Scheduling: ')) return undefined;
  const [description = '', ...subjects] = text.slice(0, status.index).split(' - ');
  const subject = subjects.at(-1) ?? /(?:with|using) (.+)/.exec(description)?.[1] ?? description;
  const label = withoutEnvironment(subject);
  const kind = TEST_DESCRIPTION.test(description) && /[/:]/.test(label) ? 'test' : 'tool';
  return { label, kind, outcome: outcomeOf(status[1]!) };
}

/** In a named environment the subject is `(environment:linux, a/b_test.py)`. */
function withoutEnvironment(subject: string): string {
  if (!/^\((?=.*environment:).*\)$/.test(subject)) return subject;
  return (
    subject
      .slice(1, -1)
      .split(', ')
      .find((part) => !part.startsWith('environment:')) ?? subject
  );
}

function outcomeOf(status: string): StepOutcome {
  if (status === 'failed') return 'failure';
  return status === 'skipped' || status === 'no tests found' ? 'skipped' : 'success';
}
