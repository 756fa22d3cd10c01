/** Finds the ranges of a console log whose results do not belong to the command that was run. */
import type { Block } from './console-blocks';
import { TEST_ROW } from './console-lines';

export interface OwnLine {
  text: string;
  logLine: number;
}

/** From after the line `from`, up to and including the line `to`. */
export interface Stretch {
  from: number;
  to: number;
  /** Bazel retried automatically, or a test that ran its own Bazel printed the range. */
  reason: 'retried' | 'printed';
}

const RETRY = /^(?:\w+: )?Found (?:transient remote cache|remote cache eviction) error, retrying the build/;
const STREAMED = /^WARNING: Streamed test output requested/;
const TESTS_FOUND = /^INFO: Found .*\btest targets?\.\.\./;
const OPENING = /^(?:INFO: (?:Invocation ID|Analy[sz]ed )|Computing main repo|Loading:|Analyzing:)/;
const ELAPSED = /^INFO: Elapsed time: /;
const CLOSING = /^(?:INFO: Build completed|(?:FAILED|ERROR): Build did NOT complete)/;
const TOTALS = /^Executed \d+ out of \d+ tests?: /;
const ALL_PASS = /^Executed \d+ out of \d+ tests?: \d+ tests? pass(?:es)?\.$/;
const TELLING =
  /^(?:INFO: (?!From )|ERROR: |FAILED: |Executed |Target \S+ |Aspect \S+ of |All tests passed |Bazel caught |Server terminated |FATAL: )/;

export class ConsoleAttempts {
  /** The lines that say something of the run as a whole, or of a test. */
  readonly lines: OwnLine[] = [];
  private isOpening = false;

  take(text: string, logLine: number): void {
    const isOpening = OPENING.test(text) && !text.startsWith('INFO');
    const isTelling = TELLING.test(text) || TEST_ROW.test(text) || RETRY.test(text) || STREAMED.test(text);
    // One progress line is enough.
    if (isTelling || (isOpening && !this.isOpening)) this.lines.push({ text, logLine });
    if (isTelling || isOpening) this.isOpening = isOpening;
  }

  stretches(): Stretch[] {
    return [...this.printed(), ...this.retried()];
  }

  private retried(): Stretch[] {
    const found: Stretch[] = [];
    let start = 0;
    let startBefore = 0;
    let lastEnd = 0;
    let isClosed = false;
    for (const { text, logLine } of this.lines) {
      if (RETRY.test(text)) {
        // Some versions announce the new attempt before they say that it is one.
        found.push({ from: isClosed ? start : startBefore, to: isClosed ? logLine : start, reason: 'retried' });
        if (isClosed) start = logLine;
        isClosed = false;
      } else if (ELAPSED.test(text) || CLOSING.test(text) || TOTALS.test(text)) {
        isClosed = true;
        lastEnd = logLine;
      } else if (OPENING.test(text) && isClosed) {
        startBefore = start;
        start = lastEnd;
        isClosed = false;
      } else if (text.startsWith('ERROR: ') && /Lost inputs|evicted|Missing digest/i.test(text)) {
        // With `--ui_event_filters=-info`, nothing else shows the end of the attempt.
        if (isClosed && lastEnd > start) start = lastEnd;
        isClosed = true;
      }
    }
    return found;
  }

  /** `--test_output=streamed` puts no frame around a test's text. The sign is a run that starts once but ends twice. */
  private printed(): Stretch[] {
    const found: Stretch[] = [];
    let testsStart: number | undefined;
    let isStreamed = false;
    let hasInfo = false;
    /** The last line of a run that has ended, if no other has begun since. */
    let lastEnd: OwnLine | undefined;
    this.lines.forEach((line, at) => {
      const { text, logLine } = line;
      const isNext = (start: string): boolean =>
        this.lines.slice(at + 1, at + 4).some((next) => next.text.startsWith(start));
      if (STREAMED.test(text) || (TESTS_FOUND.test(text) && !isStreamed)) {
        testsStart = logLine;
        isStreamed = STREAMED.test(text);
        hasInfo = false;
      }
      if (STREAMED.test(text) || OPENING.test(text)) lastEnd = undefined;
      const endsAgain = ELAPSED.test(text) && isNext('INFO: Build completed');
      const passesQuietly = isStreamed && hasInfo && ALL_PASS.test(text) && !isNext('All tests passed');
      if (testsStart !== undefined && lastEnd !== undefined) {
        const hasOwnEnd = lastEnd.text.startsWith('INFO: Build completed successfully');
        if (endsAgain || (passesQuietly && !hasOwnEnd))
          found.push({ from: testsStart, to: endsAgain ? logLine - 1 : lastEnd.logLine, reason: 'printed' });
      }
      hasInfo ||= text.startsWith('INFO: ');
      if (CLOSING.test(text) || TOTALS.test(text)) lastEnd = line;
    });
    return found;
  }
}

/**
 * Errors of a retried attempt become warnings. Errors that a test printed are dropped, unless they are about our test.
 */
export function ownBlocks(blocks: Block[], stretches: Stretch[], isOwnTest: (label: string) => boolean): Block[] {
  return blocks.flatMap((block): Block[] => {
    const reason = stretchAt(stretches, block.logLine)?.reason;
    if (reason === 'retried') return [{ ...block, severity: 'warning' }];
    return reason === undefined || (block.test !== undefined && isOwnTest(block.test)) ? [block] : [];
  });
}

export function stretchAt(stretches: Stretch[], logLine: number): Stretch | undefined {
  return stretches.find(({ from, to }) => logLine > from && logLine <= to);
}
