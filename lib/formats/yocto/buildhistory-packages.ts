/** buildhistory's `packages/ARCH/RECIPE/latest` and `packages/ARCH/RECIPE/PACKAGE/latest`. */
import type { Input } from '../format';
import { readWholeText } from '../reading/whole-text';
import { byteCount } from './facts';
import type { Inventory } from './inventory';
import { dependencyNames } from './pkgdata-fields';
import { versionFromFields, words } from './recipes';

/**
 * buildhistory cuts names at slashes and brackets. These pieces of `/bin/sh` and the like would link unrelated
 * packages.
 */
const NAME_FRAGMENTS = new Set(['bin', 'sbin', 'usr', 'virtual', 'rtld', 'GNU', 'HASH']);
/** Every recipe declares these packages, with dependencies, and they are written only if they get files. */
const NEVER_KEPT_EMPTY = /-(?:staticdev|ptest|src|doc|locale)$/;

export function readAssignments(text: string): Map<string, string> {
  const assignments = text.matchAll(/^([^\s=]+) *=(.*)$/gm);
  return new Map([...assignments].map(([, key, value]) => [key!, value!.trim()]));
}

export async function readLatest(input: Input, inventory: Inventory): Promise<void> {
  const fields = readAssignments(await readWholeText(input));
  const field = (key: string): string | undefined => fields.get(key) || undefined;
  const names = (key: string): string[] => dependencyNames(field(key)).filter((name) => !NAME_FRAGMENTS.has(name));
  const [architecture, recipe, name] = input.name.split('/').slice(-4, -1) as [string, string, string];
  const version = versionFromFields(field);
  if (!fields.has('PKGSIZE') && !fields.has('RDEPENDS')) {
    const attributes = { LICENSE: field('LICENSE'), PACKAGECONFIG: field('CONFIG') };
    inventory.recipes.push({ name, version, collection: field('LAYER'), depends: words(field('DEPENDS')), attributes });
    return;
  }
  const depends = names('RDEPENDS');
  const recommends = names('RRECOMMENDS');
  const files = pathsOf(field('FILELIST') ?? '').map((path) => ({ path }));
  inventory.packages.push({
    source: 'buildhistory',
    dataFile: input.name,
    builtFor: architecture.replace(/-[^-]+-linux(?:-\w+)?$/, ''),
    name,
    publishedName: field('PKG') ?? name,
    recipe,
    version,
    // Nothing here shows which packages were written. A package with no files is useful only if it groups others.
    cameOutEmpty: files.length === 0 && (depends.length + recommends.length === 0 || NEVER_KEPT_EMPTY.test(name)),
    depends,
    recommends,
    provides: names('RPROVIDES'),
    files,
    attributes: { PKGSIZE: byteCount(field('PKGSIZE')) },
  });
}

/** Newer releases quote paths as a shell would, and older ones leave their spaces bare. Either way a slash starts one. */
function pathsOf(list: string): string[] {
  const paths = list.split(/ (?='?\/)/).filter(Boolean);
  return paths.map((path) => (path.startsWith("'") ? path.slice(1, -1).replaceAll(`'"'"'`, "'") : path));
}
