/** Finds values that follow a secret's name: `NAME=X`, `name: X`, `"name": "X"`, `--name X`, `<name>X</name>`. */
import { NAME_HINTS, secrecyOf } from './names';
import { isHarmless, isMadeOfWords, JUDGED_LENGTH, looksRandom } from './values';

/** The start and the end of a secret in a text. */
export type Span = [start: number, end: number];

/** A quote, also in JSON within JSON, and in XML. */
const QUOTE = String.raw`(?:\\{0,3}["']|&quot;)`;
const SEPARATORS = [
  String.raw`(?<attribute>${QUOTE},? {1,3}${QUOTE}?value${QUOTE}?[=:] ?)`,
  String.raw`(?<equals>${QUOTE}?\]?(?:=(?![=>])| {1,40}[:?]{0,2}=>? {1,40}|:=|=>))`,
  String.raw`(?<colon>${QUOTE}? ?:(?!:)[ \t]{0,40})`,
  String.raw`(?<tag>>)`,
  String.raw`(?<space>${QUOTE}, ?|${QUOTE}?[ \t]{1,40})`,
];
const NAME_END = new RegExp(`(?:${NAME_HINTS.join('|')})[\\w.-]{0,40}?(?<separator>${SEPARATORS.join('|')})`, 'gi');
const OPENING_QUOTE = new RegExp(`(?:\\[ ?)?b?(${QUOTE})`, 'y');
const SCHEME = /(?:bearer|basic|token|digest|negotiate|apikey) +/iy;
const BARE_END = /[\s"'`]|\\["'n]|&(?=[\w.-]{1,40}=|quot;|amp;)|[;,](?=[\w .-]{1,40}=|\s|$)|<\//g;
const NAME_CHARACTER = /[\w.-]/;
const MAX_NAME_LENGTH = 80;
const MIN_TOKEN_LENGTH = 10;
/** Between two words of a sentence, a shorter value would too often be an id. */
const MIN_LENGTH_AFTER_A_WORD = 16;

/** In a label or a test's name, a value counts only if it looks random. */
export function findAssignments(text: string, isName: boolean, spans: Span[]): void {
  NAME_END.lastIndex = 0;
  for (let match = NAME_END.exec(text); match; match = NAME_END.exec(text)) {
    const span = secretAfter(text, match, isName);
    if (!span) continue;
    spans.push(span);
    NAME_END.lastIndex = span[1];
  }
}

function secretAfter(text: string, match: RegExpExecArray, isName: boolean): Span | undefined {
  const { separator = '', colon, tag, space } = match.groups!;
  const afterSeparator = match.index + match[0].length;
  let nameStart = match.index;
  while (match.index - nameStart < MAX_NAME_LENGTH && NAME_CHARACTER.test(text[nameStart - 1] ?? '')) nameStart--;
  const name = text.slice(nameStart, afterSeparator - separator.length);
  const before = text[nameStart - 1] ?? '';
  const isFlag = name.startsWith('-');
  // A path or a label may end in any word.
  if ((colon ?? space) && /[/:@]/.test(before)) return undefined;
  if (tag && before !== '<') return undefined;
  const secrecy = secrecyOf(name);
  if (!secrecy) return undefined;

  const { start, quote } = openValue(text, afterSeparator);
  const closer = tag ? '<' : quote;
  const judged = text.slice(start, start + JUDGED_LENGTH);
  const value = judged.slice(0, endOfValue(judged, 0, closer));
  if (isHarmless(value) || (space && value.startsWith('-')) || value === '\\') return undefined;

  // The parameters of a test: `test_login[password=short]`.
  const needsLooks = secrecy === 'maybe' || isName || before === '[';
  let isSecret: boolean;
  if (space && !isFlag)
    isSecret = (secrecy === 'sure' || /^token$/i.test(name)) && isOneLongToken(value) && looksRandom(value);
  else if (needsLooks) isSecret = looksRandom(value) && (secrecy === 'sure' || mayBeToken(name, before, value));
  else if (quote || tag) isSecret = true;
  // A traceback quotes code, such as `connect(password=db_password)`.
  else if (separator === '=') isSecret = !/^[a-z_.]+$/.test(value) || !/^[,)]/.test(judged.slice(value.length));
  else if (space) isSecret = !isMadeOfWords(value) || !/^ [a-z]+ [a-z]+\b/.test(judged.slice(value.length));
  // Prose and source code have a colon or a spaced `=` after any word. A setting is alone on its line.
  else isSecret = looksRandom(value) ? !isCode(value) : isSetting(text, nameStart, name, start + value.length, colon);
  return isSecret ? [start, endOfValue(text, start, closer)] : undefined;
}

function openValue(text: string, from: number): { start: number; quote: string | undefined } {
  OPENING_QUOTE.lastIndex = from;
  const [opening = '', quote] = OPENING_QUOTE.exec(text) ?? [];
  SCHEME.lastIndex = from + opening.length;
  return { start: SCHEME.test(text) ? SCHEME.lastIndex : from + opening.length, quote };
}

function endOfValue(text: string, start: number, closer: string | undefined): number {
  if (closer) {
    let end = text.indexOf(closer, start);
    while (end > 0 && closer.length === 1 && text[end - 1] === '\\') end = text.indexOf(closer, end + 1);
    return end < 0 ? text.length : end;
  }
  BARE_END.lastIndex = start;
  let end = BARE_END.exec(text)?.index ?? text.length;
  // A bracket that closes the surrounding text is not part of the value.
  const isOpened = /[[({]/.test(text.slice(start, Math.min(end, start + JUDGED_LENGTH)));
  while (!isOpened && end > start && ')]}'.includes(text[end - 1]!)) end--;
  return end;
}

function isOneLongToken(value: string): boolean {
  return value.length >= MIN_LENGTH_AFTER_A_WORD && /^[\w+/=.~-]+$/.test(value) && !/\.\w{1,5}$/.test(value);
}

/** A bare `key` is most often that of a cache or a map, except in an address. */
function mayBeToken(name: string, before: string, value: string): boolean {
  if (/^keys?$/i.test(name) && name !== 'KEY') return before === '?' || before === '&';
  if (/webhook|dsn/i.test(name)) return true;
  // `PASS: name` is how many test runners report a pass.
  return name !== 'PASS' && value.length >= MIN_TOKEN_LENGTH && !isCode(value) && !/\s|:\/\//.test(value);
}

function isCode(value: string): boolean {
  return /^[&*]?[A-Za-z_][\w.]*(?:[([<]|::|->)/.test(value);
}

function isSetting(text: string, nameStart: number, name: string, end: number, colon: string | undefined): boolean {
  const value = text.slice(nameStart + name.length, end);
  if (end !== text.length || (colon && !/[ \t]$/.test(colon)) || /[([<.]/.test(value)) return false;
  if (/^[A-Z\d_]+$/.test(name)) return true;
  const isAlone = nameStart < MAX_NAME_LENGTH && /^[\s|>-]*$/.test(text.slice(0, nameStart));
  // `password = password` is code, and `base-passwd: installed` is about a package.
  return isAlone && (/\d$/.test(value) || (colon !== undefined && /password$|secret$/i.test(name)));
}
