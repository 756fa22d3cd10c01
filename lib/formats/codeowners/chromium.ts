import { escapeGlob } from '@/lib/model/glob';
import type { OwnershipRule } from '@/lib/model/ownership-records';
import { folderOf, joinPath, normalisePath } from '@/lib/model/paths';
import { isOwner } from './fields';

const NO_PARENT = 'set noparent';

/** A rule of a deeper folder ranks higher, and one for some files ranks above those for their folder. */
export function rankOf(folder: string, isPerFile: boolean): number {
  return 2 * folder.split('/').filter(Boolean).length + Number(isPerFile);
}

function directivesIn(text: string): string[] {
  return text.split('\n').map((line) => line.replace(/#.*/, '').trim());
}

export function readChromiumRules(
  path: string,
  files: ReadonlyMap<string, string>,
  warn: (message: string) => void,
): OwnershipRule[] {
  const folder = folderOf(path);
  return directivesIn(files.get(path)!).flatMap((text, index) => {
    if (text === '') return [];
    const line = index + 1;
    const [, names, directive = text] = /^per-file\s+([^=\s](?:[^=]*[^=\s])?)\s*=\s*(.*)/.exec(text) ?? [];
    const owners =
      directive === NO_PARENT
        ? []
        : resolveOwners(directive, path, files, (cause) => warn(`${path}, line ${line}: ${cause}.`));
    const globs = (names?.split(',') ?? ['**/*']).map((name) =>
      joinPath(escapeGlob(folder), name.trim().replace(/^\.\.\.\//, '**/')),
    );
    const rule = {
      line,
      pattern: joinPath(folder, names ?? '**'),
      globs,
      owners,
      rank: rankOf(folder, names !== undefined),
    };
    return owners.length > 0 || directive === NO_PARENT ? [{ ...rule, isFinal: directive === NO_PARENT }] : [];
  });
}

/** An included file gives its plain lines and its own includes, but not its `per-file` lines. `*`, anyone, is no owner. */
function resolveOwners(
  directive: string,
  from: string,
  files: ReadonlyMap<string, string>,
  warn: (cause: string) => void,
): string[] {
  const owners = new Set<string>();
  const included = new Set<string>();
  const pending = directive.split(',').map((word) => ({ word: word.trim(), from }));
  for (const { word, from: holder } of pending) {
    const include = /^(?:file:|include\s+)(.+)/.exec(word)?.[1];
    if (include === undefined) {
      if (isOwner(word)) owners.add(word);
      else if (word !== '*' && holder === from) warn(`"${word}" is not an email address, and was skipped`);
      continue;
    }
    const path = normalisePath(include.startsWith('/') ? include : joinPath(folderOf(holder), include)).replace(
      /^\//,
      '',
    );
    if (!files.has(path)) warn(`it includes ${path}, which was not imported`);
    if (included.has(path)) continue;
    included.add(path);
    for (const text of directivesIn(files.get(path) ?? ''))
      if (!/^(?:$|per-file|set )/.test(text)) pending.push({ word: text, from: path });
  }
  return [...owners];
}
