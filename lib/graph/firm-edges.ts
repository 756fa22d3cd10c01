/** The last two stand for any type in a comparison. */
const FIRM_TYPES = new Set(['build', 'runtime', 'added', 'unchanged']);

/** Whether one of these types of edge is such that the dependent does not work without it. */
export function isFirm(types: readonly string[]): boolean {
  return types.some((type) => FIRM_TYPES.has(type));
}
