import type { ProblemRecord } from '@/lib/model/build-records';
import { stripEscapes } from '@/lib/text/ansi';
import { Excerpt } from '../reading/pytest-excerpt';
import type { XmlElement } from '../reading/xml-element';

/** One `testcase` element. */
export interface Attempt {
  result: 'passed' | 'failed' | 'skipped';
  /** Surefire writes retries as children of the one element. */
  retryCount: number;
  hasFailedBefore: boolean;
  durationMs: number | undefined;
  problems: ProblemRecord[];
}

export const FAILURES = new Set(['failure', 'error']);
const FLAKES = new Set(['flakyFailure', 'flakyError']);
const RERUNS = new Set(['rerunFailure', 'rerunError']);
/** How GoogleTest and CTest mark a test that is disabled. */
const NOT_RUN = new Set<string | undefined>(['notrun', 'disabled']);

export function readAttempt(testcase: XmlElement): Attempt {
  const named = (names: Set<string>): XmlElement[] => testcase.children.filter(({ name }) => names.has(name));
  const failures = named(FAILURES);
  const flakes = named(FLAKES);
  const isSkipped = testcase.children.some(({ name }) => name === 'skipped') || NOT_RUN.has(testcase.attributes.status);
  return {
    result: failures.length > 0 ? 'failed' : isSkipped ? 'skipped' : 'passed',
    retryCount: flakes.length + named(RERUNS).length,
    hasFailedBefore: flakes.length > 0,
    durationMs: durationOf(testcase),
    problems: [...failures, ...flakes].map((failure) => problemOf(failure, testcase)),
  };
}

export function durationOf({ attributes: { time = '' } }: XmlElement): number | undefined {
  // Old Surefire groups thousands with a comma, and in some locales a comma is the decimal mark.
  const seconds = parseFloat(time.includes('.') ? time.replaceAll(',', '') : time.replace(',', '.'));
  return Number.isFinite(seconds) && seconds >= 0 ? Math.round(seconds * 1e6) / 1000 : undefined;
}

/** XML cannot hold an escape character, so writers give it as a reference, or spell it out as `#x1B` or `\\u001b`. */
function withoutColours(text: string): string {
  return stripEscapes(text.replace(/(?:&#(?:27|x1b);|#x1B|\\u001b|\\x1b|[\ufffd\u241b])(?=\[[\d;]*m)/gi, '\x1b'));
}

export function problemOf(failure: XmlElement, owner: XmlElement): ProblemRecord {
  const { type = '' } = failure.attributes;
  const message = withoutColours(failure.attributes.message ?? '');
  const textIn = (element: XmlElement, name: string): string =>
    element.children.find((child) => child.name === name)?.text.trim() ?? '';
  // CTest, for example, says only "Failed" and leaves the reason in the test's output.
  const body = withoutColours(
    textIn(failure, 'stackTrace') ||
      failure.text.trim() ||
      [textIn(owner, 'system-out'), textIn(owner, 'system-err')].join('\n').trim(),
  );
  const heading = message || (body ? '' : type || failure.name);
  const excerpt = new Excerpt();
  for (const part of [body.includes(heading) ? '' : heading, body]) {
    if (part) for (const text of part.split('\n')) excerpt.add(text);
  }
  const problem = excerpt.toProblem('error');
  // The case's own `line` is where it starts, and pytest counts it from 0.
  return { ...problem, file: problem.file ?? owner.attributes.file };
}
