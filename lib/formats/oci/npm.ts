import { z } from 'zod';
import { folderOf } from '@/lib/text/paths';
import type { FileSystem } from './file-system';
import type { Package } from './package';

export const NPM_RECORDS = /\/node_modules\/(?:@[^/]+\/)?[^/@.][^/]*\/package\.json$/;

const names = z.record(z.string(), z.unknown()).transform(Object.keys).catch([]);
const manifest = z.object({
  name: z.string().min(1),
  version: z.string().min(1),
  license: z.string().optional().catch(undefined),
  dependencies: names,
  optionalDependencies: names,
  peerDependencies: names,
});

function parseManifest(text: string): z.infer<typeof manifest> | undefined {
  try {
    return manifest.safeParse(JSON.parse(text)).data;
  } catch {
    // Packages ship broken manifests for their own tests.
    return undefined;
  }
}

/** All paths below the package, except those of nested packages. */
function pathsOf(files: FileSystem, folder: string): string[] {
  const paths = files.namesIn(folder).filter((path) => path !== `${folder}/node_modules`);
  for (const path of paths)
    if (files.entries.get(path)!.type === 'folder') for (const child of files.namesIn(path)) paths.push(child);
  return paths;
}

export function readNpm(files: FileSystem): Package[] {
  const found = new Map(
    [...files.entries.values()].flatMap(({ path, text }) => {
      const read = text !== undefined && NPM_RECORDS.test(path) ? parseManifest(text) : undefined;
      return read ? [[folderOf(path), { ...read, label: `npm:${read.name}@${read.version}` }] as const] : [];
    }),
  );
  /** Resolves as Node does, including through pnpm's links. */
  const resolve = (from: string, name: string): string[] => {
    for (let folder = from; ; folder = folderOf(folder)) {
      const label = found.get(folderOf(files.resolve(`${folder}/node_modules/${name}/package.json`)))?.label;
      if (label !== undefined || folder === '') return label === undefined ? [] : [label];
    }
  };
  return [...found].map(
    ([folder, { label, name, version, license, dependencies, optionalDependencies, peerDependencies }]) => ({
      label,
      name,
      ecosystem: 'npm',
      version,
      licence: license,
      needs: [...dependencies, ...optionalDependencies, ...peerDependencies].flatMap((other) => resolve(folder, other)),
      paths: pathsOf(files, folder),
      isRequested: undefined,
    }),
  );
}
