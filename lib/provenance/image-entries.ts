import { filesOfTarget } from '@/lib/graph/file-index';
import type { ImageEntry } from '@/lib/model/image-records';
import type { Image } from './image';

/** What is in the image: its listing, or else what its packages ship, with the links that are known. */
export function entriesOfImage(image: Image, usesListing = image.record.hasListing): ImageEntry[] {
  if (usesListing) return image.record.entries;
  const entries = new Map(image.record.hasListing ? [] : image.entries);
  for (const node of image.installed) {
    for (const { other, sizeBytes } of filesOfTarget(image.files, node, 'output')) {
      const path = image.files.paths[other]!;
      entries.set(path, { path, type: 'file', sizeBytes: sizeBytes ?? undefined });
    }
  }
  return [...entries.values()];
}
