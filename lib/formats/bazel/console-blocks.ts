import type { ProblemRecord } from '@/lib/model/build-records';
import { findSourcePosition } from '../reading/diagnostics';
import { Excerpt } from '../reading/excerpt';
import { BUILD_POSITION, PROGRESS, TEST_ROW, withoutTimeStamp } from './console-lines';
import { LABEL_START, normaliseLabel } from './labels';

export interface Block {
  severity: ProblemRecord['severity'];
  heading: string;
  /** The heading, and what is printed below it. */
  excerpt: Excerpt;
  logLine: number;
  /** The test, where the block is about one attempt at it. */
  test?: string | undefined;
}

const BLOCK_START = /^(?:ERROR|WARNING): (?!Build did NOT complete successfully)/;
const TEST_VERDICT = new RegExp(String.raw`^(FAIL|TIMEOUT|FLAKY): (${LABEL_START}\S+)`);
/** Bazel's own next line, which ends the compiler's text. */
const BLOCK_END =
  /^(?:(?:INFO|DEBUG|ERROR|FAILED|PASS):|Target \S+ (?:failed to build|up-to-date)|Use --verbose_failures|Executed \d+ out of|Found .* error, retrying the build)/;
/** The rows of running actions below a progress line. */
const PROGRESS_ROW = /^ {4}(?:Fetching |currently loading: |\[\w+\] |\S.*; \d+s\b)/;
const TEST_OUTPUT_START = new RegExp(String.raw`^={20} Test output for (${LABEL_START}\S+?):?(?: |$)`);
/** Bazel prints nothing of an action's output that is too long. `buildatlas run` adds it, in a frame like a test's. */
const SKIPPED_OUTPUT = /^std(?:out|err) \((.+)\) (?:\d+ )?exceeds maximum size/;
const ACTION_OUTPUT_START = /^={20} Action output in (.+):$/;
const TEST_OUTPUT_END = '='.repeat(80);
/** Enough for any compiler's first errors; the log has the rest. */
const KEPT_AT_EACH_END = 100;

/** Splits Bazel's console text into errors and warnings, each with the tool output below it. */
export class ConsoleBlocks {
  readonly blocks: Block[] = [];
  readonly flakyTests = new Set<string>();
  private readonly lastAttempts = new Map<string, Block>();
  private readonly skippedOutputs = new Map<string, Block | undefined>();
  private open: Block | undefined;
  /** The first failed action that no compiler's text has explained yet. */
  private unexplained: Block | undefined;
  private place: 'console' | 'progress' | 'test output' | 'tool output' = 'console';

  /** Returns the line without its timestamp, or nothing if a test printed it: a test may imitate Bazel. */
  take(line: string, logLine: number): string | undefined {
    const text = withoutTimeStamp(line);
    if (this.place === 'test output') {
      if (text === TEST_OUTPUT_END) this.enter('console', undefined);
      else this.append(text);
      return undefined;
    }
    // A terminal redraws progress in the middle of a compiler's text, so progress ends nothing.
    if (PROGRESS.test(text) || (this.place === 'progress' && PROGRESS_ROW.test(text))) {
      if (this.place !== 'tool output') this.place = 'progress';
    } else if (!this.takeOwnLine(text, logLine)) this.takeToolLine(text);
    return text;
  }

  private takeOwnLine(text: string, logLine: number): boolean {
    const [, verdict, printedTest] = TEST_VERDICT.exec(text) ?? [];
    const test = printedTest && normaliseLabel(printedTest);
    const outputOf = TEST_OUTPUT_START.exec(text)?.[1];
    const action = ACTION_OUTPUT_START.exec(text)?.[1];
    if (outputOf) this.enter('test output', this.lastAttempts.get(normaliseLabel(outputOf)));
    else if (action) this.enter('test output', this.skippedOutputs.get(action));
    else if (test && verdict === 'FLAKY') {
      this.flakyTests.add(test);
      this.enter('console', undefined);
    } else if (test || BLOCK_START.test(text)) {
      const severity = text.startsWith('WARNING') ? 'warning' : 'error';
      const block: Block = { severity, heading: text, excerpt: new Excerpt(KEPT_AT_EACH_END), logLine, test };
      this.blocks.push(block);
      this.enter('console', block);
      this.append(text);
      if (test && !text.endsWith('(Summary)')) this.lastAttempts.set(test, block);
      else if (block.severity === 'error' && BUILD_POSITION.test(text)) this.unexplained ??= block;
    } else if (BLOCK_END.test(text) || TEST_ROW.test(text)) {
      this.enter(text.startsWith('INFO: From ') ? 'tool output' : 'console', undefined);
    } else return false;
    return true;
  }

  /**
   * Where the two streams were captured separately, what a tool wrote to standard output comes after Bazel's last line.
   */
  private takeToolLine(text: string): void {
    if (this.place === 'progress') this.place = 'console';
    const skipped = SKIPPED_OUTPUT.exec(text)?.[1];
    if (skipped) this.skippedOutputs.set(skipped, this.open);
    const mayExplain =
      this.unexplained && this.place === 'console' && (this.open ?? this.unexplained) === this.unexplained;
    if (mayExplain && findSourcePosition([text])) [this.open, this.unexplained] = [this.unexplained, undefined];
    this.append(text);
  }

  private enter(place: typeof this.place, block: Block | undefined): void {
    this.place = place;
    this.open = block;
  }

  private append(text: string): void {
    this.open?.excerpt.add(text);
  }
}
