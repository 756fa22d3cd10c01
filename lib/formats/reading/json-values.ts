/** Reads JSON of any size by splitting it into values and giving each to `JSON.parse`. */
import { messageOf } from '@/lib/runtime/errors';
import { limitOf } from '@/lib/runtime/limits';
import { maxPieceLength, LimitError } from '../limit-error';
import { ParseError } from '../parse-error';
import { isNestedPast } from './json-nesting';

export interface JsonValue {
  value: unknown;
  /** The keys and indexes that lead to the value from the top of its document. */
  path: (string | number)[];
  line: number;
}

/** `[INFO] ...` and `{1/3}` are log output; a document opens with a key, a container, a string, or its own end. */
const DOCUMENT_START = /\{\s*["}]|\[\s*[[{"\]]/y;
const UNDECIDED_START = /[{[]\s*$/y;
const SCALAR_END = /[\s,\]}]/g;
/** Far longer than any JSON number or keyword. Carried text is read again with each piece. */
const MAX_CARRIED_CHARACTERS = 64 * 1024;

/**
 * Calls `visit` for each value `depth` containers down, and for scalars above that: at 0 whole documents, at 1 their
 * members. Documents may follow one another, and log lines between them are skipped.
 */
export async function readJsonValues(
  text: AsyncIterable<string>,
  depth: number,
  visit: (value: JsonValue) => void,
): Promise<void> {
  const splitter = new JsonSplitter(depth, visit);
  for await (const piece of text) splitter.write(piece);
  splitter.end();
}

/** The text from the first JSON document on, for detectors; empty where there is none. */
export function jsonHead(head: string): string {
  const start = head.search(/^[ \t]*(?:\{\s*["}]|\[\s*[[{"\]])/m);
  return start < 0 ? '' : head.slice(start).trimStart();
}

const LINE_FEED = 10;
const QUOTE = 34;
const BACKSLASH = 92;
const OPEN_SQUARE = 91;
const CLOSE_SQUARE = 93;
const OPEN_CURLY = 123;
const CLOSE_CURLY = 125;

interface OpenValue {
  pieces: string[];
  length: number;
  line: number;
  nesting: number;
  inString: boolean;
  escaped: boolean;
}

class JsonSplitter {
  private readonly maxLength = maxPieceLength();
  private readonly maxNesting = limitOf('nesting');
  /** The key or index within each open container; undefined in an object that awaits a key. */
  private readonly path: (string | number | undefined)[] = [];
  private readonly closers: string[] = [];
  private line = 1;
  private carried = '';
  private inChatter = false;
  /** True until a guess at a value's end is wrong. */
  private guesses = true;
  private missesInPiece = 0;
  /** The string or container being extracted, which may span many pieces. */
  private open: OpenValue | undefined;

  constructor(
    private readonly depth: number,
    private readonly visit: (value: JsonValue) => void,
  ) {}

  write(piece: string): void {
    const text = this.carried + piece;
    this.carried = '';
    this.missesInPiece = 0;
    for (let at = 0; at < text.length;) at = this.open ? this.continueValue(text, at) : this.step(text, at);
  }

  end(): void {
    if (this.open) throw ParseError.truncated(`inside the JSON value that starts on line ${this.open.line}`, this.line);
    if (this.closers.length > 0) throw ParseError.truncated(`before the closing "${this.closers[0]}"`, this.line);
    if (this.carried) throw ParseError.truncated('at the start of a JSON document', this.line);
  }

  private step(text: string, at: number): number {
    const character = text[at]!;
    if (character === '\n') {
      this.line++;
      this.inChatter = false;
    } else if (this.inChatter || character === ' ' || character === '\t' || character === '\r') {
      // Nothing to read here.
    } else if (this.closers.length === 0 && !matchesAt(DOCUMENT_START, text, at)) {
      if (matchesAt(UNDECIDED_START, text, at)) return this.carry(text, at);
      this.inChatter = true;
    } else if ((character === '{' || character === '[') && this.closers.length < this.depth) {
      if (this.closers.length >= this.maxNesting) throw new LimitError('nesting', this.line);
      this.closers.push(character === '{' ? '}' : ']');
      this.path.push(character === '{' ? undefined : 0);
    } else if (character === '{' || character === '[' || character === '"') {
      const end = this.guesses && character !== '"' ? this.guessValue(text, at) : undefined;
      if (end !== undefined) return end;
      this.open = { pieces: [], length: 0, line: this.line, nesting: 0, inString: false, escaped: false };
      return at;
    } else if (character === '}' || character === ']') {
      if (this.closers.pop() !== character)
        throw ParseError.malformed(`the JSON has a stray "${character}"`, this.line);
      this.path.pop();
    } else if (character === ',') {
      const position = this.path.pop();
      this.path.push(typeof position === 'number' ? position + 1 : undefined);
    } else if (character !== ':') {
      SCALAR_END.lastIndex = at;
      const end = SCALAR_END.exec(text)?.index;
      if (end === undefined) return this.carry(text, at);
      this.emit(text.slice(at, Math.max(end, at + 1)), this.line);
      return end;
    }
    return at + 1;
  }

