import type { Adjacency } from './adjacency';
import { findComponents, fromLeaves } from './components';

const BITS = 32;

/**
 * For each list of weights by node, and each start: the sum over all that the start reaches, itself included. One pass
 * over the graph handles 32 starts, with one bit each.
 */
export function weighReach(
  adjacency: Adjacency,
  starts: readonly number[],
  weightLists: Float64Array[],
): Float64Array[] {
  const { offsets, nodes } = adjacency;
  const component = findComponents(adjacency);
  const order = fromLeaves(component);
  const sums = weightLists.map(() => new Float64Array(starts.length));
  const bits = new Int32Array(component.length);
  const linked = nodes.map((node) => component[node]!);
  for (let first = 0; first < starts.length; first += BITS) {
    const batch = starts.slice(first, first + BITS);
    bits.fill(0);
    batch.forEach((node, bit) => (bits[component[node]!]! |= 1 << bit));
    for (let at = order.length - 1; at >= 0; at--) {
      const node = order[at]!;
      const own = bits[component[node]!]!;
      if (own !== 0)
        for (let link = offsets[node]!, end = offsets[node + 1]!; link < end; link++) bits[linked[link]!]! |= own;
    }
    weightLists.forEach((weights, list) =>
      sums[list]!.set(sumByBit(bits, component, weights).subarray(0, batch.length), first),
    );
  }
  return sums;
}

/** Weights are first added up by the value of each byte, which takes four additions for a node instead of 32. */
function sumByBit(bits: Int32Array, component: Int32Array, weights: Float64Array): Float64Array {
  const byByte = new Float64Array(4 * 256);
  for (let node = 0; node < weights.length; node++) {
    const own = bits[component[node]!]!;
    if (own !== 0)
      for (let byte = 0; byte < 4; byte++) byByte[256 * byte + ((own >>> (8 * byte)) & 255)]! += weights[node]!;
  }
  const sums = new Float64Array(BITS);
  byByte.forEach((weight, at) => {
    for (let bit = 0; bit < 8; bit++) if (at & (1 << bit)) sums[8 * (at >> 8) + bit]! += weight;
  });
  return sums;
}
