/** The build targets that produced a container image, its layers and its files. */
import type { Maker } from '@/lib/api/images';
import { targetsOfFile } from '@/lib/graph/file-index';
import { findExact } from '@/lib/graph/find-target';
import { nodesWhere } from '@/lib/graph/target-graph';
import type { ContainerRecord, ImageEntry } from '@/lib/model/image-records';
import { loadRecentOutputsByDigest } from '@/lib/store/read/build-outputs';
import { repositoryOf } from '@/lib/text/image-names';
import type { SnapshotData } from '../snapshot-data';

type Found = Omit<Maker, 'owners' | 'of'> & { digest?: string | null };

async function withOwners(snapshotData: SnapshotData, of: Maker['of'], found: Found[]): Promise<Maker[]> {
  const ownersOf = await snapshotData.ownersOf();
  const makers = found.map(({ digest, ...maker }) => {
    const node = findExact(snapshotData.graph, maker.label);
    return { ...maker, of, owners: node < 0 ? [] : ownersOf(node) };
  });
  return makers.filter(({ label }, at) => makers.findIndex((other) => other.label === label) === at);
}

async function findByDigest(snapshotData: SnapshotData, digests: string[]): Promise<Found[]> {
  const [files, built] = await Promise.all([
    snapshotData.files(),
    loadRecentOutputsByDigest(snapshotData.snapshot.projectId, digests),
  ]);
  const inGraph = digests.flatMap((digest) => {
    const file = files.fileOfDigest.get(digest) ?? -1;
    return targetsOfFile(files, file, 'output').map(({ other }) => ({
      label: snapshotData.labelOf(other),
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

/** By layer. An empty layer is the same whichever target made it. */
export async function makersOfLayers(
  snapshotData: SnapshotData,
  { layers }: Pick<ContainerRecord, 'layers'>,
): Promise<Maker[][]> {
  const found = await findByDigest(
    snapshotData,
    layers.flatMap(({ digests, fileCount }) => (fileCount > 0 ? digests : [])),
  );
  return Promise.all(
    layers.map(({ digests }) =>
      withOwners(
        snapshotData,
        'layer',
        found.filter(({ digest }) => digests.includes(digest!)),
      ),
    ),
  );
}

/** By its id, else by its name, which any build may have given it. */
export async function makersOfImage(snapshotData: SnapshotData, { digests, tags }: ContainerRecord): Promise<Maker[]> {
  const byDigest = await findByDigest(snapshotData, digests);
  if (byDigest.length > 0) return withOwners(snapshotData, 'image', byDigest);
  const repositories = new Set(tags.map(repositoryOf));
  const named = nodesWhere(
    snapshotData.graph,
    ({ kind, aliases }) => kind.endsWith('_image') && aliases.some((alias) => repositories.has(repositoryOf(alias))),
  );
  return withOwners(
    snapshotData,
    'image',
    named.map((node) => ({ label: snapshotData.labelOf(node), output: tags[0]!, build: null, by: 'name' })),
  );
}

/** The makers of the file itself, of its layer, and of the image. */
export async function makersOfFile(
  snapshotData: SnapshotData,
  container: ContainerRecord,
  { digest, sizeBytes, layer = 0 }: ImageEntry,
): Promise<Maker[]> {
  const own =
    digest && sizeBytes ? await withOwners(snapshotData, 'file', await findByDigest(snapshotData, [digest])) : [];
  const [ofLayer = []] = await makersOfLayers(snapshotData, { layers: container.layers.slice(layer, layer + 1) });
  return [...own, ...ofLayer, ...(await makersOfImage(snapshotData, container))];
}
