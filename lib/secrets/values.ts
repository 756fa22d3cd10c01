/** Classifies a value by what it looks like. */

export const REDACTED = '[redacted]';

/** Longer values are judged by their start. */
export const JUDGED_LENGTH = 200;

const SETTING =
  /^(?:true|false|yes|no|on|off|none|null|nil|undefined|unset|empty|required|optional|missing|invalid|expired|read|write|inherit|str|string|bytes|\d{1,4})$/i;
/** Variables that were not expanded, and what another tool has masked. */
const PLACEHOLDER =
  /^(?:\$[({]|\$[A-Za-z_]+$|\$\d$|%\w+%$|%[sv]$|\{\{|\{\w*\}$|<[\w -]+>|%\(|[*x.•]+$|\[(?:redacted|masked)\]?)/i;
const VERSION = /^[~^=<>]*v?\d+(?:\.[\dx*]+){1,3}(?:[-+~][\w.+~-]*)?$/;
const LABEL = /^(?:@{0,2}[\w.~+-]*\/\/[\w./+-]*:[\w./+-]+|:[a-z][\w.-]*)$/;
const PATH = /^(?:\.{0,2}\/|~\/|[A-Z]:[\\/])[\w.@ \\/-]*$/;
/** `linux`, `RBRACE`, `x64`, `utf8`, `getUserName`, `HTTPError`, `2024`. */
const WORD =
  /^(?:[a-z]{1,20}|[A-Z]{1,20}|(?:[a-z]{2,15}|[A-Z]{2,5})?(?:[A-Z][a-z]{2,15}|Id|Of|To|In|Is|By|No|Py|Go){1,8}(?:[A-Z]{2,5})?)?\d{0,4}$/;
const SHORT_WORD_LENGTH = 4;
const MIN_RANDOM_LENGTH = 8;

/** Not a secret under any name: a switch, a placeholder, a version, a label or a path. */
export function isHarmless(value: string): boolean {
  const start = value.slice(0, JUDGED_LENGTH);
  if (start.trim() === '' || [SETTING, PLACEHOLDER, VERSION, LABEL].some((pattern) => pattern.test(start))) return true;
  // Base64 may start with a slash too.
  return PATH.test(start) && (isMadeOfWords(start) || /^\W*(?:[a-z_-]{3,30}|Users)\//.test(start));
}

/** Words and small numbers, with nothing between them but the marks of names, paths and code. */
export function isMadeOfWords(value: string): boolean {
  const pieces = value.slice(0, JUDGED_LENGTH).split(/[\s_./\\:,;()[\]<>{}'"`|-]+/);
  const odd = pieces.filter((piece) => !WORD.test(piece));
  // `k8s` or `i18n` among words.
  return odd.length === 0 || (odd.length === 1 && pieces.length > 1 && odd[0]!.length <= SHORT_WORD_LENGTH);
}

/** Whether it looks like a generated token or a good password. */
export function looksRandom(value: string): boolean {
  return value.length >= MIN_RANDOM_LENGTH && !isMadeOfWords(value) && !isHarmless(value);
}
