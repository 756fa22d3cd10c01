/** In a container image, a file's producer is its layer. */
import type { Producer } from '@/lib/api/files';
import { LAYER_KIND } from '@/lib/model/image-records';
import { explainPath } from '@/lib/provenance/explain-path';
import type { Image } from '@/lib/provenance/image';
import { hiddenCopies, labelOfLayer } from '@/lib/provenance/layers';
import { compileGlob, isGlob } from '@/lib/text/glob';
import type { Located } from '../files/located';

/** The visible copy first, once for each package that lists it; then the hidden ones. */
export function layersWith(image: Image, path: string): Producer[] {
  const copyOf = (
    { layer, sizeBytes }: { layer?: number | undefined; sizeBytes?: number | undefined },
    installed: boolean,
    shipper = -1,
  ): Producer => {
    const { label = null, version = null } = image.graph.targets[shipper] ?? {};
    return {
      path,
      label: labelOfLayer(image, layer),
      package: label,
      kind: LAYER_KIND,
      version,
      origin: null,
      definedIn: null,
      sizeBytes: sizeBytes ?? null,
      installed,
    };
  };
  const entry = image.entries.get(path);
  const shippers = image.shippersOf(path).map(({ other }) => other);
  const visible =
    entry && entry.type !== 'folder'
      ? (shippers.length > 0 ? shippers : [-1]).map((shipper) => copyOf(entry, true, shipper))
      : [];
  return [...visible, ...(hiddenCopies(image).get(path) ?? []).toReversed().map((copy) => copyOf(copy, false))];
}

export function locateInLayers(image: Image, path: string): Located {
  const { how, hops } = explainPath(image, path);
  if (how === 'absent') return { how, hops, producers: [] };
  const found = how === 'link' ? hops : hops.slice(0, 1);
  const producers = layersWith(image, found.at(-1)!).filter(({ installed }) => installed);
  return { how: how === 'link' ? how : producers.length > 0 ? 'produced' : 'unattributed', hops: found, producers };
}

/** The exact path first; else every path that the pattern fits, deleted ones too. */
export function matchInLayers(image: Image, pattern: string): Producer[] {
  const exact = layersWith(image, explainPath(image, pattern).hops[0]!);
  if (exact.length > 0 || !isGlob(pattern)) return exact;
  const fits = compileGlob(pattern);
  return [...new Set([...image.entries.keys(), ...hiddenCopies(image).keys()])]
    .filter((path) => fits(path))
    .sort()
    .flatMap((path) => layersWith(image, path));
}
