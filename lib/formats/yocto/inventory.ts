import { compareText } from '@/lib/collections/collections';
import { folderOf } from '@/lib/text/paths';
import { countOf } from '@/lib/text/wording';
import type { Collector, Output } from '../format';
import { Catalogue } from './catalogue';
import { emitPackages, emitRecipes } from './emit-packages';
import type { ImageFacts, PackageFacts, PackageFile, RecipeFacts } from './facts';
import { groupImages, type Image } from './group-images';
import { imageRecordOf } from './image-record';
import { layersIn, layerVariables } from './layers';
import { mergePackages } from './merge-packages';
import { RecipeGraphs } from './recipe-graphs';

/**
 * No single export shows which package put a file in an image and why. This collects the exports that are imported, and
 * merges them into the `packages` part and a record for each image.
 */
export class Inventory implements Collector {
  readonly packages: PackageFacts[] = [];
  readonly recipes: RecipeFacts[] = [];
  readonly images: ImageFacts[] = [];
  /** The pkgdata files that have a `.packaged` beside them. */
  readonly packagedMarkers = new Set<string>();
  /** buildhistory's `files-in-package.txt`, by folder. */
  readonly packageListings = new Map<string, PackageFile[]>();
  /** `branch:commit` by layer. */
  readonly layerRevisions = new Map<string, string>();

  constructor(private readonly output: Output) {}

  /** Every recipe that a file names. */
  recipeNames(): string[] {
    const listed = this.images.flatMap(({ list }) => list?.packages ?? []);
    const makers = [...this.packages, ...listed, ...this.images].flatMap(({ recipe }) => recipe ?? []);
    return [...makers, ...this.recipes.map(({ name }) => name)];
  }

  finish(): void {
    const { output } = this;
    const warn = (message: string): void => output.warn(message);
    const images = groupImages(this.images, warn);
    const packages = mergePackages(this.settledPackages(), images, warn);
    const catalogue = new Catalogue(packages, images);
    const graph = output.graph('yocto', 'packages');
    const revisions = layerVariables(this.layerRevisions);
    const isOnlySource = !output.collector(RecipeGraphs).hasEdges;
    const layers = [revisions, ...images.map(({ variables }) => variables)].flatMap(layersIn);
    emitRecipes(graph, this.allRecipes(packages, catalogue), layers, isOnlySource);
    emitPackages(graph, catalogue, this.recipes);

    this.warnOfGaps(images, packages);
    const hasPkgdata = packages.some(({ source }) => source === 'pkgdata');
    if (images.length === 0 && hasPkgdata) images.push({ name: 'all packages', lists: [], variables: {} });
    for (const image of images) {
      // metadata-revs describes the latest build, so an image's own record of its layers takes priority.
      image.variables = { ...revisions, ...image.variables };
      const record = imageRecordOf(image, catalogue);
      const { withoutFiles = [], installed = [] } = record;
      if (withoutFiles.length > 0 && withoutFiles.length < installed.length) {
        warn(
          `Nothing here lists the files of ${countOf(withoutFiles.length, 'package')} in ${image.name}, such as ` +
            `${withoutFiles[0]}, so some files cannot be traced. Import the pkgdata of the same build together with it.`,
        );
      }
      output.image(record);
    }
  }

  /**
   * Adds the data from each package's neighbouring files. The old package graph has packages that may never be built,
   * so it has the lowest priority.
   */
  private settledPackages(): PackageFacts[] {
    const hasMarkers = this.packagedMarkers.size > 0;
    if (!hasMarkers && this.packages.some(({ source }) => source === 'pkgdata')) {
      this.output.warn(
        'The pkgdata has no ".packaged" markers, which some uploaders drop because they are empty. Packages with ' +
          'files were kept; those without, such as package groups, may be missing. Upload it as a tar archive instead.',
      );
    }
    const hasBetter = this.packages.some(({ source }) => source !== 'dot') || this.images.some(({ list }) => list);
    const kept = this.packages.filter(({ source }) => source !== 'dot' || !hasBetter);
    return kept.map((facts) => {
      const { source, dataFile = '', files } = facts;
      if (source === 'buildhistory') return { ...facts, files: this.packageListings.get(folderOf(dataFile)) ?? files };
      if (source !== 'pkgdata') return facts;
      return { ...facts, cameOutEmpty: hasMarkers ? !this.packagedMarkers.has(dataFile) : !files?.length };
    });
  }

  /** The first version given for a recipe wins, so a version whose packages are installed goes before a stale one. */
  private allRecipes(packages: PackageFacts[], catalogue: Catalogue): RecipeFacts[] {
    const ofPackages = (all: PackageFacts[]): RecipeFacts[] =>
      all.flatMap(({ recipe, version }) => (recipe ? { name: recipe, version } : []));
    const installed = [...catalogue.installed.values()].flatMap((one) => [...one]);
    const described = installed.filter(({ source }) => source === 'pkgdata' || source === 'buildhistory');
    const own = this.recipes.toSorted((a, b) => compareText(b.version ?? '', a.version ?? ''));
    return [
      ...ofPackages(described),
      ...ofPackages(packages.filter(({ source }) => source === 'pkgdata')),
      ...own,
      ...ofPackages([...packages, ...installed]),
    ];
  }

  private warnOfGaps(images: Image[], packages: PackageFacts[]): void {
    if (images.length > 0 && !packages.some(({ files }) => files?.length)) {
      this.output.warn(
        'Nothing here says which files a package ships. Import pkgdata together with it: ' +
          'tar czf pkgdata.tar.gz -C tmp pkgdata',
      );
    }
    if (packages.length > 0 && packages.every(({ source }) => source === 'spdx')) {
      this.output.warn(
        "Yocto's SPDX leaves out symbolic links, recommendations and some dependencies, so it cannot always say why " +
          'a package is installed. Import pkgdata or buildhistory together with it.',
      );
    }
    for (const { name } of images.filter(({ lists }) => lists.length === 0)) {
      this.output.warn(`Nothing here lists the packages installed in ${name}. Import its .manifest together with it.`);
    }
  }
}
