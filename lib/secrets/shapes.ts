/** Secrets that are known by their own form, or by the command or the header that holds them. */
import type { Span } from './assignments';
import { isHarmless, isMadeOfWords, looksRandom } from './values';

interface Shape {
  /** A text with none of these skips the pattern. Case-insensitive, and at least three characters each. */
  hints: string[];
  /** Its last group is the secret, and ends the match. */
  pattern: RegExp;
  /** Without it, every value that is not harmless is a secret. */
  counts?: (value: string, text: string) => boolean;
}

const VALUE = String.raw`("[^"]+"|'[^']+'|[^\s"'\\-][^\s"']*)`;
const always = (): boolean => true;
const isNotWords = (value: string): boolean => !isMadeOfWords(value);

/**
 * The prefixes that services give their tokens, each with what follows it. `x{16}x*` replaces `x{16,}`, which overflows
 * the engine's stack on a match of megabytes.
 */
const TOKENS: [prefixes: string[], rest: string][] = [
  [['ghp_', 'gho_', 'ghu_', 'ghs_', 'ghr_', 'github_pat_'], String.raw`\w{30}\w*`],
  [['glpat-', 'glrt-', 'gldt-', 'glptt-', 'glcbt-'], String.raw`[\w-]{20}[\w.-]*`],
  [['xoxa-', 'xoxb-', 'xoxe-', 'xoxp-', 'xoxr-', 'xoxs-', 'xapp-'], String.raw`[\w-]{10}[\w-]*`],
  [['sk_live_', 'sk_test_', 'rk_live_', 'rk_test_', 'whsec_'], String.raw`[A-Za-z\d]{16}[A-Za-z\d]*`],
  [['sk-proj-', 'sk-ant-', 'sk-svcacct-', 'dckr_pat_', 'GOCSPX-', 'ya29.', 'hvs.'], String.raw`[\w-]{20}[\w-]*`],
  [['sk-', 'hf_', 'npm_', 'bkua_', 'shpat_', 'dop_v1_', 'sqp_', 'squ_'], String.raw`[A-Za-z\d]{30}[A-Za-z\d]*\b`],
  [['pypi-', 'AGE-SECRET-KEY-', 'AKCp', 'sntrys_'], String.raw`[\w-]{50}[\w-]*`],
  [['buildatlas_'], String.raw`[\da-f]{64}`],
  [['AKIA', 'ASIA'], String.raw`[A-Z\d]{16}\b`],
  [['AIza'], String.raw`[\w-]{35}`],
  [['SG.'], String.raw`[\w-]{16,32}\.[\w-]{16}[\w-]*`],
  [['eyJ'], String.raw`[\w-]{10,2000}\.eyJ[\w-]{10,8000}\.[\w-]+`],
];
const TOKEN = TOKENS.map(([prefixes, rest]) => `(?:${prefixes.join('|').replaceAll('.', '\\.')})${rest}`).join('|');

