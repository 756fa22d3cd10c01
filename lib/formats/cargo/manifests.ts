/** Derives from Cargo.toml files what `cargo metadata` would print, for when Cargo cannot be run. */
import { parse } from 'smol-toml';
import { compilePathGlob } from '@/lib/text/glob';
import { baseNameOf, folderOf, isWithin, joinPath, normalisePath } from '@/lib/text/paths';
import { resolveFolder } from '../reading/repository-folder';
import type { Checkout } from '../scan-plan';
import { manifestSchema, SECTIONS, type Manifest, type Section, type Sections } from './manifest-schema';
import type { DeclaredDependency, MetadataPackage } from './metadata-schema';
import { resolveByName } from './resolve-by-name';

const CRATES_IO = 'registry+https://github.com/rust-lang/crates.io-index';

interface Workspace {
  checkout: Checkout;
  folder: string;
  shared: Manifest['workspace'];
}

/** If there is no lockfile, the result lists the libraries that the members name. */
export function metadataFromManifests(checkout: Checkout, folder: string, hasLock: boolean): object {
  const top = readManifest(checkout, folder);
  const workspace = { checkout, folder, shared: top.workspace };
  const { members = [], exclude = [] } = workspace.shared ?? {};
  const patterns = members.map((pattern) => compilePathGlob(resolveFolder(folder, pattern)));
  const byAbsolute = new Map(
    checkout.tree.files.flatMap((path) =>
      baseNameOf(path) === 'Cargo.toml' ? [[absolute(checkout, folderOf(path)), folderOf(path)]] : [],
    ),
  );
  const isExcluded = (path: string): boolean =>
    !members.some((member) => resolveFolder(folder, member) === path) &&
    exclude.some((other) => isWithin(path, resolveFolder(folder, other)));
  const found = new Set([folder]);
  for (const path of byAbsolute.values())
    if (patterns.some((matches) => matches(path.split('/'))) && !isExcluded(path)) found.add(path);

  const packages: MetadataPackage[] = [];
  for (const member of found) {
    const described = describePackage(workspace, member);
    if (described) packages.push(described);
    // A path dependency inside the workspace is a member too, and the loop goes on to it.
    for (const { path } of (workspace.shared && described?.dependencies) ?? []) {
      const other = byAbsolute.get(path ?? '');
      if (other !== undefined && isWithin(other, folder) && !isExcluded(other)) found.add(other);
    }
  }
  const metadata = {
    packages,
    workspace_members: packages.map(({ id }) => id),
    workspace_root: absolute(checkout, folder),
  };
  if (hasLock) return metadata;
  const patches = Object.values(top.patch).flatMap((table) => Object.values(table).flatMap(({ path }) => path ?? []));
  const describeAt = (path: string): MetadataPackage | undefined => {
    const other = byAbsolute.get(path);
    return other === undefined ? undefined : describePackage(workspaceOf(checkout, other), other);
  };
  return {
    ...metadata,
    ...resolveByName(
      packages,
      patches.map((path) => absolute(checkout, folder, path)),
      describeAt,
    ),
  };
}

function workspaceOf(checkout: Checkout, member: string): Workspace {
  for (let folder = member; ; folder = folderOf(folder)) {
    const shared = readManifest(checkout, folder).workspace;
    if (shared || folder === '') return { checkout, folder, shared };
  }
}

function absolute({ root }: Checkout, ...paths: string[]): string {
  return normalisePath([root, ...paths].join('/'));
}

function readManifest({ tree }: Checkout, folder: string): Manifest {
  const path = joinPath(folder, 'Cargo.toml');
  try {
    return manifestSchema.parse(parse(tree.read(path).replace(/^\uFEFF/, '')));
  } catch (cause) {
    throw new Error(`${path} is not a valid manifest.`, { cause });
  }
}

function describePackage(workspace: Workspace, folder: string): MetadataPackage | undefined {
  const { checkout, shared } = workspace;
  const manifest = readManifest(checkout, folder);
  const own = manifest.package;
  if (!own) return undefined;
  const field = (name: 'version' | 'edition' | 'license'): string | undefined => {
    const value = own[name];
    return typeof value === 'object' ? shared?.package?.[name] : value;
  };
  const platforms = [[undefined, manifest] as const, ...Object.entries(manifest.target)];
  return {
    id: absolute(checkout, folder),
    name: own.name,
    version: field('version') ?? '0.0.0',
    source: undefined,
    manifest_path: absolute(checkout, folder, 'Cargo.toml'),
    license: field('license'),
    edition: field('edition') ?? '2015',
    dependencies: platforms.flatMap(([platform, tables]) => listDependencies(workspace, folder, tables, platform)),
    targets: listTargets(checkout, folder, manifest, own),
  };
}

function listDependencies(
  workspace: Workspace,
  folder: string,
  tables: Sections,
  platform: string | undefined,
): DeclaredDependency[] {
  return Object.entries(SECTIONS).flatMap(([section, kind]) =>
    Object.entries(tables[section as Section]).map(([key, given]) => {
      const {
        version,
        path,
        git,
        package: name = key,
      } = (given.workspace && workspace.shared?.dependencies[key]) || given;
      return {
        name,
        req: version,
        source: path === undefined ? (git === undefined ? CRATES_IO : `git+${git}`) : undefined,
        kind,
        target: platform,
        optional: given.optional,
        path:
          path === undefined
            ? undefined
            : absolute(workspace.checkout, given.workspace ? workspace.folder : folder, path),
      };
    }),
  );
}

function listTargets(
  checkout: Checkout,
  folder: string,
  manifest: Manifest,
  { name, build, autobins }: NonNullable<Manifest['package']>,
): MetadataPackage['targets'] {
  const has = (path: string): boolean => checkout.hasFile(joinPath(folder, path));
  const inBin = ['src/bin/*.rs', 'src/bin/*/main.rs'].flatMap((pattern) => checkout.glob(joinPath(folder, pattern)));
  const found = [
    ...(has('src/main.rs') ? [{ name, path: 'src/main.rs' }] : []),
    ...inBin
      .map((path) => path.slice(path.lastIndexOf('src/bin/')))
      .map((path) => ({ name: path.split('/')[2]!.replace(/\.rs$/, ''), path })),
  ].filter((bin) => autobins && !manifest.bin.some((named) => named.name === bin.name || named.path === bin.path));
  const script = typeof build === 'string' ? build : build !== false && has('build.rs') ? 'build.rs' : undefined;
  const byKind = {
    [manifest.lib?.['proc-macro'] ? 'proc-macro' : 'lib']: manifest.lib ? [manifest.lib] : [],
    bin: [...manifest.bin, ...found],
    test: manifest.test,
    bench: manifest.bench,
    example: manifest.example,
    'custom-build': script === undefined ? [] : [{ name: 'build-script-build', path: script }],
  };
  return Object.entries(byKind).flatMap(([kind, list]) =>
    list.map((one) => ({
      name: one.name ?? name,
      kind: [kind],
      src_path: one.path && absolute(checkout, folder, one.path),
    })),
  );
}
