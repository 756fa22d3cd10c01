/** What the name of a variable, a field or a flag says about its value. */

/**
 * `sure`: the value is a secret, such as that of `DB_PASSWORD`. `maybe`: it depends on what the value looks like, as
 * with `auth`.
 */
export type Secrecy = 'sure' | 'maybe' | undefined;

/** Every name that may be a secret's has one of these. */
export const NAME_HINTS = [
  ...['token', 'secret', 'pass', 'pwd', 'cred', 'auth', 'cookie', 'key', 'dsn', 'webhook', 'session'],
  ...['_pat', '-pat', '_pw', '_psw'],
];

const PASSWORD = /(?:passw(?:or)?d|passphrase|sshpass)$/;
const SURE_WORD = /(?:secret|token|apikey|accesskey|secretkey|privatekey)$|^(?:credentials?|creds|pwd|psw|pw)$/;
const MAYBE_WORD =
  /^(?:auth|authorization|cookies?|keys?|pass|storepass|keypass|pat|dsn|webhook|secrets|tokens|passwords|session)$/;
const SECRET_KEY = /^(?:api|access|secret|private|account|signing|encryption|master|license|auth|client|subscription)$/;
/** Lookup keys, tokens that mark a position, and passes of a compiler. */
const HARMLESS_KIND =
  /^(?:cache|project|public|pub|primary|foreign|sort|partition|idempotency|restore|action|host|step|page|next|continuation|cancellation)$/;
/** `TOKEN_FILE` says where a secret is, and `AUTH_TYPE` what kind it is. */
const ABOUT_A_SECRET =
  /^(?:file|files|filename|path|dir|folder|name|names|id|ids|type|kind|mode|method|provider|user|username|url|uri|host|endpoint|sock|length|size|count|version|hash|sha|digest|fingerprint|arn|ref|env|helper|stdin|test|tests|enabled|timeout|ttl|expiry)$/;

export function secrecyOf(name: string): Secrecy {
  const words = (name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? []).map((word) => word.toLowerCase());
  const at = words.findLastIndex((word) => PASSWORD.test(word) || SURE_WORD.test(word) || MAYBE_WORD.test(word));
  if (at < 0) return undefined;
  const word = words[at]!;
  const before = words[at - 1];
  if (at < words.length - 1) {
    if (word === 'webhook' || (word === 'session' && words[at + 1] === 'id')) return 'maybe';
    return ABOUT_A_SECRET.test(words.at(-1)!) || HARMLESS_KIND.test(before ?? '') ? undefined : 'maybe';
  }
  if (PASSWORD.test(word)) return 'sure';
  if (HARMLESS_KIND.test(before ?? '')) return undefined;
  if (word === 'key') return SECRET_KEY.test(before ?? '') ? 'sure' : 'maybe';
  if (word === 'pass') return /^[A-Z\d_]+_PASS$/.test(name) ? 'sure' : 'maybe';
  // Parsers have tokens too, and the shell's PWD is a folder.
  if (before === undefined && (word === 'token' || name === 'PWD')) return name === 'TOKEN' ? 'sure' : 'maybe';
  return SURE_WORD.test(word) ? 'sure' : 'maybe';
}
