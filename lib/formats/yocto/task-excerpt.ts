import { countOf } from '@/lib/text/wording';

/** A task's own log can run to many thousands of lines, and is stored whole with the build's. */
const KEPT_LINES = 25;
const COMPLAINT = /^\| .*(?:\berror\b ?[:[]|\bError \d|undefined reference|CMake Error|ERROR:)/;
const HARMLESS = /warning: |\(ignored\)$|^\| +\d* *\|/;

/** Keeps the start of a message, the lines from the first error in the task's output, and the end. */
export class TaskExcerpt {
  private readonly kept: string[] = [];
  private tail: string[] = [];
  private room = KEPT_LINES;
  private omitted = 0;
  private hasComplaint = false;

  add(text: string): void {
    if (!this.hasComplaint && COMPLAINT.test(text) && !HARMLESS.test(text)) {
      this.hasComplaint = true;
      this.omitted += this.tail.splice(0, Math.max(this.tail.length - 2, 0)).length;
      this.kept.push(...this.rest());
      [this.tail, this.omitted, this.room] = [[], 0, KEPT_LINES];
    }
    if (this.room-- > 0) this.kept.push(text);
    else if (this.tail.push(text) > KEPT_LINES) this.omitted += this.tail.splice(0, 1).length;
  }

  lines(): string[] {
    return [...this.kept, ...this.rest()];
  }

  private rest(): string[] {
    return this.omitted > 0 ? [`[${countOf(this.omitted, 'more line')} in the log]`, ...this.tail] : this.tail;
  }
}
