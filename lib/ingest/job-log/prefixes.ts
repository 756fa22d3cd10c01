/** What CI systems and wrappers put before a tool's lines, in all of a log or in a part of it. */
import type { Line } from '@/lib/formats/format';
import { ANY_STAMP } from '../decode/ci-stamps';

/** Bit flags, so that a set of prefixes is one number. */
export const Prefix = { stamp: 1, clock: 2, container: 4, kas: 8, dockerSummary: 16, all: 31 } as const;

const DATE = String.raw`\d{4}[-/]\d\d[-/]\d\d[ T]`;
const TIME = String.raw`\d\d:\d\d:\d\d(?:[.,]\d{3,9})?`;
const KAS = String.raw`${DATE}${TIME} - [A-Z]+ +-(?: |$)`;
/** Outermost first. A group names the container or the stage, whose lines may alternate with another's. */
const PATTERNS: [kind: number, source: string][] = [
  [Prefix.stamp, ANY_STAMP],
  // Jenkins' Timestamper, TeamCity and `ts`. Pants 1 follows its own clock with the time since its start.
  [
    Prefix.clock,
    String.raw`(?!${KAS})(?:\[(?:${DATE})?${TIME}\](?:[ a-zA-Z]:\t*(?: ?\[Step \d+/\d+\])?)?|(?:${DATE}|[A-Z][a-z]{2} \d\d )?${TIME})(?! \d\d+:\d\d )(?= |$)`,
  ],
  // BuildKit, Compose and Cloud Build.
  [
    Prefix.container,
    String.raw`(#\d+) (?:\d+\.\d+(?: |$))?|([a-z][\w.-]*[-_]\d+) +\|(?: |$)|(Step #\d+)(?: - "[^"]*")?:(?: |$)`,
  ],
  [Prefix.dockerSummary, String.raw`(?:#\d+ )?\d+\.\d+(?: |$)`],
  [Prefix.kas, KAS],
];
const PREFIXES = PATTERNS.map(([kind, source]) => ({ kind, pattern: new RegExp(`^(?:${source})`) }));
/** A fast check that matches every line that one of the patterns matches. */
const MAY_HAVE_PREFIX = /^(?:[\d#]|\[[\db]|Step #|[A-Z][a-z]{2} \d|[a-z][\w.-]*\d +\||[^\t]{1,200}\t[^\t]{1,200}\t\d)/;

export interface BareLine extends Line {
  /** The prefixes that were taken off `text`. */
  prefixes?: number;
  container?: string | undefined;
  isVerdict?: boolean;
}

export class Prefixes {
  /** Jenkins puts one space after its clock, or two, and the rest is the tool's own indentation. */
  private clockGap = 2;

  /** A timestamp is also removed from the stored line. Other prefixes stay, since they show where the line is from. */
  strip(line: Line, kinds: number): BareLine {
    if (kinds === 0 || !MAY_HAVE_PREFIX.test(line.text)) return line;
    let { text, styled, stamp } = line;
    let prefixes = 0;
    let container: string | undefined;
    for (const { kind, pattern } of PREFIXES) {
      const match = kinds & kind ? pattern.exec(text) : null;
      if (!match) continue;
      prefixes |= kind;
      text = text.slice(match[0].length);
      if (kind === Prefix.clock) text = this.withoutGap(text);
      if (kind === Prefix.container) container = match[1] ?? match[2] ?? match[3];
      if (kind !== Prefix.stamp) continue;
      stamp = match[0];
      if (styled.startsWith(stamp)) styled = styled.slice(stamp.length);
    }
    return prefixes === 0 ? line : { number: line.number, text, styled, stamp, prefixes, container };
  }

  private withoutGap(text: string): string {
    if (/^ \S/.test(text)) this.clockGap = 1;
    return text.slice(text.startsWith('  ') ? this.clockGap : 1);
  }
}
