/** Every string passes through a `Redactor` before it is stored. docs/guide.md lists what it catches. */
import { stripEscapes } from '@/lib/text/ansi';
import { findAssignments, type Span } from './assignments';
import { KeyBlocks } from './key-blocks';
import { NAME_HINTS, secrecyOf } from './names';
import { findShapes, SHAPES } from './shapes';
import { isHarmless, looksRandom, REDACTED } from './values';

function hintFinder(words: string[]): (text: string) => boolean {
  const anyWord = new RegExp(words.map((word) => word.replace(/\W/g, '\\$&')).join('|'), 'i');
  return (text) => anyWord.test(text);
}

const SHAPE_HINTS = SHAPES.flatMap(({ hints }) => hints);
/** Most text has none of these, and skips the search. */
const mayHoldSecret = hintFinder([...NAME_HINTS, ...SHAPE_HINTS]);
const hasShapeHint = hintFinder(SHAPE_HINTS);

/** Shorter values, such as `true`, would blank out ordinary words. */
const MIN_KNOWN_LENGTH = 8;
/** A password such as `postgres` or `minioadmin` would also blank out ordinary words. */
const SHORT_WORD = /^(?:[A-Z]?[a-z]{1,10}|[A-Z]{1,10})$/;
const URL_PASSWORD = /^\w[\w+.-]*:\/\/[^\s/:]*:([^\s/]+)@/;
/** How much of a command that continues after a `\` is read again with its next line. */
const CARRIED_CHARACTERS = 300;
/** Indentation, also behind the prefix of `docker build`, of BitBake's task output, or of the shell. */
const LINE_START = /^(?:#\d+ [\d.]+ |[|>] )?\s*/;

export class Redactor {
  /** The longest first, since one may hold another. */
  private known: string[] = [];

  get knownSecrets(): readonly string[] {
    return this.known;
  }

  /** If the name says that the value is a secret, the value is redacted wherever it appears from now on. */
  learn(name: string, value: string): void {
    const secrecy = secrecyOf(name);
    const password = URL_PASSWORD.exec(value)?.[1];
    if (password) this.learn('password', password);
    if (!secrecy || isHarmless(value)) return;
    // A log is redacted a line at a time, and a header's value may show up without its scheme.
    const parts = value.replace(/^(?:Bearer|Basic) /i, '').split('\n');
    for (const part of parts.map((line) => line.trim())) {
      if (part.length < MIN_KNOWN_LENGTH || part.startsWith('-----') || this.known.includes(part)) continue;
      const isWord = SHORT_WORD.test(part) || name.toLowerCase().includes(part.toLowerCase());
      if (secrecy === 'sure' ? !isWord : looksRandom(part))
        this.known = [...this.known, part].sort((a, b) => b.length - a.length);
    }
  }

  /** Redacts only the secrets that were learned. */
  knownText(text: string): string {
    let result = text;
    for (const secret of this.known) if (result.includes(secret)) result = result.replaceAll(secret, REDACTED);
    return result;
  }

  /** Free text, of any number of lines. */
  text(text: string): string {
    if (!text.includes('\n')) return this.line(text);
    return mayHoldSecret(text) ? text.split('\n').map(this.lines()).join('\n') : this.knownText(text);
  }

  /** A label, a path, a branch or a test's name, in which `password=short` is a part of the name. */
  name(name: string): string {
    return this.line(name, { isName: true });
  }

  /**
   * Returns a function for the lines of one log, in order. A line that has a secret loses its colours, which may sit
   * inside it.
   */
  lines(): (styled: string) => string {
    const keys = new KeyBlocks();
    let carried = '';
    return (styled) => {
      const plain = stripEscapes(styled);
      const isPlain = !keys.isOpen && carried === '' && !mayHoldSecret(plain);
      const redacted = isPlain ? this.knownText(plain) : this.line(keys.redact(plain), { carried });
      const goesOn = !isPlain && plain.endsWith('\\');
      carried = goesOn ? (carried + plain.slice(0, -1).replace(LINE_START, '')).slice(-CARRIED_CHARACTERS) : '';
      return redacted === plain ? styled : redacted;
    };
  }

  /** As JSON. A value is judged by its field's name, and an item of a list also by the flag before it. */
  json(value: unknown): string {
    const json = JSON.stringify(value);
    if (!mayHoldSecret(json) && this.known.length === 0) return json;
    return JSON.stringify(value, (key, member: unknown) => {
      if (typeof member === 'string') return this.field(key, member);
      if (Array.isArray(member)) return this.list(key, member);
      if (typeof member !== 'object' || member === null) return member;
      return Object.fromEntries(Object.entries(member).map(([name, inner]) => [this.name(name), inner]));
    });
  }

  /** A copy of plain data in which each string has passed `name`. */
  names<Data>(data: Data): Data {
    if (typeof data === 'string') return this.name(data) as Data;
    if (Array.isArray(data)) return data.map((item: unknown) => this.names(item)) as Data;
    if (typeof data !== 'object' || data === null || data instanceof Date) return data;
    return Object.fromEntries(Object.entries(data).map(([key, value]) => [key, this.names<unknown>(value)])) as Data;
  }

  private field(key: string, value: string): string {
    // The key of a map may be a path or a label, which may end in any word.
    const secrecy = /[/:@]/.test(key) ? undefined : secrecyOf(key);
    const isSecret = secrecy === 'sure' ? !isHarmless(value) : secrecy === 'maybe' && looksRandom(value);
    return isSecret ? REDACTED : this.text(value);
  }

  private list(key: string, items: unknown[]): unknown[] {
    let carried = '';
    return items.map((item) => {
      if (typeof item !== 'string') return item;
      const redacted = this.field(key, item.startsWith('-') || carried !== '' ? this.line(item, { carried }) : item);
      carried = `${carried}${item} `.slice(-CARRIED_CHARACTERS);
      return redacted;
    });
  }

  /** `carried` is the text before the line in the same command. */
  private line(given: string, { isName = false, carried = '' } = {}): string {
    const line = this.knownText(given);
    const indentation = carried === '' ? '' : LINE_START.exec(line)![0];
    const text = carried + line.slice(indentation.length);
    if (!mayHoldSecret(text)) return line;
    const spans: Span[] = [];
    if (hasShapeHint(text)) findShapes(text, spans);
    findAssignments(text, isName, spans);
    if (spans.length === 0) return line;

    let result = indentation;
    let done = carried.length;
    for (const [start, end] of spans.sort((a, b) => a[0] - b[0])) {
      if (end <= done) continue;
      if (start >= done || result === indentation) result += text.slice(done, Math.max(start, done)) + REDACTED;
      done = end;
    }
    return result + text.slice(done);
  }
}
