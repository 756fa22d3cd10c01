/** The files that Go tests open by a relative path, which `go list` does not show. */
import { getOrCreate } from '@/lib/collections/collections';
import type { ImpactRule } from '@/lib/model/impact-rules';
import { folderOf } from '@/lib/text/paths';
import { isOutside, resolveFolder } from '../reading/repository-folder';
import { includeRules, type SourceTree } from '../reading/source-tree';

/** One string, or several in a row, as `filepath.Join` takes them. */
const PATH_STRINGS = /(["`])[^"`\s\\]+\1(?:,\s*(["`])[^"`\s\\]+\2)*/g;
/** From the first segment that is a pattern or is filled in later. */
const VARYING_END = /(?:^|\/)[^/]*[*?%[].*/;

export function readGoRules(tree: SourceTree): ImpactRule[] {
  const folders = new Set<string>();
  for (const file of tree.files)
    for (let folder = folderOf(file); folder !== '' && !folders.has(folder); folder = folderOf(folder))
      folders.add(folder);
  const tests = tree.files.filter((path) => path.endsWith('_test.go') && !/(?:^|\/)(?:vendor|testdata)\//.test(path));
  const testIn = new Map(tests.map((path) => [folderOf(path), path]));

  const users = new Map<string, string[]>();
  for (const test of tests) {
    for (const [strings] of tree.read(test).matchAll(PATH_STRINGS)) {
      const parts = strings.slice(1, -1).split(/["`],\s*["`]/);
      for (const name of new Set([parts.join('/'), ...parts.filter((part) => /[^./]/.test(part))])) {
        const path = resolveFolder(folderOf(test), name.replace(VARYING_END, ''));
        if (name.startsWith('/') || isOutside(path) || `${folderOf(test)}/`.startsWith(`${path}/`)) continue;
        if (tree.has(path) || folders.has(path)) getOrCreate(users, path, () => []).push(test);
      }
    }
  }
  // A file that one test names may still be read by its own package's tests, by a path that they compute.
  for (const [path, files] of users) {
    let folder = path;
    while (folder !== '' && !testIn.has(folder)) folder = folderOf(folder);
    if (folder !== '') files.push(testIn.get(folder)!);
  }
  return includeRules(users, 'A Go test names it.');
}
