import { Refusal } from '@/lib/model/errors';
import type { ImageRecord } from '@/lib/model/image-records';
import { Image } from '@/lib/provenance/image';
import type { Atlas } from '../atlas';

const BYTES_PER_ENTRY = 250;

/** The default one first: a build also leaves small images, such as an initramfs, and half-written ones. */
export async function imageRecordsOf(atlas: Atlas): Promise<ImageRecord[]> {
  const sizeOf = ({ installed }: ImageRecord): number => installed?.length ?? -1;
  return (await atlas.documents()).flatMap(({ images }) => images ?? []).sort((a, b) => sizeOf(b) - sizeOf(a));
}

/** Undefined where the snapshot has none. */
export async function findImage(atlas: Atlas, name: string | undefined): Promise<Image | undefined> {
  const records = await imageRecordsOf(atlas);
  const record =
    name === undefined
      ? records[0]
      : (records.find((other) => other.name === name) ??
        records.find(({ container }) => container?.tags.includes(name)));
  if (!record && name !== undefined) {
    throw new Refusal(
      'not_found',
      `This snapshot has no image "${name}". It has: ${records.map((other) => other.name).join(', ') || 'none'}.`,
    );
  }
  if (!record) return undefined;
  const files = await atlas.files();
  return atlas.derive(
    `image:${record.name}`,
    () => new Image(record, atlas.graph, files),
    record.entries.length * BYTES_PER_ENTRY,
  );
}

/** An image whose packages are known. */
export async function requireImage(atlas: Atlas, name: string | undefined): Promise<Image> {
  const image = await findImage(atlas, name);
  if (image?.record.installed) return image;
  throw new Refusal(
    'no_image',
    "This snapshot does not say what is installed. Import the image's manifest or its buildhistory together with pkgdata.",
  );
}

/** The container images that have any of these packages. */
export async function imagesWith(atlas: Atlas, nodes: number[]): Promise<Image[]> {
  const systems = new Set(nodes.map((node) => atlas.graph.targets[node]!.system));
  const records = (await imageRecordsOf(atlas)).filter(({ container, system }) => container && systems.has(system));
  return Promise.all(records.map(({ name }) => requireImage(atlas, name)));
}
