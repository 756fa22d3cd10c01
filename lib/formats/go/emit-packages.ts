import { joinPath } from '@/lib/model/paths';
import { countOf } from '@/lib/model/wording';
import type { GraphSink, Output } from '../format';
import { isOutside, resolveFolder } from '../reading/repository-folder';
import { vendoredPackageRule } from './impact-rules';
import { originOfModule, packageOf, SOURCE_FIELDS, withoutVariant, type ListedPackage } from './listed-package';

interface Surroundings {
  /** From the repository root; undefined for a folder outside it. */
  folderAt: (absolute: string | undefined) => string | undefined;
  parentOf: (module: NonNullable<ListedPackage['Module']>) => string | undefined;
}

const STANDARD = { kind: 'standard', external: true, library: 'std', origin: 'standard library' };

export function emitPackages(all: ListedPackage[], surroundings: Surroundings, output: Output): void {
  const graph = output.graph('go', 'packages');
  const labels = new Set(all.map(({ ImportPath }) => packageOf(ImportPath)));
  const isTestBinary = ({ ImportPath, Name }: ListedPackage): boolean =>
    Name === 'main' && ImportPath.endsWith('.test') && labels.has(ImportPath.slice(0, -'.test'.length));
  const isTested = ({ ImportPath, ForTest }: ListedPackage): boolean => packageOf(ImportPath) === ForTest;
  const packages = all.filter((listed) => !isTestBinary(listed));
  const shipped = new Set<string>();
  const unlisted = new Set<string>();

  // What a package imports only when compiled with its tests is a dev edge, so those copies come last.
  for (const listed of packages.sort((a, b) => Number(isTested(a)) - Number(isTested(b)))) {
    const from = packageOf(listed.ImportPath);
    emitPackage(graph, from, listed, surroundings);
    for (const to of listed.Imports.map(withoutVariant)) {
      // "C" is cgo's marker, not a package.
      if (to === 'C' || to === from || shipped.has(`${from} ${to}`)) continue;
      if (!isTested(listed)) shipped.add(`${from} ${to}`);
      if (!labels.has(to)) unlisted.add(to);
      graph.edge({ from, to, type: isTested(listed) ? 'dev' : 'build' });
    }
  }

  const mainPaths = [...new Set(all.flatMap(({ Module }) => (Module?.Main ? Module.Path : [])))];
  for (const label of unlisted) {
    const isOwn = mainPaths.some((path) => `${label}/`.startsWith(`${path}/`));
    const isStandard = !isOwn && !label.split('/', 1)[0]!.includes('.');
    graph.target({ label, level: 'package', ...(isStandard ? STANDARD : { kind: 'library', external: !isOwn }) });
  }
  if (unlisted.size === 0) return;
  output.warn(
    `The Go package list does not describe ${countOf(unlisted.size, 'imported package')}. Run go list -deps -test -json ./... for the whole graph.`,
  );
}

function emitPackage(
  graph: GraphSink,
  label: string,
  listed: ListedPackage,
  { folderAt, parentOf }: Surroundings,
): void {
  const { Name, Dir, Standard, DepOnly, Module } = listed;
  if (Standard) return graph.target({ label, level: 'package', ...STANDARD });
  // A module cache may lie inside the checkout, as it often does in CI.
  const isInPlace = Module?.Main ?? (Module?.Replace !== undefined && !Module.Replace.Version);
  const folder = isInPlace ? folderAt(Dir) : undefined;
  const moduleFolder = isInPlace ? folderAt(Module?.Dir) : undefined;
  graph.target({
    label,
    kind: Name === 'main' ? 'program' : 'library',
    level: 'package',
    folder,
    definedIn: moduleFolder === undefined ? undefined : joinPath(moduleFolder, 'go.mod'),
    parent: Module && parentOf(Module),
    version: Module?.Version,
    external: Module ? !Module.Main && folder === undefined : DepOnly,
    library: Module?.Main ? undefined : Module?.Path,
    origin: originOfModule(Module),
    // What go.mod sets besides versions, so that a comparison shows it.
    attributes: folder === undefined ? undefined : { goVersion: Module?.GoVersion, godebug: listed.DefaultGODEBUG },
  });
  const vendored = Dir?.replaceAll('\\', '/').endsWith(`/vendor/${label}`) ? folderAt(Dir) : undefined;
  if (vendored !== undefined) graph.impactRule(vendoredPackageRule(vendored, label));
  if (folder === undefined) return;
  for (const name of SOURCE_FIELDS.flatMap((field) => listed[field])) {
    // Generated files are named by their place in the build cache.
    if (!isOutside(name)) graph.file({ label, role: 'source', path: resolveFolder(folder, name) || '.' });
  }
}
