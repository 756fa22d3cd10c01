/** Resolves the references of a pnpm lockfile, whose keys are spelt differently in each version. */
import { z } from 'zod';
import { getOrCreate } from '@/lib/collections/collections';
import { mapOf } from '../npm/manifest-schema';
import type { InstalledPackage } from '../npm/package-graph';
import { ParseError } from '../parse-error';
import type { Entries } from '../reading/entries';
import { originOf, publicUrl, splitDescriptor } from '../reading/origins';
import { resolveFolder } from '../reading/repository-folder';

const references = mapOf(z.union([z.string(), z.object({ version: z.string() }).transform(({ version }) => version)]));
const sections = z.object({ dependencies: references, devDependencies: references, optionalDependencies: references });
const SECTION_TYPES = [
  ['dependencies', 'runtime'],
  ['devDependencies', 'dev'],
  ['optionalDependencies', 'optional'],
] as const;

const text = z.string().optional();
const packageEntry = sections.extend({
  name: text,
  version: text,
  resolution: z.object({ tarball: text, repo: text, commit: text, directory: text }).optional(),
});
const lockfile = sections.extend({
  lockfileVersion: z.string(),
  importers: mapOf(sections),
  packages: mapOf(packageEntry),
  snapshots: mapOf(sections),
});

export interface LockNode {
  /** A package, or the folder of a workspace, from the lockfile. */
  identity: InstalledPackage | string;
  edges: { to: LockNode; name: string; type: string }[];
}

export function resolveLock(document: unknown, entries: Entries): LockNode[] {
  const lock = entries.take(lockfile, document);
  if (!lock) return [];
  const major = parseInt(lock.lockfileVersion);
  // Before version 9, a project with no workspaces has its sections at the top.
  const importers = lock.importers.size > 0 ? lock.importers : new Map([['.', lock]]);
  const snapshots = major >= 7 ? lock.snapshots : lock.packages;
  const workspaces = new Map<string, LockNode>();
  const workspaceAt = (folder: string): LockNode =>
    getOrCreate(workspaces, folder, () => ({ identity: folder, edges: [] }));

  const packages = new Map<string, LockNode>();
  for (const key of snapshots.keys()) {
    const entry = lock.packages.get(key) ?? lock.packages.get(withoutPeers(key));
    const directory = entry?.resolution?.directory;
    const identity = directory === undefined ? identify(key, entry, major) : resolveFolder('', directory);
    packages.set(key, { identity, edges: [] });
  }

  const lastKey = [...snapshots.keys()].at(-1) ?? '';
  const link = (from: LockNode, folder: string, declared: z.infer<typeof sections>): void => {
    for (const [section, type] of SECTION_TYPES) {
      for (const [name, reference] of declared[section]) {
        const key = major >= 7 ? `${name}@${reference}` : `/${name}${major === 6 ? '@' : '/'}${reference}`;
        const to = reference.startsWith('link:')
          ? workspaceAt(resolveFolder(folder, reference.slice('link:'.length)))
          : (packages.get(key) ?? packages.get(reference));
        if (to) from.edges.push({ to, name, type });
        // Entries are sorted, so truncation shows as a missing entry that would sort last, or as a package with no
        // snapshot.
        else if (
          key >= lastKey ||
          [key, reference].some((wanted) => major >= 7 && lock.packages.has(withoutPeers(wanted)))
        )
          throw ParseError.truncated(`without an entry for ${name}, which it refers to`);
        else entries.note(ParseError.malformed(`${name} is needed, but has no entry`));
      }
    }
  };
  for (const [folder, declared] of importers) link(workspaceAt(resolveFolder('', folder)), folder, declared);
  for (const [key, declared] of snapshots) link(packages.get(key)!, '', declared);
  return [...workspaces.values(), ...packages.values()];
}

function withoutPeers(key: string): string {
  return key.split('(', 1)[0]!;
}

function identify(key: string, entry: z.infer<typeof packageEntry> | undefined, major: number): InstalledPackage {
  const bare = withoutPeers(key).replace(/^\//, '');
  const [keyName = bare, keyVersion = ''] =
    major >= 6 ? splitDescriptor(bare) : (/^((?:@[^/]+\/)?[^/]+)\/([^_]+)/.exec(bare)?.slice(1) ?? []);
  const { tarball, repo, commit } = entry?.resolution ?? {};
  const origin = repo ? `git ${publicUrl(repo)}#${commit ?? ''}` : originOf(tarball);
  // The key of a package from git or a tarball holds its address, and the entry its version.
  const hasAddress = entry?.name !== undefined || /\/|^file:/.test(keyVersion);
  return {
    name: entry?.name || keyName || '.',
    version: (hasAddress && entry?.version) || publicUrl(keyVersion),
    origin: key.includes('patch_hash=') ? `${origin}, patched` : origin,
  };
}
