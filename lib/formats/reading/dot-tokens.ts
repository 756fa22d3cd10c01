import { maxPieceLength, LimitError } from '../limit-error';
import { ParseError } from '../parse-error';

export interface DotToken {
  /** `text` is a quoted or HTML string, which is never a keyword. */
  type: 'word' | 'text' | 'mark';
  value: string;
  line: number;
}

/**
 * Space and comments, or a word, or a mark. Strings are scanned manually: a regular expression overflows on long ones.
 */
const TOKEN = /(\s+|\/\/[^\n]*|^#[^\n]*)|(->|--|[{}[\]=;,:+])|(-?[\w.\u0080-\uffff]+)/my;

/** Splits DOT into tokens. Text must be written in whole lines, each but the first with its line feed before it. */
export class DotTokeniser {
  line = 1;
  private carried = '';
  /** How many `<` of a carried HTML string are open. */
  private htmlNesting = 0;
  /** The first character of `carried`. Indexing the string itself would copy all of it. */
  private opener = '';
  private readonly maxLength = maxPieceLength();

  constructor(private readonly emit: (token: DotToken) => void) {}

  /** True while a string or comment is open. */
  get isUnfinished(): boolean {
    return this.carried !== '';
  }

  write(piece: string, isDone: () => boolean): void {
    const text = this.carried + piece;
    if (this.carried && text.length > this.maxLength) throw new LimitError('lineMb', this.line);
    if (this.carried && !this.mayEndIn(piece)) {
      this.carried = text;
      return;
    }
    this.carried = '';
    for (let at = 0; at < text.length && !isDone();) {
      const end = this.read(text, at);
      if (end < 0) {
        this.carried = text.slice(at);
        this.opener = text.startsWith('/*', at) ? '/*' : text[at]!;
        this.htmlNesting = 0;
        if (this.opener === '<') this.mayEndIn(this.carried);
        return;
      }
      for (; at < end; at++) if (text.charCodeAt(at) === 10) this.line++;
    }
  }

  /** Looks only at the new line, so that a token of many lines is not read from its start for each of them. */
  private mayEndIn(piece: string): boolean {
    if (this.opener === '"') return endOfQuoted(piece, 0) >= 0;
    if (this.opener === '/*') return piece.includes('*/');
    if (this.opener !== '<') return true;
    for (const character of piece) {
      if (character === '<') this.htmlNesting++;
      else if (character === '>' && --this.htmlNesting === 0) return true;
    }
    return false;
  }

  /** Returns the end of the token at `at`, or -1 if it has not ended yet. */
  private read(text: string, at: number): number {
    const { line } = this;
    if (text[at] === '"' || text[at] === '<') {
      const end = text[at] === '"' ? endOfQuoted(text, at) : endOfHtml(text, at);
      if (end >= 0) this.emit({ type: 'text', value: unescape(text.slice(at + 1, end - 1)), line });
      return end;
    }
    if (text.startsWith('/*', at)) {
      const close = text.indexOf('*/', at + 2);
      return close < 0 ? -1 : close + 2;
    }
    TOKEN.lastIndex = at;
    const match = TOKEN.exec(text);
    if (!match && at === text.length - 1) return -1;
    if (!match) throw ParseError.malformed(`DOT does not allow "${text[at]}" here`, line);
    if (match[1] === undefined) this.emit({ type: match[2] ? 'mark' : 'word', value: match[0], line });
    return at + match[0].length;
  }
}

/** DOT itself knows only these two escapes. Others, such as `\n`, belong to whoever reads the label. */
function unescape(text: string): string {
  return text.includes('\\') ? text.replaceAll('\\"', '"').replaceAll('\\\n', '') : text;
}

function endOfQuoted(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at++) {
    if (text[at] === '"') return at + 1;
    if (text[at] === '\\') at++;
  }
  return -1;
}

function endOfHtml(text: string, start: number): number {
  for (let at = start, nesting = 0; at < text.length; at++) {
    if (text[at] === '<') nesting++;
    else if (text[at] === '>' && --nesting === 0) return at + 1;
  }
  return -1;
}
