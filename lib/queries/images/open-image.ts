import type { ImageRecord } from '@/lib/model/image-records';
import { Image } from '@/lib/provenance/image';
import { RequestError } from '@/lib/runtime/errors';
import type { SnapshotData } from '../snapshot-data';

const BYTES_PER_ENTRY = 250;

/** The default one first: a build also leaves small images, such as an initramfs, and half-written ones. */
export async function imageRecordsOf(snapshotData: SnapshotData): Promise<ImageRecord[]> {
  const sizeOf = ({ installed }: ImageRecord): number => installed?.length ?? -1;
  return (await snapshotData.documents()).flatMap(({ images }) => images ?? []).sort((a, b) => sizeOf(b) - sizeOf(a));
}

/** Undefined if the snapshot has none. */
export async function findImage(snapshotData: SnapshotData, name: string | undefined): Promise<Image | undefined> {
  const records = await imageRecordsOf(snapshotData);
  const record =
    name === undefined
      ? records[0]
      : (records.find((other) => other.name === name) ??
        records.find(({ container }) => container?.tags.includes(name)));
  if (!record && name !== undefined) {
    throw new RequestError(
      'not_found',
      `This snapshot has no image "${name}". It has: ${records.map((other) => other.name).join(', ') || 'none'}.`,
    );
  }
  if (!record) return undefined;
  const files = await snapshotData.files();
  return snapshotData.derive(
    `image:${record.name}`,
    () => new Image(record, snapshotData.graph, files),
    record.entries.length * BYTES_PER_ENTRY,
  );
}

/** An image whose packages are known. */
export async function requireImage(snapshotData: SnapshotData, name: string | undefined): Promise<Image> {
  const image = await findImage(snapshotData, name);
  if (image?.record.installed) return image;
  throw new RequestError(
    'no_image',
    "This snapshot does not say what is installed. Import the image's manifest or its buildhistory together with pkgdata.",
  );
}

/** The container images that have any of these packages. */
export async function imagesWith(snapshotData: SnapshotData, nodes: number[]): Promise<Image[]> {
  const systems = new Set(nodes.map((node) => snapshotData.graph.targets[node]!.system));
  const records = (await imageRecordsOf(snapshotData)).filter(
    ({ container, system }) => container && systems.has(system),
  );
  return Promise.all(records.map(({ name }) => requireImage(snapshotData, name)));
}
