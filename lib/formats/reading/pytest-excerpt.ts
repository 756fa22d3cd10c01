import type { ProblemRecord } from '@/lib/model/build-records';
import { countOf } from '@/lib/model/wording';
import { findSourcePosition, type SourcePosition } from './diagnostics';

/** From each end. The log has the rest. */
const KEPT_LINES = 200;
const KEPT_LINE_CHARACTERS = 2000;

const PYTEST_FAILURES = /^={3,} (?:FAILURES|ERRORS) ={3,}$/;
const LIBRARY_FRAME = /[\\/](?:(?:site|dist)-packages|node_modules|lib[\\/]python[\d.]*)[\\/]|"<\w/;

/** The place that output blames, passing over frames in installed libraries. */
function findBlame(lines: string[]): SourcePosition | undefined {
  return findSourcePosition(lines.flatMap((text) => (LIBRARY_FRAME.test(text) ? [] : text.trimStart())));
}

/** The telling part of a command's output, in bounded memory: both ends, less pytest's preamble. */
export class Excerpt {
  private head: string[] = [];
  private readonly tail: string[] = [];
  private droppedCount = 0;
  private isPastPreamble = false;

  /** `title` is the runner's own line about the command. */
  constructor(
    private readonly title?: string,
    private logLine?: number,
  ) {}

  add(text: string, logLine?: number): void {
    this.logLine ??= logLine;
    if (!this.isPastPreamble && PYTEST_FAILURES.test(text)) {
      this.isPastPreamble = true;
      this.head = [];
      this.tail.length = this.droppedCount = 0;
      this.logLine = logLine ?? this.logLine;
    }
    const kept = text.length > KEPT_LINE_CHARACTERS ? `${text.slice(0, KEPT_LINE_CHARACTERS)}…` : text;
    (this.head.length < KEPT_LINES ? this.head : this.tail).push(kept);
    if (this.tail.length >= 2 * KEPT_LINES) this.trimTail();
  }

  toProblem(severity: ProblemRecord['severity'], label?: string): ProblemRecord {
    this.trimTail();
    const gap = this.droppedCount > 0 ? [`… ${countOf(this.droppedCount, 'line')} left out …`] : [];
    const lines = [...this.head, ...gap, ...this.tail];
    const message = [this.title ?? [], lines].flat().join('\n').trim();
    return { severity, message, label, ...findBlame(lines), logLine: this.logLine };
  }

  private trimTail(): void {
    this.droppedCount += this.tail.splice(0, Math.max(this.tail.length - KEPT_LINES, 0)).length;
  }
}
