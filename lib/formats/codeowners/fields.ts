/** `@user`, `@org/team`, `@@role` or an email address. */
export function isOwner(word: string): boolean {
  return /^@@?[\w][\w./-]*$|^[^@\s]+@[^@\s]+\.[a-z]+$/i.test(word);
}

/** Splits at spaces and tabs, except those after a backslash. */
export function splitFields(text: string): string[] {
  return text
    .trim()
    .split(/(?<!\\)[ \t]+/)
    .filter(Boolean);
}
