import { compareText, getOrCreate, groupBy } from '@/lib/collections/collections';
import { firstValues, prefer, withUnderscores, type ListedPackage, type PackageFacts } from './facts';
import type { Image } from './group-images';
import { sourceRank } from './merge-packages';

export type Installed = ReadonlySet<PackageFacts>;

/** Every package of an import, found by any of its names, and which of them each image holds. */
export class Catalogue {
  /** In the order of the images. One with no list of packages is left out. */
  readonly installed = new Map<Image, Installed>();
  /** The packages that exist, each with its label. */
  readonly labels = new Map<PackageFacts, string>();
  private readonly byName = new Map<string, PackageFacts[]>();
  private readonly byPublishedName = new Map<string, PackageFacts[]>();
  private readonly byProvidedName = new Map<string, PackageFacts[]>();

  constructor(packages: PackageFacts[], images: Image[]) {
    for (const facts of packages) this.index(facts);
    for (const image of images) if (image.lists.length > 0) this.installed.set(image, this.install(image));
    this.giveLabels();
  }

  /** The first image that holds the package. */
  imageOf(facts: PackageFacts): Image | undefined {
    for (const [image, installed] of this.installed) if (installed.has(facts)) return image;
    return undefined;
  }

  /**
   * The packages that satisfy a dependency: the one with that name, or else its providers. Installed ones come first.
   */
  resolve(name: string, installed: Installed | undefined): PackageFacts[] {
    const [named, providers] = [
      [...(this.byName.get(name) ?? []), ...(this.byPublishedName.get(name) ?? [])],
      this.byProvidedName.get(name) ?? [],
    ].map((found) => found.filter((facts) => this.labels.has(facts))) as [PackageFacts[], PackageFacts[]];
    const isHere = (facts: PackageFacts): boolean => installed?.has(facts) ?? false;
    const isAnywhere = (facts: PackageFacts): boolean => this.imageOf(facts) !== undefined;
    if (named.length === 0 || (!named.some(isHere) && providers.some(isHere))) {
      return prefer(providers, isHere, isAnywhere);
    }
    return prefer(named, isHere, (facts) => this.labels.get(facts) === `pkg:${name}`).slice(0, 1);
  }

  private index(facts: PackageFacts): PackageFacts {
    getOrCreate(this.byName, facts.name, () => []).push(facts);
    getOrCreate(this.byPublishedName, facts.publishedName ?? facts.name, () => []).push(facts);
    for (const name of new Set(facts.provides)) getOrCreate(this.byProvidedName, name, () => []).push(facts);
    return facts;
  }

  /** One list decides, or `glibc` in one and `libc6` in another would count twice. The others add details. */
  private install(image: Image): Installed {
    const find = (listed: ListedPackage): PackageFacts | undefined => this.find(listed, image);
    const deciding = image.lists.find((list) => list.every(find)) ?? image.lists[0]!;
    const installed = new Set(
      deciding.map(
        (listed) => find(listed) ?? this.index({ source: 'list', name: listed.name ?? listed.publishedName! }),
      ),
    );
    for (const listed of image.lists.flat()) {
      const facts = find(listed);
      if (!facts || !installed.has(facts)) continue;
      facts.recipe ??= listed.recipe;
      facts.version ??= listed.version;
      facts.attributes = firstValues([facts.attributes, listed.attributes]);
      if (facts.publishedName === undefined && listed.publishedName !== undefined) {
        facts.publishedName = listed.publishedName;
        getOrCreate(this.byPublishedName, listed.publishedName, () => []).push(facts);
      }
    }
    return installed;
  }

  private find({ name, publishedName, recipe, version }: ListedPackage, image: Image): PackageFacts | undefined {
    const [first, second] = name ? [this.byName, this.byPublishedName] : [this.byPublishedName, this.byName];
    const key = name ?? publishedName ?? '';
    const candidates = (first.get(key) ?? second.get(key) ?? []).filter(
      (facts) => !recipe || !facts.recipe || facts.recipe === recipe,
    );
    return prefer(
      candidates,
      ({ cameOutEmpty }) => !cameOutEmpty,
      ({ builtFor = '' }) => withUnderscores(builtFor) === withUnderscores(image.machine ?? ''),
      (facts) => version && facts.version && bareVersion(facts.version) === bareVersion(version),
    )[0];
  }

  /**
   * Among packages with the same name, the one that is installed, or whose recipe is in use, keeps the plain label.
   * Others get `@RECIPE`.
   */
  private giveLabels(): void {
    const images = [...this.installed.keys()];
    const liveRecipes = new Set([...this.installed.values()].flatMap((all) => [...all].map(({ recipe }) => recipe)));
    const imageRank = (facts: PackageFacts): number => {
      const image = this.imageOf(facts);
      return image ? images.indexOf(image) : images.length + (liveRecipes.has(facts.recipe) ? 0 : 1);
    };
    const existing = [...this.byName.values()].flat().filter((facts) => !facts.cameOutEmpty || this.imageOf(facts));
    for (const [name, namesakes] of groupBy(existing, (facts) => facts.name)) {
      namesakes.sort(
        (a, b) =>
          imageRank(a) - imageRank(b) || sourceRank(a) - sourceRank(b) || compareText(a.recipe ?? '', b.recipe ?? ''),
      );
      namesakes.forEach((facts, at) => this.labels.set(facts, `pkg:${name}${at > 0 ? `@${facts.recipe ?? at}` : ''}`));
    }
  }
}

/** Without the epoch and the revision, which only some lists give. */
function bareVersion(version: string): string {
  return version.replace(/^\d+:/, '').replace(/-r[\d.]+$/, '');
}
