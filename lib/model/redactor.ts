import { stripEscapes } from './ansi';
import { hintFinder } from './hint-finder';

export const REDACTED = '[redacted]';

const SECRET_WORDS = [
  ...['token', 'secret', 'password', 'passwd', 'passphrase', 'credentials', 'credential', 'authorization', 'auth'],
  ...['cookie', 'apikey', '_key', '-key', '_pass', '-pass', '_pat', '-pat'],
];
const SECRET_WORD = SECRET_WORDS.join('|');
/** The word must end the name or a part of it: `NPM_TOKEN` and `TOKEN_FILE`, but not `tokenizer` or `AUTHOR`. */
const SECRET_NAME = new RegExp(`(?:${SECRET_WORD})(?![a-z])`, 'i');
const NAME_END = String.raw`(?:${SECRET_WORD})(?:[_-][\w-]{0,40})?`;
const VALUE = String.raw`(?:"[^"\n]+"|'[^'\n]+'|[^\s"'&=][^\s"'&]*)`;

/**
 * In each, the first group stays and the rest of the match goes. `x{16}x*` stands for `x{16,}`, which overflows the
 * engine's stack on a match of megabytes.
 */
const PATTERNS = [
  /(:\/\/[^\s/:@]{0,200}:)[^\s/"']{1,500}(?=@)/g,
  /(https?:\/\/)[\w.%-]{16,500}(?=@)/g,
  new RegExp(String.raw`(--\w{1,30}_(?:env|header)[= ]['"]?[\w.-]{1,100}=)(?:(?:Bearer|Basic) )?${VALUE}`, 'g'),
  /((?:authorization|x-[\w-]{0,40}(?:key|token)|private-token|cookie)["']?[:=] ?["']?(?:(?:bearer|basic|token) )?)[^\s"']+/gi,
  /(\bBearer )[\w.~+/=-]{16}[\w.~+/=-]*/g,
  new RegExp(`(${NAME_END}=)${VALUE}`, 'gi'),
  new RegExp(String.raw`(${NAME_END}(?:["']: ?| :?= ))(?:"[^"\n]+"|'[^'\n]+')`, 'gi'),
  new RegExp(String.raw`(\b[A-Z_]{0,60}(?:TOKEN|SECRET|PASSWORD|_KEY)(?:: | :?= ))${VALUE}`, 'g'),
  new RegExp(String.raw`(--(?:password|token|secret|api-key) )(?!-)${VALUE}`, 'g'),
  /([?&](?:sig|signature|x-amz-signature|x-goog-signature)=)[^\s"'&]+/gi,
  /(\s(?:-u|--user)[ =]["']?[\w.@-]{1,100}:)(?![\d$])[^\s"']+/g,
  /()\b(?:gh[pousr]_\w{30}\w*|github_pat_\w{30}\w*|glpat-[\w-]{20}[\w-]*|xox[abeprs]-[\w-]{10}[\w-]*|npm_[A-Za-z\d]{36}|buildatlas_[\da-f]{64}|pypi-[\w-]{50}[\w-]*|A[KS]IA[A-Z\d]{16}\b|AIza[\w-]{35}|eyJ[\w-]{10,2000}\.eyJ[\w-]{10,8000}\.[\w-]+)/g,
  /(-----BEGIN [A-Z ]{0,20}PRIVATE KEY-----\s)[\s\w+/=]{40}[\s\w+/=]*/g,
];

/** Most text has none of these, and is spared the patterns above. */
const isWorthALook = hintFinder([
  ...SECRET_WORDS,
  ...['://', '_env', '_header', 'bearer', 'sig', '-u ', '-u=', '-us', 'PRIVATE KEY', 'eyJ', 'AKIA', 'ASIA', 'AIza'],
  ...['ghp_', 'gho_', 'ghu_', 'ghs_', 'ghr_', 'glpat', 'xox', 'npm_', 'buildatlas_', 'pypi-'],
]);

/** Shorter values, such as `true`, would blank out ordinary words. */
const MIN_SECRET_LENGTH = 8;

/** Takes tokens, passwords and auth headers out of text before it is stored. */
export class Redactor {
  private readonly knownSecrets = new Set<string>();

  learn(name: string, value: string): void {
    const isPath = /^(?:\/[\w.-]+){2,2000}$/.test(value);
    if (!SECRET_NAME.test(name) || isPath) return;
    // A log is redacted a line at a time, and a header's value may show up without its scheme.
    for (const part of value.replace(/^(?:Bearer|Basic) /i, '').split('\n')) {
      if (part.length >= MIN_SECRET_LENGTH) this.knownSecrets.add(part);
    }
  }

  /** Only the secrets that were learnt. */
  knownText(text: string): string {
    let result = text;
    for (const secret of this.knownSecrets) result = result.replaceAll(secret, REDACTED);
    return result;
  }

  text(text: string): string {
    let result = this.knownText(text);
    if (!isWorthALook(result)) return result;
    for (const pattern of PATTERNS) result = result.replace(pattern, `$1${REDACTED}`);
    return result;
  }

  /** A colour code may sit inside a secret or before it, so a line that has a secret loses its colours. */
  styledText(styled: string): string {
    const plain = stripEscapes(styled);
    const redacted = this.text(plain);
    return redacted === plain ? styled : redacted;
  }

  /** As JSON, where a string under a secret's name goes whole. */
  json(value: unknown): string {
    const json = JSON.stringify(value);
    if (!isWorthALook(json) && this.knownSecrets.size === 0) return json;
    return JSON.stringify(value, (key, member: unknown) => {
      if (typeof member !== 'string') return member;
      const isLabel = /^@*[\w.~+-]*\/\//.test(member);
      return SECRET_NAME.test(key) && member !== '' && !isLabel ? REDACTED : this.text(member);
    });
  }
}
