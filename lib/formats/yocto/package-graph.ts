import { getOrCreate } from '@/lib/model/collections';
import { PACKAGE_KIND } from '@/lib/model/graph-records';
import type { Collector, GraphSink, Output } from '../format';
import { recipeTarget } from './recipes';

export interface BuiltPackage {
  /** The build-time name, such as `glibc`. */
  name: string;
  /** The name in feeds and manifests, such as `libc6`. */
  publishedName: string | undefined;
  recipe: string;
  version: string | undefined;
  depends: string[];
  recommends: string[];
  provides: string[];
  files: [path: string, sizeBytes: number][];
  attributes: Record<string, unknown>;
}

export function packageLabel(name: string): string {
  return `pkg:${name}`;
}

/** Joins packages by what they need and provide, once all of them are known. */
export class PackageGraph implements Collector {
  /** By the path of the package's data file: one tree may hold several machines. */
  private readonly described = new Map<string, BuiltPackage>();
  private readonly markers = new Set<string>();

  constructor(private readonly output: Output) {}

  add(dataFile: string, builtPackage: BuiltPackage): void {
    this.described.set(dataFile, builtPackage);
  }

  markAsPackaged(dataFile: string): void {
    this.markers.add(dataFile);
  }

  finish(): void {
    const graph = this.output.graph('yocto', 'packages');
    const packages = this.packaged();
    const names = new Set(packages.map(({ name }) => name));
    const providers = new Map<string, string[]>();
    for (const { name, provides } of packages) {
      for (const provided of provides) getOrCreate(providers, provided, () => []).push(name);
    }
    for (const { recipe, version } of this.described.values()) graph.target({ ...recipeTarget(recipe), version });

    for (const builtPackage of packages) {
      emitPackage(graph, builtPackage);
      const from = packageLabel(builtPackage.name);
      const link = (needed: string, type: string): void => {
        if (names.has(needed)) return graph.edge({ from, to: packageLabel(needed), type });
        for (const provider of providers.get(needed) ?? []) {
          if (provider !== builtPackage.name) graph.edge({ from, to: packageLabel(provider), type, via: needed });
        }
      };
      for (const needed of builtPackage.depends) link(needed, 'runtime');
      for (const needed of builtPackage.recommends) link(needed, 'recommends');
    }
  }

  /** A package with no marker came out empty, and was never written. */
  private packaged(): BuiltPackage[] {
    const all = [...this.described];
    if (this.markers.size > 0) return all.filter(([file]) => this.markers.has(file)).map(([, found]) => found);
    this.output.warn(
      'The pkgdata has no ".packaged" markers, which some uploaders drop because they are empty. Packages with ' +
        'files were kept; those without, such as package groups, are missing. Upload it as a tar archive instead.',
    );
    return all.map(([, found]) => found).filter(({ files }) => files.length > 0);
  }
}

function emitPackage(
  graph: GraphSink,
  { name, publishedName, recipe, version, files, attributes }: BuiltPackage,
): void {
  const label = packageLabel(name);
  graph.target({
    label,
    kind: PACKAGE_KIND,
    level: 'package',
    parent: recipe,
    version,
    library: recipeTarget(recipe).library,
    aliases: publishedName && publishedName !== name ? [publishedName] : [],
    attributes,
  });
  for (const [path, sizeBytes] of files) graph.file({ label, role: 'output', path, sizeBytes });
}
