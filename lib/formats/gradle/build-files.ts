/**
 * Reads the literal declarations in Gradle's scripts, for when Gradle cannot be run. Anything that their code or a
 * plugin adds is missed.
 */
import { groupBy } from '@/lib/collections/collections';
import { looseName } from '@/lib/libraries/ecosystems';
import type { PortableRecord } from '@/lib/model/portable-records';
import { baseNameOf, joinPath } from '@/lib/text/paths';
import { resolveFolder } from '../reading/repository-folder';
import type { SourceTree } from '../reading/source-tree';
import { addLocked, parseLockfile } from './lockfile';
import { GradleProjects, typeOfConfiguration, type ProjectPlace } from './projects';
import { readCatalog, type DeclaredLibrary } from './version-catalog';

export interface GradleBuild {
  folder: string;
  /** Its settings file; for a build of one project, its build file. */
  file: string;
  /** Empty for the first build of the repository. */
  name: string;
}

const STRING = /["']([^"'\n]*)["']/g;
const STRING_OR_COMMENT = /"""[^]*?"""|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|(\/\/.*|\/\*[^]*?\*\/)/g;
const DEPENDENCY =
  /\bproject\s*\(\s*(?:path\s*[:=]\s*)?["'](?<path>[^"']+)["']|\bprojects\.(?<accessor>[\w.]+)|\blibs\.(?<alias>[\w.]+)|\bgroup\s*[:=]\s*["'](?<group>[^"']+)["']\s*,\s*name\s*[:=]\s*["'](?<artifact>[^"']+)["'](?:\s*,\s*version\s*[:=]\s*["'](?<version>[^"']+))?|["'](?<coordinates>[\w.-]+:[\w.-]+(?::[^"'\s]+)?)["']/g;

export function withoutComments(script: string): string {
  return script.replace(STRING_OR_COMMENT, (match, comment) => (comment ? '' : match));
}

export function recordsOfBuild(tree: SourceTree, build: GradleBuild): PortableRecord[] {
  const records: PortableRecord[] = [{ record: 'graph', system: 'gradle' }];
  const projects = new GradleProjects({
    target: (target) => records.push({ record: 'target', ...target }),
    edge: (edge) => records.push({ record: 'edge', ...edge }),
  });
  projects.buildName = build.name;
  for (const [path, place] of readSettings(tree, build)) projects.places.set(path, place);
  const catalog = readCatalog(tree.read(joinPath(build.folder, 'gradle/libs.versions.toml')));
  const byAccessor = new Map(
    [...projects.places.keys()].map((path) => [accessorOf(path.slice(1).replace(/[-_.]/g, '')), path]),
  );
  for (const [path, { folder, buildFile }] of projects.places) {
    const from = projects.project(path);
    const lockfile = tree.read(joinPath(folder, 'gradle.lockfile'));
    const locked = lockfile ? parseLockfile(lockfile) : [];
    const lockedByName = groupBy(locked, ({ name }) => name);
    const script = buildFile ? withoutComments(tree.read(joinPath(folder, buildFile))) : '';
    for (const [configuration, line] of dependencyLines(script)) {
      const type = typeOfConfiguration(configuration);
      for (const { groups = {} } of line.matchAll(DEPENDENCY)) {
        const other = groups.path?.replace(/^:?/, ':') ?? byAccessor.get(accessorOf(groups.accessor ?? '?'));
        if (other !== undefined && projects.places.has(other))
          projects.edge(from, projects.project(other), type, configuration);
        for (const declared of librariesIn(groups, catalog))
          for (const { name, version } of lockedByName.get(declared.name) ?? [declared])
            projects.edge(
              from,
              projects.library(name, version, lockedByName.has(name) ? undefined : 'as declared'),
              type,
              configuration,
            );
      }
    }
    addLocked(projects, from, locked);
  }
  projects.finish();
  return records;
}

function accessorOf(text: string): string {
  return text.replaceAll(':', '.').toLowerCase();
}

function librariesIn(
  groups: Record<string, string | undefined>,
  catalog: Map<string, DeclaredLibrary[]>,
): DeclaredLibrary[] {
  if (groups.alias) return catalog.get(looseName(groups.alias.replace(/(?:\.get|\.asProvider)+$/, ''))) ?? [];
  const [group, artifact, version] = groups.coordinates?.split(/[:@]/) ?? [
    groups.group,
    groups.artifact,
    groups.version,
  ];
  return group ? [{ name: `${group}:${artifact}`, version: version?.includes('$') ? undefined : version }] : [];
}

/** By path. */
function readSettings(tree: SourceTree, { folder, file }: GradleBuild): Map<string, ProjectPlace> {
  const script = baseNameOf(file).startsWith('settings.') ? withoutComments(tree.read(file)) : '';
  const folders = new Map([[':', folder]]);
  for (const [, list] of script.matchAll(/\binclude\b\s*\(?((?:\s*["'][^"'\n]*["']\s*,?)+)/g)) {
    for (const [, name] of list!.matchAll(STRING))
      if (!name!.includes('$'))
        folders.set(name!.replace(/^:?/, ':'), resolveFolder(folder, name!.replace(/^:/, '').replaceAll(':', '/')));
  }
  for (const [, path, field, value] of script.matchAll(
    /\bproject\(\s*["']([^"']+)["']\s*\)\.(projectDir|name)\s*=.*?["']([^"'\n]+)["']/g,
  )) {
    const known = folders.get(path!);
    if (known === undefined) continue;
    if (field === 'projectDir') folders.set(path!, resolveFolder(folder, value!.replace(/^\$\{?\w+\}?\//, '')));
    else {
      folders.delete(path!);
      folders.set(path!.replace(/[^:]*$/, value!), known);
    }
  }
  return new Map(
    [...folders].map(([path, own]) => {
      const names = ['build', baseNameOf(own)].flatMap((name) => [`${name}.gradle.kts`, `${name}.gradle`]);
      return [path, { folder: own, buildFile: names.find((name) => tree.has(joinPath(own, name))) }];
    }),
  );
}

/** The statements of each `dependencies` block, each with its configuration. */
function* dependencyLines(script: string): Generator<[configuration: string, line: string]> {
  const blocks: string[] = [];
  // A statement continues after a comma or an opening bracket.
  const statements = script.replace(/([(,])\s*\n/g, '$1').replace(/\$\{[^{}]*\}/g, '$x');
  for (const [, statement = '', end] of statements.matchAll(/([^{}\n]*)([{}\n]|$)/g)) {
    const [, name] = /^\s*(?:add\(\s*)?"?(\w+)/.exec(statement) ?? [];
    const at = blocks.findLastIndex((opener) => /\bdependencies\s*$/.test(opener));
    const isElsewhere = blocks.some((opener) =>
      /\b(?:buildscript|constraints|subprojects|dependencyManagement)\b/.test(opener),
    );
    // Kotlin Multiplatform has the block within that of a source set.
    if (name && at >= 0 && !isElsewhere && !/^(?:exclude|because|strictly)/.test(name))
      yield [
        /Test\b|\btest\b/.test(blocks.slice(0, at + 1).join(' '))
          ? `test${name.replace(/^./, (first) => first.toUpperCase())}`
          : name,
        statement,
      ];
    if (end === '{') blocks.push(statement);
    if (end === '}') blocks.pop();
  }
}
