import type { ProblemRecord } from '@/lib/model/build-records';
import { findSourcePosition, type SourcePosition } from './diagnostics';
import { Excerpt as LineExcerpt } from './excerpt';

/** From each end. The log has the rest. */
const KEPT_LINES = 200;
const KEPT_LINE_CHARACTERS = 2000;

const PYTEST_FAILURES = /^={3,} (?:FAILURES|ERRORS) ={3,}$/;
const LIBRARY_FRAME = /[\\/](?:(?:site|dist)-packages|node_modules|lib[\\/]python[\d.]*)[\\/]|"<\w/;

/** The source position of the failure, skipping frames in installed libraries. */
function findBlame(lines: string[]): SourcePosition | undefined {
  return findSourcePosition(lines.flatMap((text) => (LIBRARY_FRAME.test(text) ? [] : text.trimStart())));
}

/** The useful part of a command's output, in bounded memory: both ends, without pytest's preamble. */
export class Excerpt {
  private lines = new LineExcerpt(KEPT_LINES);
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
      this.lines = new LineExcerpt(KEPT_LINES);
      this.logLine = logLine ?? this.logLine;
    }
    this.lines.add(text.length > KEPT_LINE_CHARACTERS ? `${text.slice(0, KEPT_LINE_CHARACTERS)}…` : text);
  }

  toProblem(severity: ProblemRecord['severity'], label?: string): ProblemRecord {
    const { lines } = this.lines;
    const message = [this.title ?? [], lines].flat().join('\n').trim();
    return { severity, message, label, ...findBlame(lines), logLine: this.logLine };
  }
}
