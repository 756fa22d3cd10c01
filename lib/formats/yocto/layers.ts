/** An image's variables hold the revision of each layer, as `layer:NAME` = `BRANCH:COMMIT`. */
const KEY_PREFIX = 'layer:';

/** Layers whose collection is not named after their folder. */
const LAYER_OF_COLLECTION = new Map([
  ['core', 'meta'],
  ['yocto', 'meta-poky'],
  ['yoctobsp', 'meta-yocto-bsp'],
  ['openembedded-layer', 'meta-oe'],
  ['workspacelayer', 'workspace'],
]);

export function layerVariables(revisions: ReadonlyMap<string, string>): Record<string, string> {
  const known = [...revisions].filter(([, revision]) => !revision.startsWith('<unknown>:<unknown>'));
  return Object.fromEntries(known.map(([layer, revision]) => [KEY_PREFIX + layer, revision]));
}

export function layersIn(variables: Record<string, string>): string[] {
  return Object.keys(variables).flatMap((key) => (key.startsWith(KEY_PREFIX) ? key.slice(KEY_PREFIX.length) : []));
}

/** The layer's folder name, if it can be determined. The task graph and the revisions identify a layer by it. */
export function layerOf(collection: string, layers: string[]): string {
  const usualName = `meta-${collection.replace(/-layer$/, '')}`;
  return LAYER_OF_COLLECTION.get(collection) ?? (layers.includes(usualName) ? usualName : collection);
}
