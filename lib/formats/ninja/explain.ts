import type { Explanation } from '@/lib/model/action-log';

const NEWER_INPUT =
  /^(?:restat of output|output|recorded mtime of) (.{1,4096}?) older than most recent input (.+) \(-?\d+ vs -?\d+\)$/;
const REASONS: [RegExp, Explanation['kind']][] = [
  [/^command line changed for (.+)$/, 'command'],
  [/^output (.+) doesn't exist$/, 'new'],
  [/^command line not found in log for (.+)$/, 'new'],
  [/^deps for '(.+)' are missing$/, 'new'],
];

/** What follows `ninja explain: `. Ninja says nothing of a step that runs only because one before it does. */
export function parseExplanation(text: string): Explanation | undefined {
  const [, label, path] = NEWER_INPUT.exec(text) ?? [];
  if (label !== undefined) return { label, kind: 'source', path };
  for (const [pattern, kind] of REASONS) {
    const output = pattern.exec(text)?.[1];
    if (output !== undefined) return { label: output, kind };
  }
  return undefined;
}
