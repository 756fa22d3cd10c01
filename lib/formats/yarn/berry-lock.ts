/** The yarn.lock of Yarn 2 and later. */
import { z } from 'zod';
import { joinPath } from '@/lib/text/paths';
import type { Format } from '../format';
import { declaredKinds, mapOf } from '../npm/manifest-schema';
import { Projects, type ProjectContext } from '../npm/projects';
import { ParseError } from '../parse-error';
import { Entries } from '../reading/entries';
import { originOf, splitDescriptor } from '../reading/origins';
import { isInstalledFile, repositoryFolderOf, resolveFolder } from '../reading/repository-folder';
import { expectShape } from '../reading/shape';
import { readWholeText } from '../reading/whole-text';
import { parseYamlDocuments } from '../reading/yaml-documents';
import { describeMisses, Descriptors } from './descriptors';
import { Resolutions } from './resolutions';

const lockEntry = z.object({
  version: z.string(),
  resolution: z.string().min(1),
  dependencies: mapOf(z.string()),
  dependenciesMeta: mapOf(z.object({ optional: z.string().optional() })),
});

interface Entry extends z.infer<typeof lockEntry> {
  descriptors: string[];
  name: string;
  reference: string;
  /** From the repository root, for a workspace. */
  folder: string | undefined;
}

/** Yarn's placeholder for code that it reads in place. */
const LOCAL_VERSION = '0.0.0-use.local';

export const berryLock: Format = {
  id: 'yarn-berry-lock',
  title: 'Lockfile, Yarn 2 and later',
  command: 'yarn install --mode=update-lockfile',
  gives: ['graph'],
  versionsTried: '4.1, 4.18',
  detect: ({ name, head }) =>
    /^(?:(?:#.*)?\n){0,20}__metadata:\n +version: \d/.test(head) &&
    !/^ +locations:/m.test(head) &&
    !isInstalledFile(name),

  async parse(input, output) {
    const base = repositoryFolderOf(input.name);
    const text = await readWholeText(input);
    const document = expectShape(mapOf(z.unknown()), parseYamlDocuments(text)[0]);
    document.delete('__metadata');
    if (text.lastIndexOf('linkType:') < text.lastIndexOf('\n"')) throw ParseError.truncated('inside its last entry');
    const checked = new Entries(input.name);
    const entries = [...document].flatMap(([key, value]): Entry | [] => {
      const entry = checked.take(lockEntry, value);
      if (!entry) return [];
      const [name, reference] = splitDescriptor(entry.resolution);
      const path = /^workspace:(.*)/.exec(reference)?.[1];
      return { ...entry, descriptors: key.split(', '), name, reference, folder: path && resolveFolder(base, path) };
    });
    checked.report(output);
    const descriptors = new Descriptors(entries);
    if (entries.length === document.size) descriptors.expectWhole();
    output.collector(Projects).add({
      system: 'yarn',
      folder: base,
      emit(context) {
        const misses = emitEntries(entries, descriptors, base, context);
        if (misses.length > 0) context.warn(describeMisses(input.name, misses));
        if (entries.every(({ folder }) => folder === undefined || context.manifests.has(folder))) return;
        context.warn(`${input.name} does not mark dev dependencies. Import each workspace's package.json with it.`);
      },
    });
  },
};

/** Returns the names of the dependencies that have no entry. */
function emitEntries(
  entries: Entry[],
  descriptors: Descriptors<Entry>,
  base: string,
  { graph, manifests }: ProjectContext,
): string[] {
  const lockfile = joinPath(base, 'yarn.lock');
  const labels = new Map<Entry, string>();
  for (const entry of entries) {
    const { name, folder } = entry;
    if (folder !== undefined)
      labels.set(entry, graph.workspace({ label: name, folder, version: manifests.get(folder)?.version }));
  }
  // A patch repeats its package, and the first origin wins. Yarn's own compatibility patches are not shown.
  const isPatched = ({ reference }: Entry): boolean =>
    reference.startsWith('patch:') && !reference.includes('builtin<');
  for (const entry of [...entries.filter(isPatched), ...entries]) {
    if (labels.has(entry)) continue;
    const version = entry.version === LOCAL_VERSION ? undefined : entry.version;
    const origin = isPatched(entry) ? 'patched' : originOf(entry.reference.replace(/^patch:.*|::.*/, ''));
    for (const descriptor of entry.descriptors) {
      labels.set(
        entry,
        graph.installed({ name: entry.name, version, origin, lockfile, alias: splitDescriptor(descriptor)[0] }),
      );
    }
  }
  const resolutions = new Resolutions(manifests.get(base)?.resolutions);
  const misses: string[] = [];
  for (const entry of entries) {
    for (const [name, range] of entry.dependencies) {
      const to =
        descriptors.find(name, resolutions.replacementOf(entry, name, range) ?? range) ??
        descriptors.find(name, range) ??
        descriptors.findReplacement(name, (candidate) => labels.get(candidate));
      if (!to) {
        misses.push(name);
        continue;
      }
      const isOptional = entry.dependenciesMeta.get(name)?.optional === 'true';
      const kinds =
        isOptional || entry.folder === undefined
          ? [{ type: isOptional ? 'optional' : 'runtime' }]
          : declaredKinds(manifests.get(entry.folder), name);
      for (const kind of kinds) graph.edge(labels.get(entry)!, labels.get(to)!, kind);
    }
  }
  return misses;
}
