/** A JavaScript project that has no lockfile: its workspaces, and the libraries that they name. */
import { load } from 'js-yaml';
import { z } from 'zod';
import { recordsText, type PortableRecord } from '@/lib/model/portable-records';
import { folderOf, isWithin, joinPath } from '@/lib/text/paths';
import { packageLabel } from '../reading/origins';
import { relativeFolder, resolveFolder } from '../reading/repository-folder';
import type { SourceTree } from '../reading/source-tree';
import { rulesOfProject } from './impact-rules';
import { declaredDependencies, manifestSchema, workspaceMatcher, type Manifest } from './manifest-schema';
import { PackageGraph } from './package-graph';

const pnpmWorkspace = z.object({ packages: z.array(z.string()) });

/** By folder. Repositories hold templates and test inputs of this name, which are left out. */
export function readManifests(tree: SourceTree, paths: string[]): Map<string, Manifest> {
  return new Map(
    paths.flatMap((path): [string, Manifest][] => {
      try {
        return [[folderOf(path), manifestSchema.parse(JSON.parse(tree.read(path).trim()))]];
      } catch {
        return [];
      }
    }),
  );
}

export function recordsWithoutLockfile(tree: SourceTree, root: string, manifests: Map<string, Manifest>): string {
  const records: PortableRecord[] = [{ record: 'graph', system: 'npm' }];
  const graph = new PackageGraph({
    target: (target) => records.push({ record: 'target', ...target }),
    edge: (edge) => records.push({ record: 'edge', ...edge }),
  });
  const top = manifests.get(root)!;
  const settings = tree.read(joinPath(root, 'pnpm-workspace.yaml')).trim();
  const listed = settings ? pnpmWorkspace.safeParse(load(settings)).data?.packages : undefined;
  const isWorkspace = workspaceMatcher({ ...top, workspaces: listed ?? top.workspaces });
  const members = [...manifests]
    .filter(([folder]) => folder === root || (isWithin(folder, root) && isWorkspace(relativeFolder(root, folder))))
    .map(([folder, manifest]) => {
      const { name, version } = manifest;
      const label = graph.workspace({ label: packageLabel(name ?? (folder || '.'), version), folder, name, version });
      return { folder, manifest, label };
    });

  for (const { folder, manifest, label } of members) {
    for (const declared of declaredDependencies(manifest)) {
      const path = /^(?:file|link):(.*)/.exec(declared.range)?.[1];
      const name = /^npm:(@?[^@]+)/.exec(declared.range)?.[1] ?? declared.name;
      const member = members.find((other) =>
        path === undefined ? other.manifest.name === name : other.folder === resolveFolder(folder, path),
      );
      const library = { name, alias: declared.name, version: undefined, origin: 'not pinned' };
      graph.edge(label, member?.label ?? graph.installed(library), declared);
    }
  }
  for (const rule of rulesOfProject(root, graph.installedFor(root))) records.push({ record: 'impact-rule', ...rule });
  return recordsText(records);
}
