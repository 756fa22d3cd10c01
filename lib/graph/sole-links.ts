import type { Adjacency } from './adjacency';

/**
 * A link that is the only route: every path from a start to `to` goes along this link. `cutOff` has, by list of
 * weights, the sum over the nodes reachable only through it.
 */
export interface SoleLink {
  from: number;
  to: number;
  cutOff: number[];
}

/** Finds sole links with the dominator tree, by the algorithm of Cooper, Harvey and Kennedy. */
export class SoleLinkFinder {
  /** How many links all searches have followed. */
  linkCount = 0;
  /** By node: its number in the last search's postorder, or -1. */
  private readonly places: Int32Array;
  private readonly nextLinks: Uint32Array;

  constructor(
    private readonly forward: Adjacency,
    private readonly backward: Adjacency,
    private readonly weightLists: Float64Array[],
  ) {
    this.places = new Int32Array(forward.offsets.length - 1).fill(-1);
    this.nextLinks = new Uint32Array(this.places.length);
  }

  find(start: number): SoleLink[] {
    const order = this.postorder(start);
    const dominators = this.findDominators(order);
    const sums = this.weightLists.map((weights) => Float64Array.from(order, (node) => weights[node]!));
    const found: SoleLink[] = [];
    for (let place = 0; place < order.length - 1; place++) {
      const above = dominators[place]!;
      for (const sum of sums) sum[above]! += sum[place]!;
      if (this.hasOneWayIn(order[place]!, dominators))
        found.push({ from: order[above]!, to: order[place]!, cutOff: sums.map((sum) => sum[place]!) });
    }
    for (const node of order) this.places[node] = -1;
    return found;
  }

  private postorder(start: number): number[] {
    const { places, nextLinks } = this;
    const { offsets, nodes } = this.forward;
    const order: number[] = [];
    const stack: number[] = [];
    const enter = (node: number): void => {
      places[node] = 0;
      nextLinks[node] = offsets[node]!;
      this.linkCount += offsets[node + 1]! - offsets[node]! + 1;
      stack.push(node);
    };
    enter(start);
    while (stack.length > 0) {
      const node = stack[stack.length - 1]!;
      let link = nextLinks[node]!;
      while (link < offsets[node + 1]! && places[nodes[link]!] !== -1) link++;
      nextLinks[node] = link;
      if (link < offsets[node + 1]!) enter(nodes[link]!);
      else places[node] = order.push(stack.pop()!) - 1;
    }
    return order;
  }

  /** By place, the place of the nearest node that every path to it passes. */
  private findDominators(order: number[]): Int32Array {
    const { offsets, nodes } = this.backward;
    const dominators = new Int32Array(order.length).fill(-1);
    dominators[order.length - 1] = order.length - 1;
    // Without a cycle, one pass is enough.
    for (let hasCycle = false, hasChanged = true; hasChanged; hasChanged &&= hasCycle) {
      hasChanged = false;
      for (let place = order.length - 2; place >= 0; place--) {
        let common = -1;
        for (let link = offsets[order[place]!]!, end = offsets[order[place]! + 1]!; link < end; link++) {
          let other = this.places[nodes[link]!]!;
          if (other >= 0 && other < place) hasCycle = true;
          if (other < 0 || dominators[other] === -1) continue;
          if (common === -1) common = other;
          while (common !== other) {
            if (common < other) common = dominators[common]!;
            else other = dominators[other]!;
          }
        }
        hasChanged ||= dominators[place] !== common;
        dominators[place] = common;
      }
    }
    return dominators;
  }

  /** Links from nodes that it dominates do not count as entries. */
  private hasOneWayIn(node: number, dominators: Int32Array): boolean {
    const { offsets, nodes } = this.backward;
    const place = this.places[node]!;
    for (let link = offsets[node]!; link < offsets[node + 1]!; link++) {
      let other = this.places[nodes[link]!]!;
      if (other < 0 || other === dominators[place]) continue;
      while (other < place) other = dominators[other]!;
      if (other !== place) return false;
    }
    return true;
  }
}
