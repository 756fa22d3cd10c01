import { getOrCreate, sortedUnique } from '@/lib/collections/collections';
import { affectsEverything, type ImpactRule } from '@/lib/model/impact-rules';
import { escapeGlob } from '@/lib/text/glob';
import { folderOf, isWithin, joinPath } from '@/lib/text/paths';
import { C_HEADERS, C_SOURCES, folderRules } from '../reading/languages';
import { isOutside, relativeFolder, resolveFolder } from '../reading/repository-folder';
import { includeRules, type SourceTree } from '../reading/source-tree';
import type { Crate } from './crates';

export const CARGO_RULES: ImpactRule[] = [
  affectsEverything(
    'It sets the compiler or its flags.',
    ...['**/.cargo/config', '**/.cargo/config.toml', '**/rust-toolchain', '**/rust-toolchain.toml'],
  ),
  ...folderRules('crate', 'rust'),
  {
    paths: ['**/*.rs', '**/Cargo.toml'],
    when: 'unlisted',
    affects: { type: 'everything' },
    reason: 'It is in no folder that is known to be a crate. The output of cargo metadata gives those.',
  },
];

/** `folder` is the workspace's, and `crates` are all that it resolves, by label. */
export function rulesOfWorkspace(folder: string, crates: [Crate, string][]): ImpactRule[] {
  const affects = { type: 'targets', labels: sortedUnique(crates.map(([, label]) => label)) } as const;
  const own = { ...affects, labels: crates.flatMap(([{ source }, label]) => (source ? [] : label)).sort() };
  const fileRule = (name: string, reason: string): ImpactRule => ({
    paths: [escapeGlob(joinPath(folder, name))],
    affects: own,
    defines: true,
    reason,
  });
  return [
    { ...fileRule('Cargo.lock', "It pins the workspace's dependencies."), affects, isLockfile: true },
    fileRule('Cargo.toml', "It holds the workspace's profiles and shared settings."),
  ];
}

/** For files of a crate that lie outside its folder, or that its folder does not claim. */
export function rulesOfCrate({ folder, vendoredIn, described }: Crate, label: string): ImpactRule[] {
  const affects = { type: 'targets' as const, labels: [label] };
  const within = (path: string): string[] => [joinPath(escapeGlob(path), '**')];
  if (vendoredIn !== undefined) return [{ paths: within(vendoredIn), affects, reason: 'The crate is vendored there.' }];
  if (folder === undefined || isOutside(folder) || !described) return [];
  const rules = described.targets.flatMap(({ src_path }): ImpactRule[] => {
    const root = resolveFolder(
      folder,
      relativeFolder(folderOf(described.manifest_path), src_path ?? described.manifest_path),
    );
    if (isWithin(root, folder) || isOutside(root)) return [];
    return [
      { paths: within(folderOf(root)), names: ['*.rs'], affects, reason: 'A target of the crate has its root there.' },
    ];
  });
  if (folder === '' && described.targets.some(({ kind }) => kind.includes('custom-build')))
    rules.push({
      paths: ['**'],
      names: [...C_SOURCES, ...C_HEADERS],
      affects,
      reason: "The crate's build script may compile it.",
    });
  return rules;
}

const NAMED_FILE =
  /(?:\binclude(?:_str|_bytes|_dir)?!\s*[([{]\s*(?:concat!\s*\(\s*env!\s*\(\s*"(CARGO_MANIFEST_DIR)"\s*\)\s*,\s*)?|\bpath\s*=\s*)r?#*"([^"\n]+)"|(rerun-if-changed)=([^"\n{]+)"/g;

/** Files that a crate reads from outside its folder, as `include_str!("../../README.md")` does. */
export function readCargoRules(tree: SourceTree): ImpactRule[] {
  const users = new Map<string, string[]>();
  const crateOf = (path: string): string => {
    let folder = folderOf(path);
    while (folder !== '' && !tree.has(joinPath(folder, 'Cargo.toml'))) folder = folderOf(folder);
    return folder;
  };
  for (const file of tree.files.filter((path) => path.endsWith('.rs'))) {
    for (const [, fromManifest, literal, fromScript, watched] of tree.read(file).matchAll(NAMED_FILE)) {
      const name = (literal ?? watched)!.replace(/^\//, '');
      const path = resolveFolder(fromManifest || fromScript ? crateOf(file) : folderOf(file), name);
      if (isOutside(path) || path === '' || (crateOf(file) !== '' && crateOf(`${path}/.`) === crateOf(file))) continue;
      // A module may have modules of its own beside it.
      getOrCreate(users, path.endsWith('/mod.rs') ? folderOf(path) : path, () => []).push(file);
    }
  }
  return includeRules(users, 'A Rust file names it.');
}
