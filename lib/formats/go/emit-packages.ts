import { joinPath } from '@/lib/text/paths';
import { countOf } from '@/lib/text/wording';
import type { GraphSink, Output } from '../format';
import { isOutside, resolveFolder } from '../reading/repository-folder';
import { testDataRules, vendoredPackageRule } from './impact-rules';
import {
  isInPlace,
  originOfModule,
  packageOf,
  SOURCE_FIELDS,
  withoutVariant,
  type ListedModule,
  type ListedPackage,
} from './listed-package';
import type { FolderAt } from './module-places';

export interface PlacedPackage {
  listed: ListedPackage;
  folderAt: FolderAt;
}

interface Surroundings {
  /** The paths of the repository's modules. */
  own: Set<string>;
  parentOf: (module: ListedModule) => string | undefined;
  /** From the `toolchain` line of a module's go.mod. */
  toolchainOf: (modulePath: string) => string | undefined;
}

const STANDARD = { kind: 'standard', external: true, library: 'std', origin: 'standard library' };

export function emitPackages(placed: PlacedPackage[], surroundings: Surroundings, output: Output): void {
  const graph = output.graph('go', 'packages');
  const isOwn = ({ Module }: ListedPackage): boolean => isInPlace(Module) && surroundings.own.has(Module!.Path);
  const ownLabels = new Set(placed.flatMap(({ listed }) => (isOwn(listed) ? packageOf(listed.ImportPath) : [])));
  const all = placed.map(({ listed }) => listed);
  const labels = new Set(all.map(({ ImportPath }) => packageOf(ImportPath)));
  const isTestBinary = ({ ImportPath, Name }: ListedPackage): boolean =>
    Name === 'main' && ImportPath.endsWith('.test') && labels.has(ImportPath.slice(0, -'.test'.length));
  const isTested = ({ ImportPath, ForTest }: ListedPackage): boolean => packageOf(ImportPath) === ForTest;
  // One module may use the published copy of another's package, and the two have one import path.
  const isCopy = (listed: ListedPackage): boolean => !isOwn(listed) && ownLabels.has(packageOf(listed.ImportPath));
  const packages = placed.filter(({ listed }) => !isTestBinary(listed) && !isCopy(listed));
  const shipped = new Set<string>();
  const unlisted = new Set<string>();

  // What a package imports only when compiled with its tests is a dev edge, so those copies come last.
  for (const { listed, folderAt } of packages.sort((a, b) => Number(isTested(a.listed)) - Number(isTested(b.listed)))) {
    const from = packageOf(listed.ImportPath);
    emitPackage(graph, from, { listed, folderAt }, isOwn(listed), surroundings);
    for (const to of listed.Imports.map(withoutVariant)) {
      // "C" is cgo's marker, not a package.
      if (to === 'C' || to === from || shipped.has(`${from} ${to}`)) continue;
      if (!isTested(listed)) shipped.add(`${from} ${to}`);
      if (!labels.has(to)) unlisted.add(to);
      graph.edge({ from, to, type: isTested(listed) ? 'dev' : 'build' });
    }
  }

  const testFolders = packages.flatMap(({ listed, folderAt }): [string, string][] => {
    const { ImportPath, Dir, Module, TestGoFiles, XTestGoFiles } = listed;
    const hasTests = TestGoFiles.length + XTestGoFiles.length > 0;
    const folder = Module?.Main && hasTests ? folderAt(Dir) : undefined;
    return folder === undefined ? [] : [[packageOf(ImportPath), folder]];
  });
  for (const rule of testDataRules(new Map(testFolders))) graph.impactRule(rule);

  for (const label of unlisted) {
    const isOurs = [...surroundings.own].some((path) => `${label}/`.startsWith(`${path}/`));
    const isStandard = !isOurs && !label.split('/', 1)[0]!.includes('.');
    graph.target({ label, level: 'package', ...(isStandard ? STANDARD : { kind: 'library', external: !isOurs }) });
  }
  if (unlisted.size === 0) return;
  output.warn(
    `The Go package list does not describe ${countOf(unlisted.size, 'imported package')}. Run go list -deps -test -json ./... for the whole graph.`,
  );
}

function emitPackage(
  graph: GraphSink,
  label: string,
  { listed, folderAt }: PlacedPackage,
  isOwn: boolean,
  { parentOf, toolchainOf }: Surroundings,
): void {
  const { Name, Dir, Standard, DepOnly, Module } = listed;
  if (Standard) return graph.target({ label, level: 'package', ...STANDARD });
  const folder = isInPlace(Module) ? folderAt(Dir) : undefined;
  const moduleFolder = isInPlace(Module) ? folderAt(Module?.Dir) : undefined;
  graph.target({
    label,
    kind: Name === 'main' ? 'program' : 'library',
    level: 'package',
    folder,
    definedIn: moduleFolder === undefined ? undefined : joinPath(moduleFolder, 'go.mod'),
    parent: Module && parentOf(Module),
    version: isOwn ? undefined : Module?.Version,
    external: Module ? !isOwn && folder === undefined : DepOnly,
    library: isOwn ? undefined : Module?.Path,
    origin: isOwn ? undefined : originOfModule(Module),
    // What go.mod sets besides versions, so that a comparison shows it.
    attributes:
      folder === undefined
        ? undefined
        : {
            goVersion: Module?.GoVersion,
            godebug: listed.DefaultGODEBUG,
            toolchain: Module && toolchainOf(Module.Path),
          },
  });
  const vendored = Dir?.replaceAll('\\', '/').endsWith(`/vendor/${label}`) ? folderAt(Dir) : undefined;
  if (vendored !== undefined) graph.impactRule(vendoredPackageRule(vendored, label));
  if (folder === undefined) return;
  for (const name of SOURCE_FIELDS.flatMap((field) => listed[field])) {
    // Generated files are named by their path in the build cache.
    if (!isOutside(name)) graph.file({ label, role: 'source', path: resolveFolder(folder, name) || '.' });
  }
}
