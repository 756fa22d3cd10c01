import type { ProblemRecord } from '@/lib/model/build-records';
import { findSourcePosition } from '../reading/diagnostics';

/** How gcc, clang, javac and mypy; tsc and MSVC; rustc and linkers; and Maven state an error or a warning. */
const DIAGNOSTICS = [
  /^(?:[A-Z]:)?[^\s:]+:\d+(?::\d+)?(?::| -) (?:fatal )?(error|warning)\b/i,
  /^[^\s(]+\(\d+(?:,\d+)?\) ?: (?:fatal )?(error|warning)\b/,
  /^(?:[\w./+-]+: )?(?:fatal )?(error|warning)(?:\[\w+\])?: /,
  /^\[(ERROR|WARNING)\] \S+:\[\d+,\d+\] /,
];
/** Go and many linters give a position and no severity, and a linker gives neither. */
const BARE_ERROR = /^[^\s:]+\.\w+:\d+:\d+: (?!note:| )|: undefined reference to /;
const MAVEN_POSITION = /^\[\w+\] (\S+):\[(\d+),/;
/** The source, carets and notes that a compiler prints below its first line. */
const CONTEXT = /^\s+\S|^\d+ +\|/;
const MAX_CONTEXT_LINES = 60;
const MAX_LINE_CHARACTERS = 2000;

/** Picks compiler diagnostics and Python tracebacks out of a log whose tool is not known. */
export class ErrorLines {
  private open: { severity: ProblemRecord['severity']; lines: string[]; logLine: number } | undefined;

  constructor(private readonly report: (problem: ProblemRecord) => void) {}

  take(whole: string, logLine: number): void {
    const text = whole.slice(0, MAX_LINE_CHARACTERS);
    const { open } = this;
    if (open && CONTEXT.test(text)) {
      if (open.lines.push(text) > MAX_CONTEXT_LINES) open.lines.splice(MAX_CONTEXT_LINES / 2, 2, '…');
      return;
    }
    // The exception itself is the first line of a traceback that is not indented.
    const endsTraceback = open !== undefined && isTraceback(open.lines[0]!);
    if (endsTraceback) open.lines.push(text);
    this.end();
    const severity = endsTraceback ? undefined : severityOf(text);
    if (severity) this.open = { severity, lines: [text], logLine };
  }

  end(): void {
    if (!this.open) return;
    const { severity, lines, logLine } = this.open;
    this.open = undefined;
    const [, file, line] = MAVEN_POSITION.exec(lines[0]!) ?? /^([^\s:]+):(\d+)\b/.exec(lines[0]!) ?? [];
    const position = file
      ? { file: file.replace(/^\.\//, ''), line: Number(line) }
      : findSourcePosition(isTraceback(lines[0]!) ? lines.toReversed() : lines);
    this.report({ severity, message: lines.join('\n'), ...position, logLine });
  }
}

function isTraceback(text: string): boolean {
  return text === 'Traceback (most recent call last):';
}

function severityOf(text: string): ProblemRecord['severity'] | undefined {
  for (const pattern of DIAGNOSTICS) {
    const word = pattern.exec(text)?.[1];
    if (word) return word.toLowerCase() === 'error' ? 'error' : 'warning';
  }
  return isTraceback(text) || BARE_ERROR.test(text) ? 'error' : undefined;
}
