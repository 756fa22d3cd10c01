/** `removed` stands for any type in a comparison. A lock file's `depends` may be of any kind, and is not called weak. */
const WEAK_TYPES = new Set(['dev', 'test', 'optional', 'recommends', 'suggests', 'order', 'removed']);

/** Whether the dependent may fail without an edge of one of these types. */
export function isFirm(types: readonly string[]): boolean {
  return types.some((type) => !WEAK_TYPES.has(type));
}
