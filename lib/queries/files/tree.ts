import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import type { TreeItem } from '@/lib/api/files';
import { compareText, increment } from '@/lib/collections/collections';
import { FolderTree, type Folder } from '@/lib/collections/folder-tree';
import { entriesOfImage } from '@/lib/provenance/image-entries';
import { RequestError } from '@/lib/runtime/errors';
import { folderOf, normalisePath } from '@/lib/text/paths';
import { sumOf } from '../images/packages';
import { pageOf, toTally } from '../paging';
import { SnapshotData } from '../snapshot-data';
import { Catalogue } from './catalogue';

type Totals = Pick<TreeItem, 'fileCount' | 'sizeBytes'>;
type Leaf = Pick<TreeItem, 'path' | 'sizeBytes'>;
type Grouping = RequestOf<'GET files/tree'>['by'];

/** Enough to fill a tile of a treemap. */
const LARGEST_COUNT = 32;
/** A folder that holds this share of the listed one has room for tiles of its own, however deep it lies. */
const OPENED_SHARE = 0.05;
/** As many as there are colours. */
const NAMED_GROUPS = 8;
const BYTES_PER_LEAF = 150;

function buildTree(catalogue: Catalogue): { tree: FolderTree<Leaf>; totals: Map<Folder<Leaf>, Totals> } {
  const { image } = catalogue;
  const tree = new FolderTree<Leaf>();
  const inImage = image?.record.installed ? entriesOfImage(image).filter(({ type }) => type !== 'folder') : undefined;
  for (const { path, sizeBytes } of inImage ?? catalogue.paths.map((known) => catalogue.describe(known))) {
    tree.add(folderOf(path), { path, sizeBytes: sizeBytes ?? null });
  }
  const totals = tree.summarise<Totals>((leaves, subfolders) => {
    const sizes = [...leaves, ...subfolders].flatMap(({ sizeBytes }) => sizeBytes ?? []);
    return {
      fileCount: leaves.length + sumOf(subfolders.map(({ fileCount }) => fileCount)),
      sizeBytes: sizes.length > 0 ? sumOf(sizes) : null,
    };
  });
  return { tree, totals };
}

/** Only an image's files have a group. */
function groupOf(catalogue: Catalogue, path: string, by: Grouping): string | null {
  const producer = catalogue.image?.record.installed && catalogue.locate(path).producers[0];
  return (by === 'package' ? producer?.package : producer?.label) ?? null;
}

/** By folder: its groups with their sizes, largest first. */
function weighGroups(
  catalogue: Catalogue,
  tree: FolderTree<Leaf>,
  by: Grouping,
): Map<Folder<Leaf>, { value: string; count: number }[]> {
  return tree.summarise((leaves, subfolders) => {
    const sizes = new Map<string, number>();
    for (const { value, count } of subfolders.flat()) increment(sizes, value, count);
    for (const { path, sizeBytes } of leaves) {
      const group = groupOf(catalogue, path, by);
      if (group !== null) increment(sizes, group, sizeBytes ?? 0);
    }
    return toTally(sizes);
  });
}

export async function listFolder(request: RequestOf<'GET files/tree'>): Promise<AnswerOf<'GET files/tree'>> {
  const snapshotData = await SnapshotData.open(request);
  const catalogue = await Catalogue.of(snapshotData, request.image);
  const { tree, totals, groups } = await snapshotData.derive(
    `tree:${catalogue.image?.record.name}:${request.by}`,
    () => {
      const built = buildTree(catalogue);
      return { ...built, groups: weighGroups(catalogue, built.tree, request.by) };
    },
    catalogue.paths.length * BYTES_PER_LEAF,
  );
  const folder = tree.find(normalisePath(request.folder).replace(/^\/$/, ''));
  if (!folder) throw new RequestError('not_found', `There is no folder "${request.folder}" with files in it.`);

  const describe = (entry: Folder<Leaf> | Leaf): TreeItem => {
    if ('leaves' in entry) {
      const [own, [largest] = []] = [totals.get(entry)!, groups.get(entry)];
      const group = largest && 2 * largest.count > (own.sizeBytes ?? 0) ? largest.value : null;
      return { path: entry.path, isFolder: true, ...own, how: null, producer: null, group };
    }
    const { how, producers } = catalogue.describe(entry.path);
    return {
      ...entry,
      isFolder: false,
      fileCount: 1,
      how,
      producer: producers[0] ?? null,
      group: groupOf(catalogue, entry.path, request.by),
    };
  };
  const totalsOf = (entry: Folder<Leaf> | Leaf): Totals =>
    'leaves' in entry ? totals.get(entry)! : { ...entry, fileCount: 1 };
  const contentsOf = ({ folders, leaves }: Folder<Leaf>): (Folder<Leaf> | Leaf)[] =>
    [...folders.values(), ...leaves].sort((a, b) => {
      const one = totalsOf(a);
      const other = totalsOf(b);
      return (
        (other.sizeBytes ?? 0) - (one.sizeBytes ?? 0) || other.fileCount - one.fileCount || compareText(a.path, b.path)
      );
    });
  const weightOf = (entry: Folder<Leaf> | Leaf): number =>
    (totalsOf(folder).sizeBytes ? totalsOf(entry).sizeBytes : totalsOf(entry).fileCount) ?? 0;
  const largestIn = (top: Folder<Leaf>): TreeItem[] => {
    const found = contentsOf(top).slice(0, LARGEST_COUNT);
    for (const entry of found) {
      if ('leaves' in entry && weightOf(entry) >= OPENED_SHARE * weightOf(folder))
        found.push(...contentsOf(entry).slice(0, LARGEST_COUNT));
    }
    return found.map(describe);
  };
  const withLargest = (entry: Folder<Leaf> | Leaf): AnswerOf<'GET files/tree'>['items'][number] => ({
    ...describe(entry),
    largest: 'leaves' in entry ? largestIn(entry) : [],
  });
  return {
    ...pageOf(contentsOf(folder), request, withLargest, snapshotData.snapshot.id),
    folder: describe(folder),
    groups: groups
      .get(folder)!
      .slice(0, NAMED_GROUPS)
      .map(({ value }) => value),
  };
}
