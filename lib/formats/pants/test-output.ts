const PYTEST_START = /^=+ test session starts =+$/;
const PYTEST_END =
  /^(?:=+ )?(?:\d+ (?:passed|failed|errors?|skipped|x\w+|deselected|warnings?)|no tests ran)\b.{0,200} in [\d.]+ ?s/;
const PYTEST_CASE = /^[^\s:]+\.py::\S/;
const CAPTURED = /^-+ Captured \w+ \w+ -+$/;
const TIMED_OUT = /^Exceeded timeout of /;
/** The threads of Pants may log a little out of order. */
const MAX_DISORDER_MS = 50;

/**
 * Distinguishes the output of a test, which may hold the log of a Pants that it ran, from Pants' own lines after it.
 */
export class TestOutput {
  /** Sessions of pytest that have begun and not ended. */
  private depth = 0;
  private isCaptured = false;
  private hasText = false;
  private blankCount = 0;

  /** No line is treated as Pants' own until pytest's last line. */
  get isInReport(): boolean {
    return this.isCaptured && this.depth > 0;
  }

  /** `stepMs` is for a line with a time: how much later it is than Pants' line about the test. */
  holds(text: string, stepMs: number | undefined, isSummary: boolean): boolean {
    if (stepMs !== undefined) {
      // Pants prints a test's text once the test has ended, so the times in it are earlier, unless its zone differs.
      const isEarlier = stepMs < (this.hasText ? 0 : -MAX_DISORDER_MS);
      this.blankCount = 0;
      return isEarlier || this.isInReport;
    }
    // pytest may have crashed before its last line. Pants puts two blank lines between a test's text and its summary.
    if (isSummary) return this.isInReport || (this.depth > 0 && this.blankCount < 2);
    this.blankCount = text === '' ? this.blankCount + 1 : 0;
    this.hasText ||= text !== '';
    if (PYTEST_START.test(text)) this.depth++;
    else if (this.depth === 0 && PYTEST_CASE.test(text)) this.depth = 1;
    else if (CAPTURED.test(text)) this.isCaptured = true;
    else if (TIMED_OUT.test(text)) this.depth = 0;
    else if (PYTEST_END.test(text)) this.depth = Math.max(this.depth - 1, 0);
    return this.isInReport;
  }
}