export const SHAPES: Shape[] = [
  {
    hints: TOKENS.flatMap(([prefixes]) => prefixes),
    pattern: new RegExp(String.raw`(?:(?<![A-Za-z\d])|(?<=\\n|%3D))(${TOKEN})`, 'g'),
    counts: isNotWords,
  },
  // Up to the last `@`, since people do not escape an `@` in a password.
  { hints: ['://'], pattern: /:\/\/[^\s/:"']{0,200}:(?!\d+[/?#])([^\s/"']{1,500})(?=@[\w[$-])/g },
  { hints: ['://'], pattern: /https?:\/\/([\w.%-]{16,500})(?=(?::x-oauth-basic|:)?@)/g },
  {
    hints: ['hooks.slack', 'api/webhooks', 'webhook.office'],
    pattern: /(?:hooks\.slack\.com\/\w+|\/api\/webhooks\/\d+|webhook\.office\.com\/\w+)\/([\w/@-]{16}[\w/@-]*)/g,
    counts: always,
  },
  { hints: ['sig=', 'signature='], pattern: /[?&;](?:sig|(?:x-\w{3,4}-)?signature)=([^\s"'&]+)/gi },
  {
    hints: ['_env', '_header'],
    pattern: new RegExp(
      String.raw`--\w{1,30}_(?:env|header)[= ]['"]?[\w.-]{1,100}=(?:(?:Bearer|Basic) )?${VALUE}`,
      'g',
    ),
    counts: always,
  },
  {
    hints: ['authorization'],
    pattern: /(?<![/:])authorization\\?["']?[:=] ?\\?["']?(?:bearer|basic|token) +([^\s"'\\]+)/gi,
    counts: (value) => !isHarmless(value) && !/^[a-z]{1,14}[.,]?$/.test(value),
  },
  { hints: ['bearer'], pattern: /\bBearer ([\w.~+/=-]{16}[\w.~+/=-]*)/gi, counts: isNotWords },
  { hints: ['cookie'], pattern: /(?<![\w/:])cookie\\?["']?: ?\\?["']?([\w.-]{1,100}=[^"'\\]+)/gi },
  { hints: ['--cookie'], pattern: /--cookie[ =]["']?([\w.-]{1,100}=[^"']+)/g },
  {
    hints: ['-u ', '-u=', '-user'],
    pattern: /\s(?:-u|--user|--proxy-user)[ =]["']?[\w.@-]{1,100}:(?!\$|\d+(?:\s|$))([^\s"']+)/g,
    // `docker run -u builder:staff`.
    counts: (value, text) => (text.includes('curl') || !/^[a-z-]{1,8}$/.test(value)) && !isHarmless(value),
  },
  {
    hints: [' login', 'sshpass', 'mongo'],
    pattern: new RegExp(
      String.raw`\b(?:(?:docker|podman|buildah|skopeo|nerdctl|oras|crane|az|oc|cf|registry|acr) login|mongo(?:sh|dump|restore)?|sshpass(?= -p))\b[^|;&]{0,300}? -p[ =]?${VALUE}`,
      'g',
    ),
  },
  {
    hints: ['mysql', 'mariadb'],
    pattern: new RegExp(
      String.raw`(?<![\w.-])(?:mysql(?:dump|admin|import)?|mariadb(?:-dump)?)(?= -)[^|;&]{0,300}? -p(?!thread|edantic|ipe\b|rint|rune)${VALUE}`,
      'g',
    ),
  },
  { hints: ['redis-cli'], pattern: new RegExp(String.raw`\bredis-cli\b[^|;&]{0,300}? -a ${VALUE}`, 'g') },
  { hints: ['pass:'], pattern: /\s-pass(?:in|out)? pass:(\S+)/g },
  {
    hints: ['login '],
    pattern: /\blogin \S{1,100} password (\S+)/g,
    counts: (value) => looksRandom(value) || /\d$/.test(value),
  },
  {
    hints: ['password-stdin'],
    pattern: /\becho (?:-n )?["']?([^\s"']{1,500})(?=["']? ?\|[^|]{0,300}--password-stdin)/g,
  },
  // A key on one line, with spaces or a written-out `\n` for its line ends.
  {
    hints: ['PRIVATE KEY'],
    pattern:
      /-----BEGIN [A-Z\d ]{0,20}PRIVATE KEY(?: BLOCK)?-----((?=[^"']{0,200}?[A-Za-z\d+/]{24})(?:(?!-----END)[^"']){24,400}[\w+/=\\ ]*)/g,
    counts: always,
  },
];

const GATES = SHAPES.map(({ hints }) => new RegExp(hints.join('|').replaceAll('.', '\\.'), 'i'));

export function findShapes(text: string, spans: Span[]): void {
  SHAPES.forEach(({ pattern, counts }, at) => {
    if (!GATES[at]!.test(text)) return;
    pattern.lastIndex = 0;
    for (let match = pattern.exec(text); match; match = pattern.exec(text)) {
      const secret = match.at(-1)!;
      const value = /^["']/.test(secret) ? secret.slice(1, -1) : secret;
      if (counts ? counts(value, text) : !isHarmless(value))
        spans.push([pattern.lastIndex - secret.length, pattern.lastIndex]);
    }
  });
}
