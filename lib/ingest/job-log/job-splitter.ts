/**
 * Assigns the lines of a job's log to the tools that printed them. A tool owns all lines from its first marker to its
 * closing line or the end of the step, so that output of its compilers and tests is never mistaken for another build.
 */
import type { Format, Input, Line } from '@/lib/formats/format';
import { anyOf, CONSOLE_FORMATS, isSameTool } from './console-formats';
import { Prefix, Prefixes, type BareLine } from './prefixes';
import { REPEAT_END, REPEAT_START, startsStep, STEP_START, VERDICT, verdictOf, type Verdict } from './runner-lines';
import { ToolRun, type JobOutput } from './tool-run';

export interface Ending extends Verdict {
  /** The tools that ran in the step that it ends. */
  tools: ToolRun[];
  /** The tool whose log has the line. */
  after: ToolRun | undefined;
  line: Line;
  /** The step's last lines, with that line. */
  context: string[];
}

/** A fast filter: nearly every line fails this test, and needs no other. */
const NOTABLE = anyOf([
  ...CONSOLE_FORMATS.flatMap(({ console }) => [console.starts, console.ends, console.resumes ?? []].flat()),
  STEP_START,
  VERDICT,
  REPEAT_START,
]);
/** As much as a detector sees of a file. */
const WINDOW_CHARACTERS = 64 * 1024;
/** The limit for text before the first build. */
const MAX_PREAMBLE_CHARACTERS = 64 * 2 ** 20;
/** The memory that holding a line takes beside its text. */
const LINE_OVERHEAD = 64;
const CONTEXT_LINES = 20;
/** A tool's marker is at the start of its line. */
const SIGN_CHARACTERS = 2000;

export class JobSplitter {
  readonly tools: ToolRun[] = [];
  readonly endings: Ending[] = [];
  /** Lines before the first build that were dropped for lack of room. */
  droppedCount = 0;
  /** A CI system has started a step. */
  hasSteps = false;
  private readonly prefixes = new Prefixes();
  private owner: ToolRun | undefined;
  private latest: ToolRun | undefined;
  private stepTools = new Set<ToolRun>();
  private stepEndings = 0;
  private container: string | undefined;
  private readonly ownersOfContainers = new Map<string | undefined, ToolRun | undefined>();
  private repeat: 'none' | 'again' | 'only' = 'none';
  /**
   * Lines that have no owner yet. Lines from `stepStart` belong to this step. Lines from `windowStart` have not been
   * tried.
   */
  private held: BareLine[] = [];
  private stepStart = 0;
  private windowStart = 0;
  private heldCharacters = 0;
  private windowCharacters = 0;
  private readonly declined = new Set<Format>();
  private recent: string[] = [];

  constructor(
    private readonly input: Input,
    private readonly output: JobOutput,
    /** The format detected from the start of the file. */
    private readonly expected: Format | undefined,
    private readonly isForced: boolean,
  ) {
    if (expected && isForced && !expected.console) this.begin(expected, undefined);
  }

  take(given: Line): void {
    if (this.repeat === 'again' && this.skipRepeated(given)) return;
    const line = this.strip(given);
    const start = line.text.length > SIGN_CHARACTERS ? line.text.slice(0, SIGN_CHARACTERS) : line.text;
    const isNotable = NOTABLE.test(start);
    if (isNotable && startsStep(line)) {
      this.hasSteps = true;
      this.endStep();
    }
    if (line.container !== this.container) this.changeContainer(line.container);
    if (isNotable && !(this.owner?.owns(start) ?? false)) return this.takeNotable(line, start);
    this.deliver(line);
    if (isNotable) this.followOwner(line, start);
  }

  /** `fallback` reads the log if no tool was found in it. */
  end(fallback: Format | undefined): void {
    this.detect();
    if (this.tools.length === 0 && fallback) {
      this.stepStart = 0;
      this.begin(fallback, undefined);
    }
    this.endStep();
  }

  private get isOpen(): boolean {
    return this.owner !== undefined && !this.owner.isClosed;
  }

  /** While a tool runs, a prefix that its own lines lack is a part of what it printed. */
  private strip(line: Line): BareLine {
    const summary = this.repeat === 'only' ? Prefix.dockerSummary : 0;
    if (summary && REPEAT_END.test(line.text)) this.repeat = 'none';
    const isFixed = this.isOpen && this.owner!.signs;
    return this.prefixes.strip(line, isFixed ? this.owner!.prefixes : (Prefix.all & ~Prefix.dockerSummary) | summary);
  }

  private skipRepeated(given: Line): boolean {
    const line = this.prefixes.strip(given, Prefix.stamp | Prefix.clock);
    if (REPEAT_END.test(line.text) || startsStep(line)) this.repeat = 'none';
    else this.latest!.addForeign(line);
    return this.repeat === 'again';
  }

  private takeNotable(line: BareLine, text: string): void {
    const resumed = this.owner?.isClosed && [...this.stepTools].find((tool) => tool.signs?.resumes?.test(text));
    if (resumed) this.begin(resumed.format, line);
    const verdict = verdictOf(text);
    if (verdict ?? REPEAT_START.test(text)) this.detect();
    if (verdict && this.takeVerdict(verdict, line)) return;
    // On a terminal, BuildKit leaves nothing of a step's output but what it repeats.
    if (REPEAT_START.test(text) && (!this.isOpen || this.owner!.prefixes !== 0))
      this.repeat = this.latest && this.latest.prefixes & (Prefix.container | Prefix.kas) ? 'again' : 'only';

    const speaker = CONSOLE_FORMATS.find(({ console }) => console.starts.test(text));
    if (speaker && !this.isForced && this.owner?.givesWayTo(speaker)) this.begin(speaker, line);
    this.deliver(line);
    if (!this.owner) {
      const signer = speaker ?? CONSOLE_FORMATS.find(({ console }) => console.ends.test(text));
      if (signer && !this.declined.has(signer) && !this.detect(line)) this.declined.add(signer);
    }
    if (this.owner?.owns(text)) this.followOwner(line, text);
  }

