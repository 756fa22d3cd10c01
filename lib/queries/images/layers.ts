import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import type { HiddenCopy } from '@/lib/api/images';
import { compareText } from '@/lib/collections/collections';
import type { HiddenFile } from '@/lib/model/image-records';
import type { Image } from '@/lib/provenance/image';
import { hiddenCopies, labelOfLayer } from '@/lib/provenance/layers';
import { pageOf } from '../paging';
import { SnapshotData } from '../snapshot-data';
import { makersOfFile, makersOfImage, makersOfLayers } from './makers';
import { requireImage } from './open-image';
import { sumOf } from './packages';

function describeHidden(image: Image, file: HiddenFile): HiddenCopy {
  return { ...file, layer: labelOfLayer(image, file.layer), hiddenBy: labelOfLayer(image, file.hiddenBy) };
}

export async function listLayers(request: RequestOf<'GET image/layers'>): Promise<AnswerOf<'GET image/layers'>> {
  const snapshotData = await SnapshotData.open(request);
  const image = await requireImage(snapshotData, request.image);
  const { container } = image.record;
  if (!container) return { total: 0, items: [], next: null, madeBy: [] };
  const makers = await makersOfLayers(snapshotData, container);
  const layers = container.layers.map(({ createdBy = null, sizeBytes, fileCount }, at) => ({
    label: labelOfLayer(image, at),
    createdBy,
    sizeBytes,
    fileCount,
    wastedBytes: sumOf(container.hidden.map((file) => (file.layer === at ? file.sizeBytes : 0))),
    madeBy: makers[at]!,
  }));
  return {
    ...pageOf(layers, request, (layer) => layer, snapshotData.snapshot.id),
    madeBy: await makersOfImage(snapshotData, container),
  };
}

export async function listWaste(request: RequestOf<'GET image/waste'>): Promise<AnswerOf<'GET image/waste'>> {
  const snapshotData = await SnapshotData.open(request);
  const image = await requireImage(snapshotData, request.image);
  const hidden = (image.record.container?.hidden ?? []).toSorted(
    (a, b) => b.sizeBytes - a.sizeBytes || compareText(a.path, b.path),
  );
  return pageOf(hidden, request, (file) => describeHidden(image, file), snapshotData.snapshot.id);
}

/** Null for a path that no layer of the image has. */
export async function describeInLayers(
  snapshotData: SnapshotData,
  image: Image | undefined,
  path: string,
): Promise<AnswerOf<'GET file'>['container']> {
  const container = image?.record.container;
  if (!container) return null;
  const [entry, hidden = []] = [image.entries.get(path), hiddenCopies(image).get(path)];
  if (!entry && hidden.length === 0) return null;
  return {
    createdBy: container.layers[entry?.layer ?? -1]?.createdBy ?? null,
    hidden: hidden.map((file) => describeHidden(image, file)),
    madeBy: entry && entry.type !== 'folder' ? await makersOfFile(snapshotData, container, entry) : [],
    notes: container.notes,
  };
}
