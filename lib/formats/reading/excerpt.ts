import { countOf } from '@/lib/text/wording';
import { isErrorLine } from './diagnostics';

const KEPT_AT_EACH_END = 50;
/** What leads up to an error: the function, and the files that included it. */
const KEPT_BEFORE_ERROR = 3;
/** The build tool's own lines, when warnings follow them. */
const KEPT_HEADING = 2;

/**
 * The lines of one message of any length, and where in the log they start. The cause may be at the start of the output,
 * at its end, or in a compiler's first error, which may follow any number of warnings.
 */
export class Excerpt {
  logLine: number | undefined;
  private kept: string[] = [];
  private last: string[] = [];
  private room: number;
  private droppedCount = 0;
  private hasError = false;
  private warningCount = 0;

  constructor(private readonly keptAtEachEnd = KEPT_AT_EACH_END) {
    this.room = keptAtEachEnd;
  }

  add(text: string, logLine?: number): void {
    this.logLine ??= logLine;
    if (!this.hasError && isErrorLine(text)) this.startAtError();
    else if (!this.hasError && text.includes('warning')) this.warningCount++;
    if (this.room-- > 0) this.kept.push(text);
    else if (this.last.push(text) >= 2 * this.keptAtEachEnd) this.trim(this.keptAtEachEnd);
  }

  get lines(): string[] {
    this.trim(this.keptAtEachEnd);
    return [...this.kept, ...this.gap(), ...this.last];
  }

  get message(): string {
    return this.lines.join('\n').trim();
  }

  private startAtError(): void {
    this.hasError = true;
    if (this.warningCount > KEPT_BEFORE_ERROR) this.last = [...this.kept.splice(KEPT_HEADING), ...this.last];
    else if (this.room > 0) return;
    this.trim(KEPT_BEFORE_ERROR);
    this.kept = [...this.kept, ...this.gap(), ...this.last];
    this.last = [];
    this.droppedCount = 0;
    this.room = this.keptAtEachEnd;
  }

  private trim(count: number): void {
    this.droppedCount += this.last.splice(0, Math.max(this.last.length - count, 0)).length;
  }

  private gap(): string[] {
    return this.droppedCount > 0 ? [`[${countOf(this.droppedCount, 'more line')} in the log]`] : [];
  }
}
