/** Gathers the errors and warnings of compilers and linkers from a log, each with the lines that belong to it. */
import type { ProblemRecord } from '@/lib/model/build-records';

export interface CompilerMessage {
  severity: ProblemRecord['severity'];
  lines: string[];
  logLine: number;
  file?: string;
  line?: number;
  /** The file being compiled, which is not `file` if the error is in a header. */
  unit?: string;
}

const FILE = String.raw`((?:[A-Za-z]:)?[^\s:][^:]*)`;
/** gcc and clang; MSVC; CMake. */
const POSITIONED = [
  new RegExp(String.raw`^${FILE}:(?<line>\d{1,9}):(?:\d+:)? (?:fatal )?(?<word>error|warning):`, 'i'),
  /^(\S[^(]*)\((?<line>\d{1,9})(?:,\d+)?\) ?: (?:fatal )?(?<word>error|warning)\b/,
  /^CMake (?:Error|(?<word>Warning))(?: \(dev\))? at (?<file>[^:]+):(?<line>\d{1,9})/,
];
/** Linkers, and compiler drivers, which name no line. */
const UNPOSITIONED =
  /: (?:undefined reference to|multiple definition of|cannot find -l)|^Undefined symbols for |^[\w/.+-]+ ?: (?:fatal )?error(?::| LNK)|^CMake Error:/;
const INCLUDED_FROM = new RegExp(String.raw`^(?:In file included| +) from ${FILE}:\d+`);
const LEAD_IN =
  /: (?:[Ii]n (?:\w+ ){0,3}(?:function|instantiation|constructor|destructor)\b|At (?:top level|global scope))/;
/** Quoted source and carets are indented by two or more; Automake indents its commands by one or two. */
const FOLLOW_UP = /^(?: {3}| +\d+ \||\d+ \||>>> |compilation terminated|collect2: |\S[^:]*:\d+:(?:\d+:)? note:)/;
/** A template error runs to thousands of lines, and the log has the rest. */
const MAX_MESSAGE_LINES = 30;

export class CompilerMessages {
  private leadIn: string[] = [];
  private unit: string | undefined;
  private open: CompilerMessage | undefined;

  /** Returns the message that this line starts. Later lines may still be added to it. */
  take(text: string, logLine: number): CompilerMessage | undefined {
    const includer = INCLUDED_FROM.exec(text)?.[1];
    if (includer !== undefined || LEAD_IN.test(text)) {
      this.unit = includer ?? this.unit;
      if (this.leadIn.length < MAX_MESSAGE_LINES) this.leadIn.push(text);
      return undefined;
    }
    const { leadIn, unit, open } = this;
    this.leadIn = [];
    this.unit = undefined;
    if (open && (FOLLOW_UP.test(text) || (open.lines[0]!.startsWith('CMake ') && text.startsWith('  ')))) {
      if (open.lines.length < MAX_MESSAGE_LINES) open.lines.push(...leadIn, text);
      return undefined;
    }
    const start = readStart(text);
    this.open = start && { ...start, lines: [...leadIn, text], logLine, unit: unit ?? start.file };
    return this.open;
  }
}

function readStart(text: string): Pick<CompilerMessage, 'severity' | 'file' | 'line'> | undefined {
  for (const pattern of POSITIONED) {
    const match = pattern.exec(text);
    if (!match) continue;
    const { word, line, file = match[1] } = match.groups!;
    return { severity: word?.toLowerCase() === 'warning' ? 'warning' : 'error', file, line: Number(line) };
  }
  return UNPOSITIONED.test(text) ? { severity: 'error' } : undefined;
}
