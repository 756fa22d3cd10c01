import type { HiddenFile } from '@/lib/model/image-records';
import { baseNameOf, folderOf } from '@/lib/text/paths';
import { imagePath } from './paths';

/** In the order of its tar, with its whiteouts. */
export type Layer = LayerEntry[];

export interface LayerEntry {
  /** With a leading slash. */
  path: string;
  type: 'file' | 'folder' | 'link';
  sizeBytes: number;
  linksTo?: string | undefined;
  digest?: string | undefined;
  /** Set only for a package manager's record, and only until the image is read. */
  text?: string | undefined;
}

export interface Placed extends LayerEntry {
  layer: number;
}

const WHITEOUT = '.wh.';
const OPAQUE = '.wh..wh..opq';
const MAX_LINKS = 40;

export function isWhiteout({ path }: LayerEntry): boolean {
  return baseNameOf(path).startsWith(WHITEOUT);
}

/** The layers, applied in order. */
export class FileSystem {
  readonly entries = new Map<string, Placed>();
  readonly hidden: HiddenFile[] = [];
  /** By folder; the root's is `''`. */
  private readonly children = new Map<string, Set<string>>([['', new Set()]]);

  constructor(layers: Layer[]) {
    layers.forEach((layer, number) => this.apply(layer, number));
  }

  textOf(path: string): string | undefined {
    return this.entries.get(this.resolve(path))?.text;
  }

  namesIn(folder: string): string[] {
    return [...(this.children.get(this.resolveFolder(folder)) ?? [])];
  }

  /** Resolves the links among the path's folders. */
  resolve(path: string): string {
    return `${this.resolveFolder(folderOf(path))}/${baseNameOf(path)}`;
  }

  private resolveFolder(folder: string): string {
    if (this.children.has(folder)) return folder;
    const pending = folder.split('/').filter(Boolean).reverse();
    let found = '';
    for (let links = 0; pending.length > 0;) {
      found += `/${pending.pop()}`;
      const linksTo = this.entries.get(found)?.linksTo;
      if (linksTo === undefined || ++links > MAX_LINKS) continue;
      pending.push(...imagePath(folderOf(found), linksTo).split('/').filter(Boolean).reverse());
      found = '';
    }
    return found;
  }

  /** Whiteouts are applied first, since they affect only lower layers, whatever their position in the tar. */
  private apply(layer: Layer, number: number): void {
    const firstHidden = this.hidden.length;
    const folders = new Set(layer.flatMap(({ path, type }) => (type === 'folder' ? path : [])));
    for (const { path } of layer.filter(isWhiteout)) {
      // A folder of this layer replaces a lower link, so nothing is deleted where that link leads.
      const folder = folders.has(folderOf(path)) ? folderOf(path) : this.resolveFolder(folderOf(path));
      const name = baseNameOf(path);
      for (const gone of name === OPAQUE
        ? [...(this.children.get(folder) ?? [])]
        : [`${folder}/${name.slice(WHITEOUT.length)}`])
        this.remove(gone, number);
    }
    for (const entry of layer)
      if (!isWhiteout(entry)) this.put({ ...entry, path: this.resolve(entry.path), layer: number });
    for (const file of this.hidden.slice(firstHidden)) if (this.entries.has(file.path)) file.how = 'replaced';
  }

  private put(entry: Placed): void {
    if (entry.type === 'folder' && this.children.has(entry.path)) return;
    const missing = [entry];
    for (let path = folderOf(entry.path); !this.children.has(path); path = folderOf(path))
      missing.push({ path, type: 'folder', sizeBytes: 0, layer: entry.layer });
    for (const next of missing.reverse()) {
      this.remove(next.path, next.layer);
      this.entries.set(next.path, next);
      this.children.get(folderOf(next.path))!.add(next.path);
      if (next.type === 'folder') this.children.set(next.path, new Set());
    }
  }

  private remove(top: string, hiddenBy: number): void {
    if (!this.entries.has(top)) return;
    this.children.get(folderOf(top))!.delete(top);
    const paths = [top];
    for (const path of paths) {
      const { type, sizeBytes, layer } = this.entries.get(path)!;
      if (type !== 'folder' && layer !== hiddenBy)
        this.hidden.push({ path, sizeBytes, layer, hiddenBy, how: 'deleted' });
      for (const child of this.children.get(path) ?? []) paths.push(child);
      this.entries.delete(path);
      this.children.delete(path);
    }
  }
}