  /** For a line that matches one of the owner's markers. */
  private followOwner(line: BareLine, text: string): void {
    const owner = this.owner!;
    if (owner.isClosed) owner.prefixes = line.prefixes ?? 0;
    owner.isClosed = owner.signs!.ends.test(text);
    // The runner prints its result only after the tool ends, so this similar line came from a test.
    if (this.endings.length > this.stepEndings) this.endings.length = this.stepEndings;
  }

  /** Returns whether the runner printed the line. */
  private takeVerdict(verdict: Verdict, line: BareLine): boolean {
    const { owner } = this;
    const isPrinted = verdict.wraps !== undefined && this.isOpen && (owner!.prefixes & verdict.wraps) === 0;
    if (isPrinted || (verdict.wraps === 0 && !owner)) return false;
    const context = [...this.recent.slice(-CONTEXT_LINES), line.text];
    this.endings.push({ ...verdict, tools: [...this.stepTools], after: this.latest, line, context });
    const marked = { ...line, text: '', isVerdict: true };
    if (owner) owner.add(marked);
    else this.hold(marked);
    return true;
  }

  private deliver(line: BareLine): void {
    if (this.recent.push(line.text) > 100 * CONTEXT_LINES) this.recent = this.recent.slice(-CONTEXT_LINES);
    if (this.owner) this.owner.add(line);
    else this.hold(line);
  }

  private hold(line: BareLine): void {
    this.held.push(line);
    this.heldCharacters += line.styled.length + LINE_OVERHEAD;
    this.windowCharacters += line.text.length + 1;
    if (this.windowCharacters < WINDOW_CHARACTERS || this.detect()) return;
    this.startWindow();
    if (this.heldCharacters > MAX_PREAMBLE_CHARACTERS) this.makeRoom();
  }

  private makeRoom(): void {
    if (this.latest) return this.release();
    if (this.expected) return this.begin(this.expected, undefined);
    const count = Math.ceil(this.held.length / 2);
    for (const { styled } of this.held.splice(0, count)) this.heldCharacters -= styled.length + LINE_OVERHEAD;
    this.droppedCount += count;
    this.stepStart = Math.max(this.stepStart - count, 0);
    this.startWindow();
  }

  /** Runs the detectors on the lines that they have not seen. `sign` is the line that triggered this. */
  private detect(sign?: BareLine): boolean {
    if (this.owner || this.windowStart === this.held.length) return false;
    const window = this.held.slice(this.windowStart);
    const head = `${window.map(({ text }) => text.slice(0, WINDOW_CHARACTERS)).join('\n')}\n`;
    const probe = { name: this.input.name, head, headBytes: this.input.headBytes };
    const format = (this.isForced ? [this.expected!] : CONSOLE_FORMATS).find((one) => one.detect(probe));
    if (format) this.begin(format, sign ?? window.findLast(({ prefixes }) => prefixes) ?? window[0]);
    return format !== undefined;
  }

  private begin(found: Format, sign: BareLine | undefined): void {
    // Cargo's messages in JSON follow its first lines of text.
    const format = this.expected && isSameTool(this.expected, found) ? this.expected : found;
    let tool = this.tools.find((other) => isSameTool(format, other.format));
    if (!tool) this.tools.push((tool = new ToolRun(format, sign?.stamp, this.input, this.output)));
    const { held, stepStart } = this;
    held.forEach((line, at) => (at < stepStart ? (this.latest ?? tool).addForeign(line) : tool.add(line)));
    this.clearHeld();
    tool.isClosed = false;
    tool.prefixes = sign?.prefixes ?? 0;
    this.own(tool);
  }

  private own(tool: ToolRun): void {
    this.stepTools.add((this.owner = this.latest = tool));
  }

  private changeContainer(container: string | undefined): void {
    // A wrapper's own lines have no prefix, and belong with the container's lines before them.
    if (container === undefined) return;
    this.detect();
    this.ownersOfContainers.set(this.container, this.owner);
    const resumed = this.ownersOfContainers.get(container);
    this.container = container;
    this.endStep();
    if (resumed) this.own(resumed);
  }

  private endStep(): void {
    this.detect();
    this.stepEndings = this.endings.length;
    this.recent = [];
    if (this.isForced && !this.expected!.console) return;
    this.owner = undefined;
    this.stepTools = new Set();
    this.stepStart = this.held.length;
    this.startWindow();
    if (this.latest) this.release();
  }

  /** Lines in which no tool was found are stored with the build before them. */
  private release(): void {
    for (const line of this.held) this.latest!.addForeign(line);
    this.clearHeld();
  }

  private clearHeld(): void {
    this.held = [];
    this.stepStart = this.heldCharacters = 0;
    this.startWindow();
  }

  private startWindow(): void {
    this.windowStart = this.held.length;
    this.windowCharacters = 0;
    this.declined.clear();
  }
}
