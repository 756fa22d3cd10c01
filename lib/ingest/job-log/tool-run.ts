import type { ConsoleSigns, Format, Input, Line, Output } from '@/lib/formats/format';
import type { BuildDraft } from '../assemble/build-draft';
import { signsOf, systemOf } from './console-formats';
import type { BareLine } from './prefixes';

export interface JobOutput {
  output: Output;
  /** The builds that have been begun while this log was read. */
  drafts(): BuildDraft[];
}

/** One tool's parser, fed with that tool's lines of a job. It runs from the first of them to the job's end. */
export class ToolRun {
  /** The prefixes that its lines have at present. */
  prefixes = 0;
  /** The tool has printed a closing line, so another tool may follow. */
  isClosed = false;
  /** Undefined for a log of any tool. */
  readonly signs: ConsoleSigns | undefined;
  private readonly verdictLines = new Map<number, number | undefined>();
  private queued: BareLine[] = [];
  private hasEnded = false;
  private wake: (() => void) | undefined;
  private onRead: (() => void) | undefined;
  private parsing: Promise<void> | undefined;

  constructor(
    readonly format: Format,
    /** The CI system's stamp on its first line. */
    readonly stamp: string | undefined,
    private readonly input: Input,
    private readonly job: JobOutput,
  ) {
    this.signs = signsOf(format);
  }

  /** Undefined until the parser has begun a build. */
  get draft(): BuildDraft | undefined {
    return this.job.drafts().find(({ system }) => system === systemOf(this.format));
  }

  /** Whether the line matches one of this tool's markers. */
  owns(text: string): boolean {
    return this.signs !== undefined && (this.signs.starts.test(text) || this.signs.ends.test(text));
  }

  givesWayTo({ id }: Format): boolean {
    const { signs } = this;
    return !signs || ((this.isClosed || signs.resumes !== undefined) && !signs.alsoReads?.includes(id));
  }

  /** The position of the runner's result in the stored log, from which a parser may omit lines. */
  logLineOf({ number }: Line): number | undefined {
    return this.verdictLines.get(number);
  }

  add(line: BareLine): void {
    this.queued.push(line);
  }

  /** The line is stored with the log, but its text is not the tool's. */
  addForeign({ number, styled, isVerdict }: BareLine): void {
    this.queued.push({ number, text: '', styled, isVerdict });
  }

  /** Waits until the parser has read what was added, so that a long log is never held whole. */
  async flush(): Promise<void> {
    if (this.queued.length === 0) return;
    const read = new Promise<void>((resolve) => (this.onRead = resolve));
    this.parsing ??= this.format.parse({ ...this.input, lines: () => this.lines() }, this.job.output);
    this.wake?.();
    await Promise.race([read, this.parsing]);
    // A parser may have returned early.
    this.queued = [];
  }

  async end(): Promise<void> {
    await this.flush();
    this.hasEnded = true;
    this.wake?.();
    await this.parsing;
  }

  private async *lines(): AsyncGenerator<Line[]> {
    while (!this.hasEnded) {
      let from = 0;
      for (let at = 0; at < this.queued.length; at++) {
        if (!this.queued[at]!.isVerdict) continue;
        yield this.queued.slice(from, (from = at + 1));
        this.verdictLines.set(this.queued[at]!.number, this.draft?.lineCount);
      }
      yield from === 0 ? this.queued : this.queued.slice(from);
      const woken = new Promise<void>((resolve) => (this.wake = resolve));
      this.onRead?.();
      await woken;
    }
  }
}
