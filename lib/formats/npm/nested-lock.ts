/** Turns the nested tree of a version 1 lockfile into the list of folders that later versions have. */
import { z } from 'zod';
import { joinPath } from '@/lib/text/paths';
import type { Entries } from '../reading/entries';
import { publicUrl, splitDescriptor } from '../reading/origins';
import { expectInstallable, findEntry, lockEntry, type LockEntry } from './lock-entries';
import { mapOf } from './manifest-schema';

const nestedEntry = z.object({
  version: z.string().default(''),
  resolved: z.string().optional().catch(undefined),
  bundled: z.boolean().optional(),
  dev: z.boolean().optional(),
  optional: z.boolean().optional(),
  requires: mapOf(z.unknown()).catch(new Map()),
  dependencies: mapOf(z.unknown()),
});

/** The root entry lists only the packages that nothing else needs, as those alone are sure to be direct. */
export function flattenNestedLock(top: Map<string, unknown>, checked: Entries): Map<string, LockEntry> {
  const found = new Map<string, z.infer<typeof nestedEntry>>();
  const pending = [{ folder: '', children: top }];
  for (const { folder, children } of pending) {
    expectInstallable(folder);
    for (const [name, value] of children) {
      const key = joinPath(folder, `node_modules/${name}`);
      const entry = checked.take(nestedEntry, value);
      if (!entry) continue;
      found.set(key, entry);
      pending.push({ folder: key, children: entry.dependencies });
    }
  }

  const entries = new Map<string, LockEntry>();
  const required = new Set<string | undefined>();
  for (const [key, { version, resolved, bundled, optional, requires }] of found) {
    const entry = lockEntry.parse({ resolved, inBundle: bundled, ...identityOf(version) });
    for (const name of requires.keys()) {
      const dependency = findEntry(found, key, name);
      required.add(dependency);
      // If this edge were required, a non-optional entry could not lead to an optional one.
      const isOptional = !optional && found.get(dependency ?? '')?.optional;
      entry[isOptional ? 'optionalDependencies' : 'dependencies'].set(name, '');
    }
    entries.set(key, entry);
  }
  const root = lockEntry.parse({});
  for (const name of top.keys()) {
    const key = `node_modules/${name}`;
    const { dev, optional } = found.get(key) ?? {};
    if (found.has(key) && !required.has(key))
      root[dev ? 'devDependencies' : optional ? 'optionalDependencies' : 'dependencies'].set(name, '');
  }
  return entries.set('', root);
}

/** The version field also holds aliases, and the URLs of packages that come from no registry. */
function identityOf(version: string): Partial<LockEntry> {
  if (!version.startsWith('npm:'))
    return version.includes(':') ? { version: publicUrl(version), resolved: version } : { version };
  const [name, realVersion] = splitDescriptor(version.slice('npm:'.length));
  return { name, version: realVersion };
}
