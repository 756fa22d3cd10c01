/** The yarn.lock of Yarn 1. It has no root and no workspaces: those come from package.json files, where given. */
import { joinPath } from '@/lib/model/paths';
import type { Format } from '../format';
import { declaredDependencies, workspaceMatcher } from '../npm/manifest-schema';
import { originOf, splitDescriptor } from '../reading/origins';
import { packageLabel } from '../npm/package-graph';
import { Projects, type ProjectContext } from '../npm/projects';
import { isInstalledFile, relativeFolder, repositoryFolderOf } from '../reading/repository-folder';
import { readClassicEntries, type ClassicEntry } from './classic-entries';
import { Descriptors } from './descriptors';

export const classicLock: Format = {
  id: 'yarn-classic-lock',
  title: 'Lockfile, Yarn 1',
  command: 'yarn install',
  gives: ['graph'],
  versionsTried: '1.22',
  detect: ({ name, head }) => /^(?:(?:#.*)?\n){0,20}# yarn lockfile v1/.test(head) && !isInstalledFile(name),

  async parse(input, output) {
    const entries = await readClassicEntries(input);
    const descriptors = new Descriptors(entries);
    descriptors.checkMisses(input.name, (message) => output.warn(message));
    const folder = repositoryFolderOf(input.name);
    output.collector(Projects).add({
      system: 'yarn',
      folder,
      emit(context) {
        emitProject(entries, descriptors, folder, context);
        if (context.manifests.has(folder)) return;
        context.warn(
          `${input.name} lists only third-party packages. Import your package.json files with it to see who uses them.`,
        );
      },
    });
  },
};

function emitProject(
  entries: ClassicEntry[],
  descriptors: Descriptors<ClassicEntry>,
  base: string,
  { graph, manifests }: ProjectContext,
): void {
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
      const name = (range.startsWith('npm:') ? splitDescriptor(range.slice('npm:'.length))[0] : alias) || '.';
      const origin = originOf(entry.fields.get('resolved') ?? range);
      labels.set(entry, graph.installed({ name, version: entry.fields.get('version'), origin, lockfile, alias }));
    }
  }
  for (const entry of entries) {
    for (const [name, range] of entry.dependencies) {
      const to = labels.get(descriptors.find(name, range));
      if (to) graph.edge(labels.get(entry)!, to, { type: entry.optional.has(name) ? 'optional' : 'runtime' });
    }
  }
  const workspacesByName = new Map(workspaces.map(({ manifest, label }) => [manifest.name, label]));
  for (const { manifest, label } of workspaces) {
    for (const dependency of declaredDependencies(manifest)) {
      const to =
        labels.get(descriptors.find(dependency.name, dependency.range)) ?? workspacesByName.get(dependency.name);
      if (to) graph.edge(label, to, dependency);
    }
  }
}
