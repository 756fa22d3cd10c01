/** A package-lock.json lists folders and stores no edges: they are found as Node finds a module. */
import { z } from 'zod';
import { baseNameOf, folderOf, joinPath } from '@/lib/text/paths';
import { ParseError } from '../parse-error';
import { originOf, packageLabel } from '../reading/origins';
import { resolveFolder } from '../reading/repository-folder';
import { declaredDependencies, manifestSchema, workspaceMatcher } from './manifest-schema';
import type { ProjectContext } from './projects';

export const lockEntry = manifestSchema.extend({
  // Old versions of npm wrote `false` here for bundled packages.
  resolved: z.string().optional().catch(undefined),
  link: z.boolean().optional(),
  inBundle: z.boolean().optional(),
});
export type LockEntry = z.infer<typeof lockEntry>;

const MODULES = 'node_modules/';
/** No file system allows a longer path, and the work on one grows with the square of its depth. */
const MAX_FOLDER_LENGTH = 4096;

export function expectInstallable(folder: string): void {
  if (folder.length > MAX_FOLDER_LENGTH)
    throw ParseError.malformed('its packages are nested deeper than npm can install');
}

/** The key of the entry that `require(name)` reaches from a folder. */
export function findEntry(entries: Map<string, unknown>, from: string, name: string): string | undefined {
  expectInstallable(from);
  for (let folder = from; ; folder = folderOf(folder)) {
    const key = joinPath(folder, MODULES + name);
    if (entries.has(key)) return key;
    if (folder === '') return undefined;
  }
}

export function emitLockEntries(
  entries: Map<string, LockEntry>,
  { folder, lockfile }: { folder: string; lockfile: string },
  { graph, roots }: ProjectContext,
): void {
  const labels = new Map<string, string>();
  const real = [...entries].filter(([, { link }]) => !link);
  const linkNames = new Map(
    [...entries].flatMap(([key, { link, resolved }]) => (link ? [[resolved, aliasOf(key)]] : [])),
  );
  const workspaces = real.filter(([key]) => !aliasOf(key));
  for (const [key, entry] of workspaces) {
    const { name = linkNames.get(key) ?? baseNameOf(key), version } = entry;
    const label = packageLabel(name || '.', version);
    labels.set(key, graph.workspace({ label, name, version, folder: resolveFolder(folder, key) }));
  }
  for (const [key, { name, version, resolved, inBundle }] of real) {
    const alias = aliasOf(key);
    const origin = inBundle && !resolved ? 'bundled' : originOf(resolved);
    if (alias) labels.set(key, graph.installed({ name: name || alias, version, origin, lockfile, alias }));
  }
  for (const [key, entry] of real) {
    for (const dependency of declaredDependencies(entry)) {
      if (dependency.type === 'dev' && aliasOf(key)) continue;
      const found = findEntry(entries, key, dependency.name);
      // Finding no entry is normal for an optional dependency or peer.
      if (found === undefined) continue;
      const { link, resolved } = entries.get(found)!;
      const to = labels.get(link ? (resolved ?? '') : found);
      if (to !== undefined) graph.edge(labels.get(key)!, to, dependency);
    }
  }

  const root = entries.get('');
  const rootLabel = labels.get('');
  if (!root || rootLabel === undefined) return;
  roots.set(rootLabel, folder);
  const isWorkspace = workspaceMatcher(root);
  for (const [key] of workspaces) {
    if (isWorkspace(key) && linkNames.has(key)) graph.edge(rootLabel, labels.get(key)!, { type: 'workspace' });
  }
}

/** The name that an entry is installed under; undefined for a folder of the project's own. */
function aliasOf(key: string): string | undefined {
  const at = `/${key}`.lastIndexOf(`/${MODULES}`);
  return at < 0 ? undefined : key.slice(at + MODULES.length) || undefined;
}
