import type { OwnershipRule } from '@/lib/model/ownership-records';
import { isOwner, splitFields } from './fields';

/** GitHub skips a line that it cannot read and applies the rest; `skip` is called for each. */
export function readGitHubRules(lines: string[], skip: (line: number, cause: string) => void): OwnershipRule[] {
  return lines.flatMap((text, index) => {
    const line = index + 1;
    const [pattern, ...owners] = splitFields(text.replace(/#.*/, ''));
    if (pattern === undefined) return [];
    const stranger = owners.find((owner) => !isOwner(owner));
    if (stranger !== undefined) skip(line, `"${stranger}" is not a user, a team or an email address`);
    else if (pattern.startsWith('!')) skip(line, 'GitHub has no "!" patterns');
    else return [{ line, pattern, globs: globsOf(pattern), owners }];
    return [];
  });
}

function globsOf(pattern: string): string[] {
  // Brackets match themselves here.
  const trimmed = pattern.replace(/(?<!\\)\[/g, '\\[').replace(/^\/|\/$/g, '');
  if (trimmed === '') return [];
  const isAnchored = pattern.startsWith('/') || trimmed.includes('/');
  const glob = isAnchored ? trimmed : `**/${trimmed}`;
  if (pattern.endsWith('/')) return [`${glob}/**/*`];
  if (glob.endsWith('/**')) return [`${glob}/*`];
  // Unlike gitignore, `docs/*` stops at the files directly in docs.
  return [isAnchored && /(?:^|\/)\*$/.test(glob) ? glob : `${glob}/**`];
}
