import { getOrCreate } from '@/lib/collections/collections';
import type { Collector, Output } from '../format';
import { splitDescriptor } from '../reading/origins';
import { repositoryFolderOf } from '../reading/repository-folder';
import { emitModules, type Requirements } from './emit-modules';
import { emitPackages, type PlacedPackage } from './emit-packages';
import { rulesOfModule } from './impact-rules';
import { isInPlace, type ListedModule, type ListedPackage } from './listed-package';
import { isNamedAfter, placeLists, type PackageList } from './module-places';

/** Modules and packages are two levels of one graph. Where both are imported, a package's parent is its module. */
export class GoGraph implements Collector {
  private readonly requirements: Requirements = new Map();
  /** By the folder of a module graph in the upload: its main modules. */
  private readonly mainsByFolder = new Map<string, Set<string>>();
  /** By the file of a module graph: all the modules that it names. */
  private readonly namesByFile = new Map<string, Set<string>>();
  private readonly lists: PackageList[] = [];
  /** By module. */
  readonly toolchains = new Map<string, string>();

  constructor(private readonly output: Output) {}

  /** `file` is the export's name in the upload. */
  addRequirement(from: string, to: string | undefined, file = ''): void {
    const folder = repositoryFolderOf(file);
    if (!from.includes('@')) getOrCreate(this.mainsByFolder, folder, () => new Set()).add(from);
    const required = getOrCreate(this.requirements, from, () => new Set());
    const names = getOrCreate(this.namesByFile, file, () => new Set()).add(from);
    if (to === undefined) return;
    names.add(to);
    required.add(to);
    getOrCreate(this.requirements, to, () => new Set());
  }

  addPackages(packages: ListedPackage[], folder = ''): void {
    this.lists.push({ folder, packages });
  }

  finish(): void {
    const { output, requirements } = this;
    const places = placeLists(this.lists, output.checkout);
    const packages = this.lists.flatMap((list, at) =>
      list.packages.map((listed) => ({ listed, folderAt: places[at]! })),
    );
    const listed = new Map<string, ListedModule>();
    // One module may replace what another downloads.
    for (const { Module } of packages.map((placed) => placed.listed))
      if (Module && !listed.get(nameOf(Module))?.Replace) listed.set(nameOf(Module), Module);

    const listedMains = [...listed.values()].flatMap(({ Main, Path }) => (Main ? Path : []));
    const mains = new Set([...listedMains, ...[...this.mainsByFolder.values()].flatMap((paths) => [...paths])]);
    const folders = new Map([...this.foldersFromUpload(), ...ownFolders(packages, mains)]);
    const own = new Set([...mains, ...folders.keys()]);
    const isSibling = (name: string): boolean => {
      const [path, version] = splitDescriptor(name);
      const module = listed.get(name);
      // Only a package list shows that the published copy is the one in use.
      return own.size > 1 && version !== '' && own.has(path) && (!module || isInPlace(module));
    };

    // A main module has no version, so it would share a label with its root package.
    const importPaths = new Set(packages.map((placed) => placed.listed.ImportPath));
    const labelOf = (module: string): string => (importPaths.has(module) ? `${module} (module)` : module);
    const parentOf = (module: ListedModule): string | undefined => {
      const name = isSibling(nameOf(module)) ? module.Path : nameOf(module);
      return requirements.has(name) || requirements.has(nameOf(module)) ? labelOf(name) : undefined;
    };
    const toolchainOf = (path: string): string | undefined => this.toolchains.get(path);
    emitPackages(packages, { own, parentOf, toolchainOf }, output);

    // Only the module graphs of several modules show that no go.work joins them.
    const graphs = [...this.mainsByFolder.values()];
    const isAlone = listedMains.length === 1 || (graphs.length > 1 && graphs.every(({ size }) => size === 1));
    for (const folder of listedMains.flatMap((path) => folders.get(path) ?? []))
      for (const rule of rulesOfModule(folder, isAlone)) output.graph('go', 'packages').impactRule(rule);

    const exports = [...this.namesByFile.values()];
    emitModules(requirements, { listed, folders, exports, labelOf, isSibling }, output.graph('go', 'modules'));
  }

  /** A module graph names no folder, but is usually saved where it was made. */
  private foldersFromUpload(): [path: string, folder: string][] {
    return [...this.mainsByFolder].flatMap(([folder, paths]): [string, string][] => {
      const named = [...paths].filter((path) => isNamedAfter(path, folder));
      if (named.length === 1) return [[named[0]!, folder]];
      return paths.size === 1 ? [[[...paths][0]!, this.mainsByFolder.size > 1 ? folder : '']] : [];
    });
  }
}

function nameOf({ Path, Version }: ListedModule): string {
  return Version ? `${Path}@${Version}` : Path;
}

/** The main modules, and modules that are replaced by a folder of the repository and named like its own modules. */
function ownFolders(packages: PlacedPackage[], mains: Set<string>): Map<string, string> {
  const ownerOf = (path: string): string => path.split('/', 2).join('/');
  const owners = new Set([...mains].map(ownerOf));
  const folders = new Map<string, string>();
  for (const { listed, folderAt } of packages) {
    const { Module } = listed;
    if (!Module || folders.has(Module.Path) || !isInPlace(Module) || !owners.has(ownerOf(Module.Path))) continue;
    const folder = folderAt(Module.Dir);
    if (folder !== undefined) folders.set(Module.Path, folder);
  }
  return folders;
}
