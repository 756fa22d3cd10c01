import { countOf } from '@/lib/model/wording';

/** A cause stands at the start of some output or at its end; the log has the rest. */
const KEPT_AT_EACH_END = 50;

/** The lines of one message, however many there are, and where in the log they start. */
export class Excerpt {
  logLine: number | undefined;
  private readonly first: string[] = [];
  private readonly last: string[] = [];
  private droppedCount = 0;

  add(text: string, logLine: number): void {
    this.logLine ??= logLine;
    if (this.first.length < KEPT_AT_EACH_END) this.first.push(text);
    else if (this.last.push(text) > KEPT_AT_EACH_END) {
      this.last.shift();
      this.droppedCount++;
    }
  }

  get lines(): string[] {
    const gap = this.droppedCount > 0 ? [`[${countOf(this.droppedCount, 'more line')} in the log]`] : [];
    return [...this.first, ...gap, ...this.last];
  }

  get message(): string {
    return this.lines.join('\n').trim();
  }
}
