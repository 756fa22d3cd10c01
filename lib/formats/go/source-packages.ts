/**
 * Derives what `go list -deps -test -json ./...` would print, from the sources' imports, for every platform at once.
 */
import { groupBy, sortedUnique } from '@/lib/collections/collections';
import { compilePathGlob } from '@/lib/text/glob';
import { baseNameOf, folderOf, isWithin, joinPath, normalisePath } from '@/lib/text/paths';
import { resolveFolder } from '../reading/repository-folder';
import type { SourceTree } from '../reading/source-tree';
import type { Checkout } from '../scan-plan';
import type { ListedPackage } from './listed-package';
import { readDirectives, readModFile, type ModFile } from './mod-file';

type Listed = Partial<ListedPackage>;

interface GoFile {
  name: string;
  packageName: string | undefined;
  imports: string[];
  embeds: string[];
}

/** Folders and files that Go does not look at. */
const UNSEEN = /(?:^|\/)(?:[_.]|(?:testdata|vendor)\/)/;
const OTHER_SOURCE = /\.(?:c|cc|cpp|cxx|m|h|hh|hpp|hxx|f|F|f90|s|S|sx|swig|swigcxx|syso)$/;
const TOKEN = /\/\/.*|\/\*[\s\S]*?\*\/|"[^"\n]*"|`[^`]*`|[\p{L}\p{N}_]+|\S/gu;
const NEVER_BUILT = /^\/\/(?:go:build| \+build) (?:ignore|tools)\s*$/;

export function listPackagesFromSources(checkout: Checkout, folder: string): string {
  const { tree } = checkout;
  const modFile = readModFile(tree, joinPath(folder, 'go.mod'));
  const absolute = (path: string): string => normalisePath(`${checkout.root}/${path}`);
  const Module = { Path: modFile.path, Main: true, Dir: absolute(folder), GoVersion: modFile.goVersion };
  const below = tree.files
    .filter((path) => isWithin(path, folder))
    .map((path) => path.slice((folder && folder.length + 1) || 0));
  const nested = below.filter((path) => path.endsWith('/go.mod')).map(folderOf);
  const own = below.filter((path) => !nested.some((other) => isWithin(path, other)));

  const packages = [
    ...groupBy(
      own.filter((path) => !UNSEEN.test(path)),
      folderOf,
    ),
  ].flatMap(([place, paths]) => {
    const files = paths.filter((path) => path.endsWith('.go')).map((path) => readGoFile(tree, joinPath(folder, path)));
    const built = files.filter(({ packageName }) => packageName !== undefined);
    if (built.length === 0) return [];
    const [tests, sources] = [true, false].map((wanted) =>
      built.filter(({ name }) => name.endsWith('_test.go') === wanted),
    ) as [GoFile[], GoFile[]];
    const common = { Dir: absolute(joinPath(folder, place)), Name: (sources[0] ?? tests[0])!.packageName, Module };
    const ImportPath = place === '' ? modFile.path : `${modFile.path}/${place}`;
    const importsOf = (list: GoFile[]): string[] => sortedUnique(list.flatMap(({ imports }) => imports));
    const listed: Listed = {
      ImportPath,
      ...common,
      GoFiles: files.map(({ name }) => name),
      CFiles: paths.filter((path) => OTHER_SOURCE.test(path)).map(baseNameOf),
      EmbedFiles: findEmbedded(
        own,
        place,
        built.flatMap(({ embeds }) => embeds),
      ),
      Imports: importsOf(sources),
    };
    const tested: Listed = {
      ImportPath: `${ImportPath} [${ImportPath}.test]`,
      ...common,
      ForTest: ImportPath,
      Imports: importsOf(tests),
    };
    return tests.length > 0 ? [listed, tested] : [listed];
  });

  const described = new Set(packages.map(({ ImportPath }) => ImportPath));
  const inWorkspace = modulesOfWorkspace(tree, folder);
  const imported = sortedUnique(packages.flatMap(({ Imports }) => Imports ?? []))
    .filter((path) => path !== 'C' && !described.has(path))
    .flatMap((path) => describeImported(path, modFile, inWorkspace, (to) => absolute(joinPath(folder, to))) ?? []);
  return [...packages, ...imported].map((listed) => `${JSON.stringify(listed)}\n`).join('');
}

/** The package clause and the imports come before all else, so the rest is not read. */
function readGoFile(tree: SourceTree, path: string): GoFile {
  const text = tree.read(path);
  const file: GoFile = { name: baseNameOf(path), packageName: undefined, imports: [], embeds: [] };
  let previous = '';
  for (const [token] of text.matchAll(TOKEN)) {
    if (previous === '' && NEVER_BUILT.test(token)) return file;
    if (token.startsWith('//') || token.startsWith('/*') || token === '\uFEFF') continue;
    if (['func', 'type', 'var', 'const'].includes(token)) break;
    if (previous === 'package') file.packageName = token;
    else if (/^["`]./.test(token)) file.imports.push(token.slice(1, -1));
    previous = token;
  }
  for (const [line] of text.matchAll(/(?<=^\s*\/\/go:embed ).*/gm))
    file.embeds.push(
      ...(line.match(/"[^"]*"|`[^`]*`|\S+/g) ?? []).map((word) => word.replace(/^["`]?(?:all:)?|["`]$/g, '')),
    );
  return file;
}

/** A pattern that matches a folder embeds all that is in it. */
function findEmbedded(files: string[], place: string, patterns: string[]): string[] {
  if (patterns.length === 0) return [];
  const matchers = patterns.map((pattern) => compilePathGlob(`${pattern}/**`));
  return files
    .filter((path) => isWithin(path, place))
    .map((path) => (place === '' ? path : path.slice(place.length + 1)))
    .filter((path) => matchers.some((matches) => matches(path.split('/'))));
}

/** The paths of the modules that the nearest go.work joins. */
function modulesOfWorkspace(tree: SourceTree, folder: string): string[] {
  let top = folder;
  while (top !== '' && !tree.has(joinPath(top, 'go.work'))) top = folderOf(top);
  return readDirectives(tree.read(joinPath(top, 'go.work')))
    .flatMap(([verb, used = '']) => (verb === 'use' ? joinPath(resolveFolder(top, used), 'go.mod') : []))
    .filter((file) => tree.has(file))
    .map((file) => readModFile(tree, file).path);
}

/** Undefined for a package that another module's list describes, or that no module has. */
function describeImported(
  ImportPath: string,
  { path, requirements }: ModFile,
  inWorkspace: string[],
  locate: (relative: string) => string,
): Listed | undefined {
  const names = [path, ...inWorkspace, ...requirements.map(({ Path }) => Path)];
  const [longest] = names.filter((name) => isWithin(ImportPath, name)).sort((a, b) => b.length - a.length);
  if (longest === undefined)
    return ImportPath.split('/', 1)[0]!.includes('.') ? undefined : { ImportPath, Standard: true, DepOnly: true };
  const required = requirements.find(({ Path }) => Path === longest);
  if (!required || inWorkspace.includes(longest)) return undefined;
  const { Replace } = required;
  const Dir = Replace && !Replace.Version ? locate(Replace.Path) : undefined;
  return {
    ImportPath,
    Dir: Dir && Dir + ImportPath.slice(longest.length),
    DepOnly: true,
    Module: { ...required, Dir },
  };
}
