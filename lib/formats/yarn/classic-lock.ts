/** The yarn.lock of Yarn 1. It has no root and no workspaces: those come from package.json files, where given. */
import { joinPath } from '@/lib/text/paths';
import type { Format } from '../format';
import { declaredDependencies, workspaceMatcher } from '../npm/manifest-schema';
import { Projects, type ProjectContext } from '../npm/projects';
import { originOf, splitDescriptor, packageLabel } from '../reading/origins';
import { isInstalledFile, relativeFolder, repositoryFolderOf } from '../reading/repository-folder';
import { readClassicEntries, type ClassicEntry } from './classic-entries';
import { describeMisses, Descriptors } from './descriptors';
import { Resolutions, type Dependent } from './resolutions';

export const classicLock: Format = {
  id: 'yarn-classic-lock',
  title: 'Lockfile, Yarn 1',
  command: 'yarn install',
  gives: ['graph'],
  versionsTried: '1.22',
  detect: ({ name, head }) => /^(?:(?:#.*)?\n){0,20}# yarn lockfile v1/.test(head) && !isInstalledFile(name),

  async parse(input, output) {
    const entries = await readClassicEntries(input, (message) => output.warn(message));
    const descriptors = new Descriptors(entries);
    descriptors.expectWhole();
    const folder = repositoryFolderOf(input.name);
    output.collector(Projects).add({
      system: 'yarn',
      folder,
      emit(context) {
        const misses = emitProject(entries, descriptors, folder, context);
        if (misses.length > 0) context.warn(describeMisses(input.name, misses));
        if (context.manifests.has(folder)) return;
        context.warn(
          `${input.name} lists only third-party packages. Import your package.json files with it to see who uses them.`,
        );
      },
    });
  },
};

/** Returns the names of the dependencies that have no entry. */
function emitProject(
  entries: ClassicEntry[],
  descriptors: Descriptors<ClassicEntry>,
  base: string,
  { graph, manifests }: ProjectContext,
): string[] {
  const root = manifests.get(base);
  const isWorkspace = root && workspaceMatcher(root);
  const workspaces = [...manifests]
    .filter(([folder]) => folder === base || isWorkspace?.(relativeFolder(base, folder)))
    .map(([folder, manifest]) => {
      const { name, version } = manifest;
      return {
        manifest,
        label: graph.workspace({ label: packageLabel(name || folder || '.', version), folder, name, version }),
      };
    });

  const lockfile = joinPath(base, 'yarn.lock');
  const labels = new Map<ClassicEntry | undefined, string>();
  for (const entry of entries) {
    for (const descriptor of entry.descriptors) {
      const [alias, range] = splitDescriptor(descriptor);
      const origin = originOf(entry.fields.get('resolved') ?? range);
      labels.set(entry, graph.installed({ ...identityOf(entry), origin, lockfile, alias }));
    }
  }
  const workspacesByName = new Map(workspaces.map(({ manifest, label }) => [manifest.name, label]));
  const resolutions = new Resolutions(root?.resolutions);
  const resolve = (dependent: Dependent, name: string, range: string): string | undefined =>
    labels.get(descriptors.find(name, range)) ??
    labels.get(descriptors.find(name, resolutions.replacementOf(dependent, name, range) ?? range)) ??
    workspacesByName.get(name);

  const misses: string[] = [];
  for (const entry of entries) {
    for (const [name, range] of entry.dependencies) {
      const to = resolve(identityOf(entry), name, range);
      if (to) graph.edge(labels.get(entry)!, to, { type: entry.optional.has(name) ? 'optional' : 'runtime' });
      else misses.push(name);
    }
  }
  for (const { manifest, label } of workspaces) {
    for (const dependency of declaredDependencies(manifest)) {
      const to = resolve(manifest, dependency.name, dependency.range);
      if (to) graph.edge(label, to, dependency);
      else if (dependency.via !== 'peer') misses.push(dependency.name);
    }
  }
  return misses;
}

/** An entry is one package. If one of its ranges is an alias, the alias has the package's real name. */
function identityOf({ descriptors, fields }: ClassicEntry): { name: string; version: string | undefined } {
  const split = descriptors.map(splitDescriptor);
  const aliased = split.map(([, range]) => /^npm:(@?[^@]+(?=@)|[@a-z][^@]*$)/i.exec(range)?.[1]).find(Boolean);
  return { name: aliased ?? (split[0]?.[0] || '.'), version: fields.get('version') };
}
