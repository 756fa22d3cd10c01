import { stripEscapes } from '@/lib/model/ansi';
import type { ProblemRecord } from '@/lib/model/build-records';
import { folderOf } from '@/lib/model/paths';
import { findSourcePosition } from '../reading/diagnostics';
import { normaliseLabel, splitLabel } from './labels';

interface Block {
  severity: ProblemRecord['severity'];
  lines: string[];
  logLine: number;
}

/** From `--show_timestamps`. */
const TIME_STAMP = /^\(\d\d:\d\d:\d\d\) /;
const BLOCK_START = /^(?:(ERROR|FAIL|TIMEOUT)|WARNING): /;
/** Bazel's own next line, which ends the compiler's text. */
const BLOCK_END =
  /^(?:(?:INFO|DEBUG|FAILED|FLAKY|PASS|Loading|Analyzing|Computing main repo mapping):|\[[\d,]+ \/ [\d,]+\]|Target \S+ (?:failed to build|up-to-date)|Use --verbose_failures|Executed \d+ out of|@*[\w.~+-]*\/\/\S+ +(?:\(cached\) )?[A-Z]{2})/;
const CLOSING_LINE = /^ERROR: Build did NOT complete successfully/;
const BUILD_POSITION = /^\w+: ((?:[A-Z]:)?[^\s:]+):(\d+):\d+: /;
const NAMED_LABEL = /(?:from target |target '|rule |^FAIL: |^TIMEOUT: )(@*[\w.~+-]*\/\/[^\s')]*[^\s'):,])/;
/** Enough for any compiler's first errors; the log has the rest. */
const MAX_BLOCK_LINES = 200;

/** Cuts Bazel's console text into errors and warnings, each with the tool output below it. */
export class ConsoleProblems {
  private readonly blocks: Block[] = [];
  private open: Block | undefined;

  take(line: string, logLine: number): void {
    const text = line.replace(TIME_STAMP, '');
    const start = BLOCK_START.exec(text);
    if (start || BLOCK_END.test(text)) this.open = undefined;
    if (start && !CLOSING_LINE.test(text)) {
      this.open = { severity: start[1] ? 'error' : 'warning', lines: [text], logLine };
      this.blocks.push(this.open);
    } else if (this.open?.lines.length === MAX_BLOCK_LINES) this.open.lines.push('[The log has the rest.]');
    else if (this.open && this.open.lines.length < MAX_BLOCK_LINES) this.open.lines.push(text);
  }

  /** `rootCauses` supplies the label where Bazel 4 names only the position in a BUILD file. */
  problems(workspace: string | undefined, rootCauses: string[]): ProblemRecord[] {
    const relative = (path: string): string =>
      workspace && path.startsWith(`${workspace}/`) ? path.slice(workspace.length + 1) : path;
    return this.blocks.map(({ severity, lines, logLine }) => {
      const position = BUILD_POSITION.exec(lines[0]!);
      const declaration = position ? { file: relative(position[1]!), line: Number(position[2]) } : undefined;
      const named = NAMED_LABEL.exec(lines[0]!)?.[1];
      const inPackage = rootCauses.filter(
        (label) => declaration && splitLabel(label).packagePath === folderOf(declaration.file),
      );
      const onlyCause = severity === 'error' && inPackage.length === 1 ? inPackage[0] : undefined;
      const source = findSourcePosition(lines.slice(1));
      return {
        severity,
        message: lines.join('\n').trimEnd(),
        label: onlyCause ?? (named && normaliseLabel(named)),
        logLine,
        ...(source ? { ...source, file: relative(source.file) } : declaration),
      };
    });
  }
}

/**
 * A progress event holds both streams, with no order between them. What a failed tool printed to standard output
 * belongs below Bazel's ERROR line for it, and the table of test results at the end.
 */
export function interleave(stdout: string, stderr: string): string {
  if (stdout === '') return stderr;
  const [outLines, errorLines] = [stdout.split(/(?<=\n)/), stderr.split(/(?<=\n)/)];
  const plain = (line: string): string => stripEscapes(line).replace(TIME_STAMP, '').trimStart();
  const failure = errorLines.findIndex((line) => plain(line).startsWith('ERROR: ') && BUILD_POSITION.test(plain(line)));
  const table = outLines.findIndex((line) => BLOCK_END.test(plain(line)));
  const toolLines = failure < 0 ? [] : outLines.splice(0, table < 0 ? outLines.length : table);
  return [...errorLines.slice(0, failure + 1), ...toolLines, ...errorLines.slice(failure + 1), ...outLines].join('');
}
