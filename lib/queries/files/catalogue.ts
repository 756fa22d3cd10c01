import type { FileItem, Producer } from '@/lib/api/files';
import { findFile, targetsOfFile, type FileIndex } from '@/lib/graph/file-index';
import { searchTexts } from '@/lib/graph/text-search';
import { PACKAGE_KIND } from '@/lib/model/graph-records';
import { explainPath } from '@/lib/provenance/explain-path';
import type { Image } from '@/lib/provenance/image';
import { sizeOfFiles } from '@/lib/store/read/load-files';
import { layersWith, locateInLayers } from '../images/layer-files';
import { findImage } from '../images/open-image';
import { lowerCased, type SnapshotData } from '../snapshot-data';
import type { Located } from './located';

/** Every path that a snapshot knows: those of its targets, and those of one image. */
export class Catalogue {
  /** Sorted. */
  readonly paths: string[];

  private constructor(
    readonly snapshotData: SnapshotData,
    readonly files: FileIndex,
    readonly image: Image | undefined,
  ) {
    const onlyInImage =
      image?.record.entries.filter(({ path, type }) => type !== 'folder' && findFile(files, path) < 0) ?? [];
    this.paths =
      onlyInImage.length === 0 ? files.paths : [...files.paths, ...onlyInImage.map(({ path }) => path)].sort();
  }

  static async of(snapshotData: SnapshotData, imageName: string | undefined): Promise<Catalogue> {
    const files = await snapshotData.files();
    const image = await findImage(snapshotData, imageName);
    if (!image) return new Catalogue(snapshotData, files, image);
    return snapshotData.derive(
      `catalogue:${image.record.name}`,
      () => new Catalogue(snapshotData, files, image),
      sizeOfFiles(files),
    );
  }

  /** Installed ones first. */
  producersOf(path: string): Producer[] {
    if (this.image?.record.container && path.startsWith('/')) return layersWith(this.image, path);
    const { targets } = this.snapshotData.graph;
    const producers = targetsOfFile(this.files, findFile(this.files, path), 'output').map(({ other, sizeBytes }) => {
      const direct = targets[other]!;
      const maker = direct.kind === PACKAGE_KIND ? (targets[direct.parent] ?? direct) : direct;
      const { label, kind, origin, definedIn } = maker;
      const installed =
        this.image?.record.installed && direct.system === this.image.record.system ? this.image.has(other) : null;
      const version = direct.version ?? maker.version;
      return {
        path,
        label,
        package: maker === direct ? null : direct.label,
        kind,
        version,
        origin,
        definedIn,
        sizeBytes,
        installed,
      };
    });
    return producers.sort((a, b) => Number(b.installed) - Number(a.installed));
  }

  locate(path: string): Located {
    const file = findFile(this.files, path);
    if (this.image?.record.container && (file < 0 || path.startsWith('/'))) return locateInLayers(this.image, path);
    const producers = file < 0 ? [] : this.producersOf(this.files.paths[file]!);
    const belongsToNoImage =
      file >= 0 && (!path.startsWith('/') || producers.every(({ package: name }) => name === null));
    if (this.image && !belongsToNoImage) {
      const { how, hops } = explainPath(this.image, path);
      const isShipped = how === 'produced' || how === 'link';
      return {
        how,
        hops,
        producers: isShipped ? this.producersOf(hops.at(-1)!).filter(({ installed }) => installed !== false) : [],
      };
    }
    return {
      how: file < 0 ? 'absent' : producers.length > 0 ? 'produced' : 'source',
      hops: [this.files.paths[file] ?? path],
      producers,
    };
  }

  describe(path: string): FileItem {
    const { how, producers } = this.locate(path);
    const named = how === 'absent' && !this.image?.record.container ? this.producersOf(path) : producers;
    const sizeBytes = this.image?.entries.get(path)?.sizeBytes ?? (how === 'link' ? null : named[0]?.sizeBytes) ?? null;
    return { path, how, producers: [...new Set(named.map(({ label }) => label))], sizeBytes };
  }

  /** Best match first. On a tie, what is in the image, and then the shorter path, is more likely what was meant. */
  search(query: string, limit?: number): { total: number; best: string[] } {
    const { paths, image } = this;
    const isInImage = (path: string): boolean =>
      image !== undefined && (image.entries.has(path) || image.shippersOf(path).length > 0);
    const weightOf = (at: number): number => (isInImage(paths[at]!) ? 1e6 : 0) - paths[at]!.length;
    const { total, best } = searchTexts(lowerCased(paths, String), query, weightOf, limit);
    return { total, best: best.map((at) => paths[at]!) };
  }
}
