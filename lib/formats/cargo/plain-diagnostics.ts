/**
 * Errors and warnings in plain text. rustc's messages do not name the crate; Cargo's closing line for the crate does.
 */
import { normalisePath } from '@/lib/text/paths';
import { shellCommand } from '@/lib/text/shell';
import { findSourcePosition, type SourcePosition } from '../reading/diagnostics';
import { Excerpt } from '../reading/excerpt';
import { packageSpec, type BuildUnits, type Problem, type Unit } from './build-units';
import { CLOSING_REMARK } from './json-messages';

/** With `--message-format=short`, the position comes first. */
const OPENING = /^(?:\S+:\d+:\d+: )?(error|warning)(?:\[\w+\])?: (.*)/;
const SUMMARY = /^(?:build failed|\d+ targets? failed)/;

export function findPosition(lines: string[]): SourcePosition | undefined {
  for (const text of lines) {
    const [, file, line] = /panicked at (?:.{0,500}', )?([^\s:']+):(\d+):\d+:?$/.exec(text) ?? [];
    if (file !== undefined) return { file: normalisePath(file), line: Number(line) };
  }
  const [, file, line] = /^(\S+):(\d+):\d+: /.exec(lines[0] ?? '') ?? [];
  const position = file === undefined ? findSourcePosition(lines) : { file, line: Number(line) };
  return position && { ...position, file: normalisePath(position.file) };
}

interface OpenMessage {
  severity: 'error' | 'warning';
  title: string;
  excerpt: Excerpt;
  unit: Unit | undefined;
  hasCause: boolean;
  afterBlank: boolean;
}

export class PlainDiagnostics {
  private open: OpenMessage | undefined;
  private readonly unclaimed = { error: [] as Problem[], warning: [] as Problem[] };

  constructor(private readonly units: BuildUnits) {}

  take(text: string, logLine: number, unit?: Unit): void {
    const [, severity, title = ''] = OPENING.exec(text) ?? [];
    if (severity === 'error' || severity === 'warning') {
      this.close();
      this.open = { severity, title, excerpt: new Excerpt(), unit, hasCause: false, afterBlank: false };
    }
    const { open } = this;
    if (!open) return;
    // A blank line ends a message, unless Cargo goes on to its causes, which are indented.
    const isCause = text === 'Caused by:';
    if (open.afterBlank && !isCause && !(open.hasCause && /^(?: |$)/.test(text))) return this.close();
    open.hasCause ||= isCause;
    open.afterBlank = text.trim() === '';
    open.excerpt.add(text, logLine);
  }

  close(): void {
    if (!this.open) return;
    const { severity, title, excerpt, hasCause, unit: known } = this.open;
    this.open = undefined;
    if (CLOSING_REMARK.test(title) || SUMMARY.test(title)) return;
    const problem: Problem = {
      severity,
      unit: known,
      message: excerpt.message,
      logLine: excerpt.logLine,
      ...findPosition(excerpt.lines),
    };
    const warned = /^`([\w-]+)` \(.*\) generated \d+ warning/.exec(title)?.[1];
    const [, verb, failed, part = ''] =
      /^[Cc]ould not (compile|document) `([\w-]+)`(?: \(([^)]*)\))?/.exec(title) ?? [];
    const scripted = /^failed to run custom build command for `(.*)`/.exec(title)?.[1];

    if (warned !== undefined) return this.claim('warning', this.units.named(warned));
    if (failed !== undefined) {
      const unit = this.units.named(failed);
      const isExplained = unit.rerun !== undefined || this.unclaimed.error.length > 0;
      const extra = /test|bench|example/.test(part.replace(/"[^"]*"/, '')) ? ['--all-targets'] : [];
      unit.rerun = shellCommand('cargo', verb === 'compile' ? 'build' : 'doc', '-p', packageSpec(unit), ...extra);
      this.claim('error', unit);
      if (isExplained && !hasCause) return;
      problem.unit = unit;
    } else if (scripted !== undefined) {
      problem.unit = this.units.mentioned(scripted);
      if (problem.unit) problem.unit.rerun = shellCommand('cargo', 'build', '-p', packageSpec(problem.unit));
    } else if (!known && (severity === 'error' || problem.file !== undefined)) this.unclaimed[severity].push(problem);
    this.units.problems.push(problem);
  }

  private claim(severity: 'error' | 'warning', unit: Unit): void {
    for (const problem of this.unclaimed[severity].splice(0)) problem.unit = unit;
  }
}
