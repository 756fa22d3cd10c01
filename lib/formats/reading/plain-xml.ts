/** A short cut for large XML of one kind: one tag on each line, with attributes in double quotes, and no text. */
import type { XmlElement } from './xml-elements';

const [LINE_FEED, SPACE, QUOTE, SLASH, OPEN, EQUALS, CLOSE] = [10, 32, 34, 47, 60, 61, 62];
/** In a value, these need the rules of a real parser. */
const SPECIAL = /[&\t\r]/g;
const NAME = /[a-z][\w-]{0,40}/iy;
const MAX_KNOWN_NAMES = 32;
/** Anything deeper is left to the parser that knows the limit. */
export const PLAIN_DEPTH = 8;

/** Reads whole elements from one piece of text, and declines anything that it is not sure of. */
export class PlainXml {
  /** After a successful `read`: where its element ends. */
  at = 0;
  line = 0;
  private lineEnd = -1;
  private nextSpecial = -1;
  private specialSoughtFrom = 0;
  /** The few names that recur, so that none is cut out and hashed again. */
  private readonly names: string[] = [];

  constructor(private readonly text: string) {}

  /** The element after `start`, which is on `line`. */
  read(start: number, line: number): XmlElement | undefined {
    const { text } = this;
    const open: XmlElement[] = [];
    this.at = start;
    this.line = line;
    if (start < this.specialSoughtFrom) this.nextSpecial = -1;
    for (;;) {
      for (let code = text.charCodeAt(this.at); code === SPACE || code === LINE_FEED; code = text.charCodeAt(++this.at))
        if (code === LINE_FEED) this.line++;
      if (text.charCodeAt(this.at++) !== OPEN) return undefined;
      // Each tag has a line of its own, so finding its end costs no more than the tag.
      this.lineEnd = text.indexOf('\n', this.at);
      let element: XmlElement | undefined;
      let isWhole = this.skip(SLASH);
      if (isWhole) {
        element = open.pop();
        if (!element || this.name() !== element.name) return undefined;
      } else {
        element = this.startTag();
        if (!element || open.length >= PLAIN_DEPTH) return undefined;
        open[open.length - 1]?.children.push(element);
        isWhole = this.skip(SLASH);
      }
      if (!this.skip(CLOSE) || this.at !== this.lineEnd) return undefined;
      if (!isWhole) open.push(element);
      else if (open.length === 0) return element;
    }
  }

  private startTag(): XmlElement | undefined {
    const { text } = this;
    const name = this.name();
    if (name === undefined) return undefined;
    const attributes: XmlElement['attributes'] = {};
    while (this.skip(SPACE)) {
      const key = this.name();
      if (key === undefined || attributes[key] !== undefined || !this.skip(EQUALS) || !this.skip(QUOTE))
        return undefined;
      const end = text.indexOf('"', this.at);
      if (this.nextSpecial < this.at) {
        SPECIAL.lastIndex = this.specialSoughtFrom = this.at;
        this.nextSpecial = SPECIAL.exec(text)?.index ?? Infinity;
      }
      if (end < 0 || end > this.lineEnd || end > this.nextSpecial) return undefined;
      attributes[key] = text.slice(this.at, end);
      this.at = end + 1;
    }
    return { name, attributes, children: [], text: '', line: this.line };
  }

  private name(): string | undefined {
    const { text, at } = this;
    const first = text.charCodeAt(at);
    for (const name of this.names) {
      if (name.charCodeAt(0) !== first || !endsName(text.charCodeAt(at + name.length)) || !text.startsWith(name, at))
        continue;
      this.at += name.length;
      return name;
    }
    NAME.lastIndex = at;
    const name = NAME.exec(text)?.[0];
    if (name === undefined) return undefined;
    // As a key it becomes the engine's one copy of that text.
    if (this.names.length < MAX_KNOWN_NAMES) this.names.push(Object.keys({ [name]: 0 })[0]!);
    this.at += name.length;
    return name;
  }

  private skip(code: number): boolean {
    if (this.text.charCodeAt(this.at) !== code) return false;
    this.at++;
    return true;
  }
}

function endsName(code: number): boolean {
  return code === SPACE || code === EQUALS || code === SLASH || code === CLOSE;
}
