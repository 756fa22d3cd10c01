/** A fast path for large XML of one kind: one tag on each line, with attributes in double quotes, and no text. */
import type { XmlElement } from './xml-element';

/** Anything deeper is left to the parser that knows the limit. */
export const PLAIN_DEPTH = 8;
const MAX_FORMS = 200;
const MAX_GUESSES = 3;
const NAME = String.raw`[a-z][\w-]{0,40}`;
/** Other values need the rules of a real parser. */
const VALUE = String.raw`[^"&<\t\r\n]*`;
const ANY_TAG = new RegExp(String.raw` *<(/?)(${NAME})((?: ${NAME}="${VALUE}"){0,16})(/?)>\n`, 'iy');
const NO_CHILDREN: XmlElement[] = [];

/** The shape shared by lines that differ only in indentation and values. */
interface Form {
  name: string;
  keys: string[];
  opens: boolean;
  closes: boolean;
  /** Captures the values. */
  pattern: RegExp;
  /** The forms that recently followed this one. */
  followers: Form[];
}

/**
 * Reads whole elements, and declines anything uncertain. Each line is first matched against the forms seen there
 * before.
 */
export class PlainXml {
  /** After a successful `read`: where its last line ends. */
  at = 0;
  /** After a successful `read`: how many lines it had. */
  lineCount = 0;
  private readonly forms = new Map<string, Form>();
  private followers: Form[] = [];
  private values: string[] = [];

  /** The element on the lines from `start`, of which the first is `line`. */
  read(text: string, start: number, line: number): XmlElement | undefined {
    const open: XmlElement[] = [];
    this.at = start;
    for (let count = 0; ; count++) {
      const form = this.readLine(text);
      if (!form) return undefined;
      const element = form.opens ? this.elementOf(form, line + count) : open.pop();
      if (element?.name !== form.name || open.length >= PLAIN_DEPTH) return undefined;
      if (form.opens && open.length > 0) open[open.length - 1]!.children.push(element);
      if (!form.closes) open.push(element);
      if (open.length > 0) continue;
      this.lineCount = count + 1;
      return element;
    }
  }

  private elementOf({ name, keys, closes }: Form, line: number): XmlElement {
    const { values } = this;
    // V8 builds an object faster from literal keys, and these keys are by far the most common.
    const attributes: XmlElement['attributes'] = { name: undefined, value: undefined };
    for (let at = 0; at < keys.length; at++) {
      const key = keys[at]!;
      if (key === 'name') attributes.name = values[at + 1];
      else if (key === 'value') attributes.value = values[at + 1];
      else attributes[key] = values[at + 1];
    }
    return { name, attributes, children: closes ? NO_CHILDREN : [], text: '', line };
  }

  private readLine(text: string): Form | undefined {
    const { followers } = this;
    for (const form of followers) if (this.take(form, text)) return form;
    const form = this.formOfLine(text);
    if (!form || !this.take(form, text)) return undefined;
    if (followers.push(form) > MAX_GUESSES) followers.shift();
    return form;
  }

  private take({ pattern, followers }: Form, text: string): boolean {
    pattern.lastIndex = this.at;
    const values = pattern.exec(text);
    if (!values) return false;
    this.at = pattern.lastIndex;
    this.values = values;
    this.followers = followers;
    return true;
  }

  private formOfLine(text: string): Form | undefined {
    ANY_TAG.lastIndex = this.at;
    const [, before, name, attributes = '', after] = ANY_TAG.exec(text) ?? [];
    if (name === undefined || (before && (attributes || after))) return undefined;
    const source = ` *<${before}${name}${attributes.replace(/"[^"]*"/g, `"(${VALUE})"`)}${after}>\n`;
    if (!this.forms.has(source) && this.forms.size < MAX_FORMS) {
      const keys = [...attributes.matchAll(/ ([\w-]+)="[^"]*"/g)].map(([, key]) => shared(key!));
      if (new Set(keys).size < keys.length) return undefined;
      const opens = !before;
      const closes = Boolean(before || after);
      this.forms.set(source, {
        name: shared(name),
        keys,
        opens,
        closes,
        pattern: new RegExp(source, 'y'),
        followers: [],
      });
    }
    return this.forms.get(source);
  }
}

/** Interns the string by using it as a key, so comparisons are by pointer. */
function shared(text: string): string {
  return Object.keys({ [text]: 0 })[0]!;
}
