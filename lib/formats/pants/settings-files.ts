/** The files that pants.toml names: macros, plugins, and the settings and lockfiles of tools. */
import { parse } from 'smol-toml';
import { isRecord, sortedUnique } from '@/lib/collections/collections';
import { affectsEverything, type ImpactRule } from '@/lib/model/impact-rules';
import { escapeGlob } from '@/lib/text/glob';
import { normalisePath } from '@/lib/text/paths';
import type { SourceTree } from '../reading/source-tree';

const DEFAULT_LOCKFILE = '3rdparty/python/default.lock';

export function readPantsRules(tree: SourceTree): ImpactRule[] {
  const globs = new Set<string>();
  const waiting: [keys: string, value: unknown][] = [['', parseOrEmpty(tree.read('pants.toml'))]];
  for (const [keys, value] of waiting) {
    if (Array.isArray(value)) for (const member of value) waiting.push([keys, member]);
    else if (isRecord(value))
      for (const [key, member] of Object.entries(value)) waiting.push([`${keys}.${key}`, member]);
    if (typeof value !== 'string') continue;
    // A value may be a flag, such as --config=build/ruff.toml, or "@file" for the file's content.
    const path = normalisePath(value.replace(/^(?:--[\w-]+[= ]|@)/, '').replace('%(buildroot)s/', ''));
    if (keys.includes('.build_file_prelude_globs')) globs.add(path);
    else if (keys.startsWith('.GLOBAL.pythonpath') && !path.includes('%(') && path !== '')
      globs.add(`${escapeGlob(path)}/**`);
    // The lockfiles of resolves have targets, which lead to their users.
    else if (tree.has(path) && !/\.resolves\.|ignore/.test(keys)) globs.add(escapeGlob(path));
  }
  return [affectsEverything('pants.toml names it.', ...[...globs].sort())];
}

/** The lockfiles of the Python resolves, each with its metadata file if it has one. */
export function findLockfiles(tree: SourceTree): string[] {
  const settings = parseOrEmpty(tree.read('pants.toml'));
  const python = isRecord(settings) && isRecord(settings.python) ? settings.python : {};
  // Pants also takes a dictionary that is written as one string.
  const named = JSON.stringify(python.resolves ?? '').match(/[\w./-]+/g) ?? [];
  return sortedUnique([...named, DEFAULT_LOCKFILE].map(normalisePath))
    .flatMap((path) => [path, `${path}.metadata`])
    .filter((path) => tree.has(path));
}

/** Pants itself reports a mistake in the file. */
function parseOrEmpty(text: string): unknown {
  try {
    return parse(text);
  } catch {
    return {};
  }
}
