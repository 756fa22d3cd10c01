/** The build targets whose outputs a container image, its layers and its files are. */
import type { Maker } from '@/lib/api/images';
import { targetsOfFile } from '@/lib/graph/file-index';
import { findExact } from '@/lib/graph/find-target';
import { nodesWhere } from '@/lib/graph/target-graph';
import { repositoryOf } from '@/lib/model/image-names';
import type { ContainerRecord, ImageEntry } from '@/lib/model/image-records';
import { loadRecentOutputsByDigest } from '@/lib/store/read/build-outputs';
import type { Atlas } from '../atlas';

type Found = Omit<Maker, 'owners' | 'of'> & { digest?: string | null };

async function withOwners(atlas: Atlas, of: Maker['of'], found: Found[]): Promise<Maker[]> {
  const ownersOf = await atlas.ownersOf();
  const makers = found.map(({ digest, ...maker }) => {
    const node = findExact(atlas.graph, maker.label);
    return { ...maker, of, owners: node < 0 ? [] : ownersOf(node) };
  });
  return makers.filter(({ label }, at) => makers.findIndex((other) => other.label === label) === at);
}

async function findByDigest(atlas: Atlas, digests: string[]): Promise<Found[]> {
  const [files, built] = await Promise.all([
    atlas.files(),
    loadRecentOutputsByDigest(atlas.snapshot.projectId, digests),
  ]);
  const inGraph = digests.flatMap((digest) => {
    const file = files.fileOfDigest.get(digest) ?? -1;
    return targetsOfFile(files, file, 'output').map(({ other }) => ({
      label: atlas.labelOf(other),
      output: files.paths[file]!,
      build: null,
      digest,
    }));
  });
  const reported = built.flatMap(({ label, path, build, digest }) =>
    label === null ? [] : { label, output: path, build, digest },
  );
  return [...reported, ...inGraph].map((found) => ({ ...found, by: 'digest' }));
}

/** By layer. An empty one is the same whoever made it. */
export async function makersOfLayers(atlas: Atlas, { layers }: Pick<ContainerRecord, 'layers'>): Promise<Maker[][]> {
  const found = await findByDigest(
    atlas,
    layers.flatMap(({ digests, fileCount }) => (fileCount > 0 ? digests : [])),
  );
  return Promise.all(
    layers.map(({ digests }) =>
      withOwners(
        atlas,
        'layer',
        found.filter(({ digest }) => digests.includes(digest!)),
      ),
    ),
  );
}

/** By its id, else by its name, which any build may have given it. */
export async function makersOfImage(atlas: Atlas, { digests, tags }: ContainerRecord): Promise<Maker[]> {
  const byDigest = await findByDigest(atlas, digests);
  if (byDigest.length > 0) return withOwners(atlas, 'image', byDigest);
  const repositories = new Set(tags.map(repositoryOf));
  const named = nodesWhere(
    atlas.graph,
    ({ kind, aliases }) => kind.endsWith('_image') && aliases.some((alias) => repositories.has(repositoryOf(alias))),
  );
  return withOwners(
    atlas,
    'image',
    named.map((node) => ({ label: atlas.labelOf(node), output: tags[0]!, build: null, by: 'name' })),
  );
}

/** Those of the file itself, of its layer, and of the image. */
export async function makersOfFile(
  atlas: Atlas,
  container: ContainerRecord,
  { digest, sizeBytes, layer = 0 }: ImageEntry,
): Promise<Maker[]> {
  const own = digest && sizeBytes ? await withOwners(atlas, 'file', await findByDigest(atlas, [digest])) : [];
  const [ofLayer = []] = await makersOfLayers(atlas, { layers: container.layers.slice(layer, layer + 1) });
  return [...own, ...ofLayer, ...(await makersOfImage(atlas, container))];
}
