import { getOrCreate } from './collections';

export interface Folder<Leaf> {
  path: string;
  folders: Map<string, Folder<Leaf>>;
  leaves: Leaf[];
}

/** Sorts anything that has a folder into a tree. Paths keep a leading slash if they were given one. */
export class FolderTree<Leaf> {
  readonly root: Folder<Leaf> = { path: '', folders: new Map(), leaves: [] };
  private readonly byPath = new Map([['', this.root]]);

  add(folder: string, leaf: Leaf): void {
    this.create(folder).leaves.push(leaf);
  }

  find(path: string): Folder<Leaf> | undefined {
    return this.byPath.get(path);
  }

  /** Folds each folder's leaves and subfolders into one value, children first. */
  summarise<Summary>(fold: (leaves: Leaf[], subfolders: Summary[]) => Summary): Map<Folder<Leaf>, Summary> {
    const summaries = new Map<Folder<Leaf>, Summary>();
    for (const folder of [...this.byPath.values()].reverse()) {
      summaries.set(
        folder,
        fold(
          folder.leaves,
          [...folder.folders.values()].map((subfolder) => summaries.get(subfolder)!),
        ),
      );
    }
    return summaries;
  }

  create(path: string): Folder<Leaf> {
    const known = this.byPath.get(path);
    if (known) return known;
    let folder = this.root;
    for (let end = 0; end < path.length;) {
      const slash = path.indexOf('/', end + 1);
      end = slash < 0 ? path.length : slash;
      const parent = folder;
      const own = path.slice(0, end);
      folder = getOrCreate(this.byPath, own, () => ({ path: own, folders: new Map(), leaves: [] }));
      parent.folders.set(own, folder);
    }
    return folder;
  }
}
