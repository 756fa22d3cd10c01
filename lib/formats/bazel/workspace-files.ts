/** What WORKSPACE, MODULE.bazel and .bazelrc refer to, directly or through the files that they load. A query shows none of it. */
import { affectsEverything, type ImpactRule } from '@/lib/model/impact-rules';
import { compileGlob, escapeGlob } from '@/lib/text/glob';
import { baseNameOf, folderOf, joinPath, normalisePath } from '@/lib/text/paths';
import { isOutside } from '../reading/repository-folder';
import type { SourceTree } from '../reading/source-tree';
import { MAVEN_LOCKFILES, OTHER_LOCKFILES } from './impact-rules';

const ROOT_FILES = ['WORKSPACE', 'WORKSPACE.bazel', 'WORKSPACE.bzlmod', 'MODULE.bazel', 'REPO.bazel', '.bazelrc'];
const STARLARK_FILE = /\.(?:bzl|scl|bazel|BUILD)$|(?:^|\/)(?:BUILD|WORKSPACE)[^/]*$/;
const STRING = /"([^"\n]*)"|'([^'\n]*)'/g;
/** Also where the rule is handed to a macro, as in `maybe(local_repository, ...)`. */
const LOCAL_REPOSITORY = /local_(?:repository|path_override)\s*[(,][^()]{0,1000}?\bpath\s*=\s*["']([^"']+)/g;
const REASON = "The workspace's setup or Bazel's flags use it.";
const LOCKFILE_TESTS = [...MAVEN_LOCKFILES, ...OTHER_LOCKFILES].map(compileGlob);

export function readBazelRules(tree: SourceTree): ImpactRule[] {
  const files = new Set(ROOT_FILES.filter((path) => tree.has(path)));
  const repositories = new Set<string>();
  const targets = new Set<string>();
  const setup = [...files].map((path) => tree.read(path)).join('\n');
  const ownName = /\b(?:workspace|module)\(\s*name\s*=\s*["']([^"']+)/.exec(setup)?.[1];
  // The set grows while it is walked.
  for (const file of files) {
    const holdsFlags = file.endsWith('rc');
    if (!holdsFlags && !STARLARK_FILE.test(file)) continue;
    const text = tree.read(file).replace(/^[ \t]*#.*/gm, '');
    const words = holdsFlags
      ? text.split(/[\s=,"']+/)
      : Array.from(text.matchAll(STRING), (found) => found[1] ?? found[2]!);
    for (const word of words) {
      const label = parseOwnLabel(word.replace(/^--(?:no)?(?=[@/])|%\w+$/g, ''), packageOf(file, tree), ownName);
      const path = label ? joinPath(label.folder, label.name) : normalisePath(word.replace('%workspace%/', ''));
      if (tree.has(path) && (label || holdsFlags || ROOT_FILES.includes(file))) files.add(path);
      // An aspect that a flag names brings its tools to every target.
      else if (label && (holdsFlags || /\baspect\(/.test(text))) targets.add(`//${label.folder}:${label.name}`);
    }
    for (const [, path = ''] of text.matchAll(LOCAL_REPOSITORY)) repositories.add(normalisePath(path));
  }
  // Lockfiles have narrower rules.
  const used = [...files].filter(
    (path) => !ROOT_FILES.includes(path) && !LOCKFILE_TESTS.some((fits) => fits(baseNameOf(path))),
  );
  const folders = [...repositories].filter((folder) => folder !== '' && !isOutside(folder));
  return [
    affectsEverything(REASON, ...used.sort().map(escapeGlob)),
    affectsEverything(
      'It is in a local repository, whose rules and tools any target may use.',
      ...folders.sort().map((folder) => `${escapeGlob(folder)}/**`),
    ),
    ...(targets.size > 0
      ? [{ targets: [...targets].sort(), affects: { type: 'everything' }, reason: REASON } satisfies ImpactRule]
      : []),
  ];
}

function parseOwnLabel(
  text: string,
  ownPackage: string,
  ownName: string | undefined,
): { folder: string; name: string } | undefined {
  if (text.startsWith(':')) return { folder: ownPackage, name: text.slice(1) };
  const [, repository = '', folder, name] = /^(?:@@?([\w.+~-]*))?\/\/([^:\s]*)(?::(\S+))?$/.exec(text) ?? [];
  if (folder === undefined || (repository !== '' && repository !== ownName)) return undefined;
  return { folder, name: name ?? baseNameOf(folder) };
}

function packageOf(file: string, tree: SourceTree): string {
  let folder = folderOf(file);
  while (folder !== '' && !tree.has(`${folder}/BUILD`) && !tree.has(`${folder}/BUILD.bazel`)) folder = folderOf(folder);
  return folder;
}
