/** Decides which entries get a box of their own, and gathers the others. */
import { groupBy } from '@/lib/collections/collections';
import { groupOf, sizeOfAll, type Entry, type Group } from './group-tree';

export interface Framed<Content = Entry> {
  entry: Content;
  /** The opened group around it. */
  frame: Group | null;
}

/** No box should hold more of the code than this. */
export const MAX_BOX_SHARE = 0.2;
/** An entry with less of the code than this gets a box only after all larger ones. */
export const SMALL_SHARE = 0.01;
/** A small entry with less than this share of the top entry's prominence gets no box, even if there is room. */
const NEGLIGIBLE_SHARE = 0.04;
/**
 * This many gathered entries are split into an upper and a lower box: a single box would depend on everything and
 * everything on it.
 */
const MIN_SPLIT = { count: 8, share: 0.05 };

/**
 * Keeps the largest and the most used, in that order, within the budget. `root` names what is gathered outside any frame.
 * Those for which `isEssential` holds are kept first.
 */
export function gather(
  entries: Framed[],
  root: Group,
  budget: number,
  isEssential: (entry: Entry) => boolean = () => false,
): Framed[] {
  const essential = entries.filter(({ entry }) => isEssential(entry));
  const others = entries.filter(({ entry }) => !isEssential(entry));
  const total = sizeOfAll(others.map(({ entry }) => entry));
  const totalWeight = others.reduce((sum, { entry }) => sum + entry.weight, 0) || 1;
  // A library is not more prominent for coming in two versions.
  const prominenceOf = ({ entry: { size, weight, external } }: Framed): number =>
    (external ? 0 : size / total) + weight / totalWeight;
  const isSizeable = ({ entry }: Framed): boolean => !entry.external && entry.size >= SMALL_SHARE * total;
  others.sort((a, b) => Number(isSizeable(b)) - Number(isSizeable(a)) || prominenceOf(b) - prominenceOf(a));
  const ranked = [...essential, ...others];
  const least = others[0] && !others[0].entry.external ? NEGLIGIBLE_SHARE * prominenceOf(others[0]) : 0;
  const worthKeeping =
    essential.length + others.filter((other) => isSizeable(other) || prominenceOf(other) >= least).length;

  const boxesWith = (keptCount: number, maxSize: number): Framed[] => [
    ...ranked.slice(0, keptCount),
    ...[...groupBy(ranked.slice(keptCount), ({ frame }) => frame)].flatMap(([frame, rest]) => {
      const around = frame ?? root;
      const bands = splitByDepth(
        rest.map(({ entry }) => entry),
        maxSize,
      );
      return bands.map((band, at) => ({
        entry: band.length === 1 ? band[0]! : groupOf(`${around.id}+${at + 1}`, 'rest', around.path, band),
        frame,
      }));
    }),
  ];
  // A budget too small for several gathered boxes gets one for each frame.
  for (const maxSize of [MAX_BOX_SHARE * total, Infinity]) {
    const fewestKept = maxSize === Infinity ? 0 : Math.min(worthKeeping, budget / 4);
    for (let keptCount = Math.min(worthKeeping, budget); keptCount >= fewestKept;) {
      const boxes = boxesWith(keptCount, maxSize);
      if (boxes.length <= budget) return boxes;
      keptCount -= boxes.length - budget;
    }
  }
  return boxesWith(0, Infinity);
}

/**
 * Entries of similar depth go together, so that few cycles arise from gathering alone. Each band keeps the given order.
 */
function splitByDepth(entries: Entry[], maxSize: number): Entry[][] {
  const size = sizeOfAll(entries);
  const isSplit = entries.length >= MIN_SPLIT.count && size >= (MIN_SPLIT.share / MAX_BOX_SHARE) * maxSize;
  const evenSize = size / Math.max(Math.ceil(size / maxSize), isSplit ? 2 : 1);
  const bandOf = new Map<Entry, number>();
  let band = 0;
  let filled = 0;
  for (const entry of entries.toSorted((a, b) => b.depth - a.depth)) {
    if (filled > 0 && (filled >= evenSize || filled + entry.size > maxSize)) {
      band++;
      filled = 0;
    }
    filled += entry.size;
    bandOf.set(entry, band);
  }
  return [...groupBy(entries, (entry) => bandOf.get(entry)).values()];
}
