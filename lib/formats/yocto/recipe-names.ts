import type { Collector } from '../format';

/** The recipes that the import's files name. Logs and buildstats give only `RECIPE-[EPOCH_]PV-PR`, and need them. */
export class RecipeNames implements Collector {
  private readonly known = new Set<string>();

  add(name: string): void {
    this.known.add(name.slice(name.lastIndexOf(':') + 1));
  }

  /** Both the name and the version may hold dashes and digits, so the most reliable signs are tried first. */
  recipeOf(fullName: string): string {
    const pieces = fullName.split('-').slice(0, -1);
    const nameUpTo = (cut: number): string => pieces.slice(0, cut).join('-');
    const cuts = pieces.map((_, at) => at).slice(1);
    const startsWith = (pattern: RegExp) => (cut: number) => pattern.test(pieces[cut]!);
    const last = pieces.length - 1;
    const cut =
      cuts.find(startsWith(/^\d+_/)) ??
      // gcc-source-13.4.0 has its version in its name.
      (last > 1 && pieces[last] === pieces[last - 1] ? last : undefined) ??
      cuts.findLast((at) => this.known.has(nameUpTo(at)) && (at === last || /^v?\d/.test(pieces[at]!))) ??
      cuts.findLast(startsWith(/^\d/)) ??
      cuts.find(startsWith(/^v\d/)) ??
      cuts.at(-1);
    return cut === undefined ? fullName : nameUpTo(cut);
  }

  finish(): void {
    // This collector emits nothing: other collectors query it.
  }
}
