import { folderOf, joinPath } from '@/lib/text/paths';
import { resolveFolder } from '../reading/repository-folder';
import { isPolyglot, readAll, type Checkout, type Project, type ScanPlan } from '../scan-plan';

/** Many pyproject.toml files have only tool settings. */
export const PROJECT_TABLE = /^\s*\[(?:project|tool\.poetry(?:\.dependencies)?|dependency-groups)\]/m;

const WITHOUT_LOCKFILE = {
  reason: 'There is no lockfile, so libraries have no dependencies of their own, and most have no version.',
  remedy: 'Run "uv lock" or "poetry lock", and scan again.',
};

export const scanPython: ScanPlan = (checkout) => {
  const { tree } = checkout;
  const manifests = checkout.named('pyproject.toml').filter((path) => PROJECT_TABLE.test(tree.read(path)));
  // Libraries often keep their lockfile out of git.
  const beside = manifests.flatMap((path) => ['uv.lock', 'poetry.lock'].map((name) => joinPath(folderOf(path), name)));
  const withEdges = [
    ...new Set([...checkout.named('uv.lock', 'poetry.lock'), ...beside.filter((path) => checkout.hasFile(path))]),
  ];
  // Next to one of those lockfiles, a pylock.toml is only an export of it.
  const flat = checkout
    .named('pylock.toml', 'pylock.*.toml')
    .filter((path) => !withEdges.some((other) => folderOf(other) === folderOf(path)));
  const held = new Set<string>();
  const locked = [...withEdges, ...flat].map((file): Project => {
    const folders = [folderOf(file), ...membersOf(checkout, file)];
    const own = manifests.filter((path) => folders.includes(folderOf(path)));
    for (const path of own) held.add(path);
    return { ecosystem: 'Python', file, attempts: [{ steps: readAll([file, ...own]) }] };
  });
  const unlocked = isPolyglot(checkout) ? [] : manifests.filter((path) => !held.has(path));
  return [
    ...locked,
    ...unlocked.map((file) => ({
      ecosystem: 'Python',
      file,
      attempts: [{ steps: readAll([file]), lacks: WITHOUT_LOCKFILE }],
    })),
  ];
};

/** The folders of the other projects that a lockfile has as packages. */
function membersOf({ tree }: Checkout, lockfile: string): string[] {
  const found = tree
    .read(lockfile)
    .matchAll(/^(?:source = \{ (?:editable|virtual|directory) =|type = "directory"\r?\nurl =) "([^"]+)"/gm);
  return [...found].map(([, folder]) => resolveFolder(folderOf(lockfile), folder!));
}
