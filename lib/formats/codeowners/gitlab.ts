import type { OwnershipRule } from '@/lib/model/ownership-records';
import { isOwner, splitFields } from './fields';

const SECTION_HEADER = /^\^?\[([^\]]+)\](?:\[\d+\])?(?=\s|$)(.*)/;

/** Whether the file uses anything that only GitLab has. A `!` alone does not count: GitHub users try it too. */
export function usesGitLabSyntax(lines: string[]): boolean {
  return lines.some((text) => {
    const owners = text.trim().startsWith('#') ? [] : splitFields(text.replace(/\s#.*/, '')).slice(1);
    return SECTION_HEADER.test(text.trim()) || owners.some((owner) => /^@@|^@[^/]+\/[^/]+\//.test(owner));
  });
}

export function readGitLabRules(lines: string[]): OwnershipRule[] {
  const rules: OwnershipRule[] = [];
  const spellings = new Map<string, string>();
  let section: string | undefined;
  let defaults: string[] = [];
  lines.forEach((raw, index) => {
    const text = raw.trim();
    const header = SECTION_HEADER.exec(text);
    if (header) {
      // Names that differ only in case are one section.
      section = spellings.get(header[1]!.toLowerCase()) ?? header[1]!;
      spellings.set(section.toLowerCase(), section);
      defaults = splitFields(header[2]!).filter(isOwner);
    }
    const isBrokenHeader = /^\^?\[[^\]]*$/.test(text);
    const [pattern, ...words] = splitFields(text);
    if (header || isBrokenHeader || pattern === undefined || text.startsWith('#')) return;
    const excludes = pattern.startsWith('!');
    const owners = excludes ? [] : words.length > 0 ? words.filter(isOwner) : defaults;
    const globs = [globOf(excludes ? pattern.slice(1) : pattern)];
    rules.push({ line: index + 1, pattern, globs, owners, section, excludes });
  });
  return rules;
}

function globOf(pattern: string): string {
  const glob = pattern.startsWith('/') ? pattern.slice(1) : `**/${pattern}`;
  // Ruby's fnmatch crosses folders only with `**/`, so a closing `**` is a plain star.
  return pattern.endsWith('/') ? `${glob}**/*` : glob.replace(/\*\*$/, '*');
}
