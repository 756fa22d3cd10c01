import type { OwnershipRule } from '@/lib/model/ownership-records';
import { escapeGlob } from '@/lib/text/glob';
import { folderOf, joinPath, normalisePath } from '@/lib/text/paths';
import { isOwner } from './fields';

const NO_PARENT = 'set noparent';
/** Each wildcard doubles the globs of a pattern. Further wildcards match like a plain star. */
const MAX_WILDCARDS = 4;
/** A placeholder for `**` while runs of stars are collapsed. No decoded text contains it. */
const CROSSING = '\0';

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
  return withIncludes(path, files).flatMap(({ text, line, holder }) => {
    const [, names, directive = text] = /^per-file\s+([^=\s](?:[^=]*[^=\s])?)\s*=\s*(.*)/.exec(text) ?? [];
    const owners =
      directive === NO_PARENT
        ? []
        : resolveOwners(directive, holder, files, (cause) => warn(`${path}, line ${line}: ${cause}.`));
    const globs = (names?.split(',').flatMap(globsOf) ?? ['**/*']).map((glob) => joinPath(escapeGlob(folder), glob));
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

/**
 * `include` inlines all lines of another file. An include whose file was not imported is kept, so it can be reported.
 */
function withIncludes(
  path: string,
  files: ReadonlyMap<string, string>,
): { text: string; line: number; holder: string }[] {
  const seen = new Set([path]);
  const pending = directivesIn(files.get(path)!).map((text, index) => ({ text, line: index + 1, holder: path }));
  const lines: typeof pending = [];
  for (const { text, line, holder } of pending) {
    const include = /^include\s+(.+)/.exec(text)?.[1];
    const included = include && includedPath(include, holder);
    if (included && files.has(included)) {
      if (seen.size === seen.add(included).size) continue;
      for (const inner of directivesIn(files.get(included)!)) pending.push({ text: inner, line, holder: included });
    } else if (text !== '') lines.push({ text, line, holder });
  }
  return lines.sort((a, b) => a.line - b.line);
}

function includedPath(written: string, holder: string): string {
  const path = written.trim();
  return normalisePath(path.startsWith('/') ? path : joinPath(folderOf(holder), path)).replace(/^\//, '');
}

/** `...` matches any text, slashes included, and so does `**`. Our globs need one form without slashes and one with. */
function globsOf(expression: string): string[] {
  const [first, ...rest] = expression.trim().split(/\.\.\.|\*\*/);
  const join = (...parts: string[]): string => parts.join('*').replace(/\*+/g, '*');
  const forms = rest.reduce(
    (known, part, at) =>
      known.flatMap((form) =>
        at < MAX_WILDCARDS ? [join(form, part), join(form, `/${CROSSING}/`, part)] : join(form, part),
      ),
    [first!],
  );
  return forms.map((form) => form.replaceAll(CROSSING, '**'));
}

/**
 * A file that is named by `file:` gives its plain lines and its own includes, but not its `per-file` lines. `*`
 * (anyone) is not an owner.
 */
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
    const path = includedPath(include, holder);
    if (!files.has(path)) warn(`it includes ${path}, which was not imported`);
    if (included.has(path)) continue;
    included.add(path);
    for (const text of directivesIn(files.get(path) ?? ''))
      if (!/^(?:$|per-file|set )/.test(text)) pending.push({ word: text, from: path });
  }
  return [...owners];
}
