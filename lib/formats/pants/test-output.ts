const PYTEST_START = /^=+ test session starts =+$/;
const PYTEST_END = /^=+ (?:\d+ \w+|no tests ran).* in [\d.]+ ?s.* =+$/;
const CAPTURED = /^-+ Captured \w+ \w+ -+$/;
const TIMED_OUT = /^Exceeded timeout of /;
/** The threads of Pants may log a little out of order. */
const MAX_DISORDER_MS = 50;

/** Tells the text of a test, which may hold the log of a Pants that it ran, from Pants' own lines after it. */
export class TestOutput {
  /** Sessions of pytest that have begun and not ended. */
  private depth = 0;
  private isCaptured = false;
  private hasText = false;
  /** The last line with a time was the test's. */
  private isInPrintedLog = false;

  /** `stepMs` is for a line with a time: how much later it is than Pants' line about the test. */
  holds(text: string, stepMs: number | undefined, isSummary: boolean): boolean {
    if (stepMs !== undefined) {
      // Pants prints a test's text once the test has ended, so the times in it are earlier, unless its zone differs.
      const isEarlier = stepMs < (this.hasText ? 0 : -MAX_DISORDER_MS);
      return (this.isInPrintedLog = isEarlier || (this.isCaptured && this.depth > 0));
    }
    if (isSummary) return this.depth > 0 && (this.isCaptured || this.isInPrintedLog);
    this.hasText ||= text !== '';
    if (PYTEST_START.test(text)) this.depth++;
    else if (CAPTURED.test(text)) this.isCaptured = true;
    else if (TIMED_OUT.test(text)) this.depth = 0;
    else if (PYTEST_END.test(text)) this.depth = Math.max(this.depth - 1, 0);
    return this.depth > 0 && this.isCaptured;
  }
}
