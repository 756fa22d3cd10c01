import { getOrCreate } from '@/lib/model/collections';
import { folderOf, isWithin, joinPath, normalisePath } from '@/lib/model/paths';
import type { Collector, Output } from '../format';
import { splitDescriptor } from '../reading/origins';
import { isOutside, relativeFolder } from '../reading/repository-folder';
import { emitPackages } from './emit-packages';
import { rulesOfModule } from './impact-rules';
import { originOfModule, type ListedPackage } from './listed-package';
import { compareVersions } from './versions';

type Module = NonNullable<ListedPackage['Module']>;

/** Modules and packages are two levels of one graph. Where both are imported, a package's parent is its module. */
export class GoGraph implements Collector {
  private readonly requirements = new Map<string, Set<string>>();
  private readonly packages: ListedPackage[] = [];

  constructor(private readonly output: Output) {}

  addRequirement(from: string, to: string | undefined): void {
    const required = getOrCreate(this.requirements, from, () => new Set());
    if (to === undefined) return;
    required.add(to);
    getOrCreate(this.requirements, to, () => new Set());
  }

  addPackages(packages: ListedPackage[]): void {
    for (const listed of packages) this.packages.push(listed);
  }

  finish(): void {
    const modules = new Map(this.packages.flatMap(({ Module }) => (Module ? [[nameOf(Module), Module]] : [])));
    const mainFolders = [...modules.values()].flatMap(({ Main, Dir }) => (Main && Dir ? normalisePath(Dir) : []));
    const { checkout } = this.output;
    const isInCheckout = checkout !== undefined && mainFolders.every((folder) => isWithin(folder, checkout));
    const root = isInCheckout ? checkout : commonFolder(mainFolders);
    const folderAt = (absolute: string | undefined): string | undefined => {
      const folder = root === undefined || !absolute ? undefined : relativeFolder(root, absolute);
      return folder === undefined || isOutside(folder) ? undefined : folder;
    };
    // A main module has no version, so it would share a label with its root package.
    const importPaths = new Set(this.packages.map(({ ImportPath }) => ImportPath));
    const labelOf = (module: string): string => (importPaths.has(module) ? `${module} (module)` : module);
    const parentOf = (module: Module): string | undefined =>
      this.requirements.has(nameOf(module)) ? labelOf(nameOf(module)) : undefined;
    emitPackages(this.packages, { folderAt, parentOf }, this.output);

    for (const folder of mainFolders.flatMap((absolute) => folderAt(absolute) ?? [])) {
      for (const rule of rulesOfModule(folder, mainFolders.length === 1))
        this.output.graph('go', 'packages').impactRule(rule);
    }

    const graph = this.output.graph('go', 'modules');
    const names = [...this.requirements.keys()].map(splitDescriptor);
    const selected = selectVersions(names);
    const hasOneMain = names.filter(([, version]) => version === '').length === 1;
    for (const [name, required] of this.requirements) {
      const [path, version] = splitDescriptor(name);
      const common = { label: labelOf(name), kind: 'module', level: 'module' };
      if (version === '') {
        const folder = folderAt(modules.get(name)?.Dir) ?? (hasOneMain ? '' : undefined);
        graph.target({ ...common, folder, definedIn: folder === undefined ? undefined : joinPath(folder, 'go.mod') });
      } else {
        const tags = [selected.get(path) === version ? 'selected' : 'superseded'];
        graph.target({
          ...common,
          version,
          external: true,
          library: path,
          origin: originOfModule(modules.get(name)),
          tags,
        });
      }
      for (const to of required) graph.edge({ from: common.label, to: labelOf(to), type: 'build' });
    }
  }
}

function nameOf({ Path, Version }: Module): string {
  return Version ? `${Path}@${Version}` : Path;
}

/** A main module, which has no version, wins over any published version of itself. */
function selectVersions(names: [path: string, version: string][]): Map<string, string> {
  const selected = new Map<string, string>();
  for (const [path, version] of names) {
    const best = selected.get(path);
    if (best === undefined || version === '' || (best !== '' && compareVersions(version, best) > 0))
      selected.set(path, version);
  }
  return selected;
}

/** A go.work workspace has several main modules, and no export says where the file itself is. */
function commonFolder(folders: string[]): string | undefined {
  let common = folders[0];
  for (const folder of folders) while (!isWithin(folder, common!)) common = folderOf(common!);
  return common;
}
