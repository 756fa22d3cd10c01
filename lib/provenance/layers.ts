import { groupBy } from '@/lib/collections/collections';
import type { HiddenFile } from '@/lib/model/image-records';
import type { Image } from './image';

const hiddenByPath = new WeakMap<Image, Map<string, HiddenFile[]>>();

/** By path, lowest layer first. */
export function hiddenCopies(image: Image): Map<string, HiddenFile[]> {
  const known = hiddenByPath.get(image) ?? groupBy(image.record.container?.hidden ?? [], ({ path }) => path);
  hiddenByPath.set(image, known);
  return known;
}

/** As the graph has it. */
export function labelOfLayer(image: Image, layer: number | undefined): string {
  const label = image.record.container?.layers[layer ?? -1]?.label ?? '';
  return image.graph.targets[image.nodeOf(label)]?.label ?? label;
}