  private carry(text: string, at: number): number {
    if (text.length - at > MAX_CARRIED_CHARACTERS) throw ParseError.malformed('the JSON is not valid here', this.line);
    this.carried = text.slice(at);
    return text.length;
  }

  /**
   * An indented container closes at the first line that starts with its own indentation and its closer, and one that
   * is a line of JSON Lines closes where the line does. Only the whole value can parse, so a wrong guess does no harm.
   */
  private guessValue(text: string, start: number): number | undefined {
    const isIndented = text[start + 1] === '\n';
    if (!isIndented && this.depth > 0) return undefined;
    const ending = isIndented ? closingLine(text, start) : '\n';
    const found = text.indexOf(ending, start);
    if (found < 0) {
      // Searching the rest of a piece once is cheap, but not for each of many values.
      this.guesses = ++this.missesInPiece < 2;
      return undefined;
    }
    const end = isIndented ? found + ending.length : found;
    const json = text.slice(start, end);
    // The guess may hold more than the value, so only the exact scan may reject it.
    const isWithinLimits = json.length <= this.maxLength && !isNestedPast(json, this.maxNesting - this.closers.length);
    const value = isWithinLimits ? parseIfValid(json) : undefined;
    if (value === undefined) {
      this.guesses = false;
      return undefined;
    }
    this.take(value, this.line);
    for (let at = json.indexOf('\n'); at >= 0; at = json.indexOf('\n', at + 1)) this.line++;
    return end;
  }

  /** The hot loop: state lives in locals, and is saved only where the piece runs out. */
  private continueValue(text: string, start: number): number {
    const open = this.open!;
    const maxNesting = this.maxNesting - this.closers.length;
    let { nesting, inString } = open;
    let at = open.escaped ? start + 1 : start;
    while (at < text.length) {
      const code = text.charCodeAt(at++);
      if (code === LINE_FEED) this.line++;
      if (code === QUOTE) inString = !inString;
      else if (inString) {
        if (code === BACKSLASH) at++;
        continue;
      } else if (code === OPEN_CURLY || code === OPEN_SQUARE) {
        if (++nesting > maxNesting) throw new LimitError('nesting', this.line);
      } else if (code === CLOSE_CURLY || code === CLOSE_SQUARE) nesting--;
      if (nesting === 0 && !inString) {
        this.open = undefined;
        this.hold(open, text.slice(start, at));
        this.emit(open.pieces.join(''), open.line);
        return at;
      }
    }
    this.hold(open, text.slice(start));
    Object.assign(open, { nesting, inString, escaped: at > text.length });
    return text.length;
  }

  private hold(open: OpenValue, piece: string): void {
    open.length += piece.length;
    if (open.length > this.maxLength) throw new LimitError('lineMb', open.line);
    open.pieces.push(piece);
  }

  private emit(json: string, line: number): void {
    this.take(parseJson(json, line), line);
  }

  private take(value: unknown, line: number): void {
    const last = this.path.length - 1;
    if (last < 0 || this.path[last] !== undefined)
      this.visit({ value, path: [...this.path] as JsonValue['path'], line });
    else if (typeof value === 'string') this.path[last] = value;
    else throw ParseError.malformed('the JSON has a value where a key should be', line);
  }
}

function closingLine(text: string, opener: number): string {
  const indentation = /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', opener) + 1, opener))![0];
  return `\n${indentation}${text[opener] === '{' ? '}' : ']'}`;
}

function matchesAt(pattern: RegExp, text: string, at: number): boolean {
  pattern.lastIndex = at;
  return pattern.test(text);
}

function parseIfValid(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

function parseJson(json: string, firstLine: number): unknown {
  try {
    return JSON.parse(json);
  } catch (error) {
    // V8's message may quote the input, which may hold a secret: keep only the position.
    const position = Number(/at position (\d+)/.exec(messageOf(error))?.[1] ?? 0);
    throw ParseError.malformed(
      'the JSON is not valid here',
      firstLine + json.slice(0, position).split('\n').length - 1,
    );
  }
}
