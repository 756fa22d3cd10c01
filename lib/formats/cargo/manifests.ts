/** Works out what `cargo metadata --no-deps` would print, for where Cargo cannot be run. */
import { parse } from 'smol-toml';
import { z } from 'zod';
import { compilePathGlob } from '@/lib/model/glob';
import { baseNameOf, folderOf, isWithin, joinPath, normalisePath } from '@/lib/model/paths';
import { resolveFolder } from '../reading/repository-folder';
import type { Checkout } from '../scan-plan';
import type { DeclaredDependency, MetadataPackage } from './metadata-schema';

const text = z.string().optional();
/** `{ workspace = true }` leaves it to the workspace. */
const inheritable = z.union([z.string(), z.object({ workspace: z.boolean() })]).optional();
const detailed = z.object({
  version: text,
  path: text,
  git: text,
  package: text,
  optional: z.boolean().optional(),
  workspace: z.boolean().optional(),
});
const dependencies = z
  .record(
    z.string(),
    z.preprocess((given) => (typeof given === 'string' ? { version: given } : given), detailed),
  )
  .default({});
const SECTIONS = {
  dependencies: undefined,
  'dev-dependencies': 'dev',
  dev_dependencies: 'dev',
  'build-dependencies': 'build',
  build_dependencies: 'build',
} as const;
type Section = keyof typeof SECTIONS;
const sections = z.object(
  Object.fromEntries(Object.keys(SECTIONS).map((name) => [name, dependencies])) as Record<Section, typeof dependencies>,
);
const target = z.object({ name: text, path: text, 'proc-macro': z.boolean().optional() });
const targets = z.array(target).default([]);
const manifestSchema = sections.extend({
  package: z
    .object({
      name: z.string(),
      version: inheritable,
      edition: inheritable,
      license: inheritable,
      build: z.union([z.string(), z.boolean()]).optional(),
      autobins: z.boolean().default(true),
    })
    .optional(),
  workspace: z
    .object({
      members: z.array(z.string()).default([]),
      exclude: z.array(z.string()).default([]),
      package: z.object({ version: text, edition: text, license: text }).optional(),
      dependencies,
    })
    .optional(),
  target: z.record(z.string(), sections).default({}),
  lib: target.optional(),
  bin: targets,
  test: targets,
  bench: targets,
  example: targets,
});
type Manifest = z.infer<typeof manifestSchema>;

const CRATES_IO = 'registry+https://github.com/rust-lang/crates.io-index';

interface Workspace {
  checkout: Checkout;
  folder: string;
  shared: Manifest['workspace'];
}

export function metadataFromManifests(checkout: Checkout, folder: string): object {
  const workspace = { checkout, folder, shared: readManifest(checkout, folder).workspace };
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
  return { packages, workspace_members: packages.map(({ id }) => id), workspace_root: absolute(checkout, folder) };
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
  tables: z.infer<typeof sections>,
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
