import { forEachLink, type Adjacency } from './adjacency';
import { findComponents, fromLeaves } from './components';

/** Which of some sets of nodes each node reaches, itself included. Takes one pass, and one bit per pair. */
export class ReachedSets {
  private readonly component: Int32Array;
  private readonly bits: Uint32Array;
  private readonly width: number;

  constructor(adjacency: Adjacency, sets: readonly number[][]) {
    const component = (this.component = findComponents(adjacency));
    const width = (this.width = Math.ceil(sets.length / 32));
    const bits = (this.bits = new Uint32Array(component.length * width));
    sets.forEach((nodes, set) => {
      for (const node of nodes) bits[component[node]! * width + (set >> 5)]! |= 1 << set;
    });
    for (const node of fromLeaves(component)) {
      const own = component[node]! * width;
      forEachLink(adjacency, node, (other) => {
        for (let word = 0, from = component[other]! * width; word < width; word++)
          bits[own + word]! |= bits[from + word]!;
      });
    }
  }

  has(node: number, set: number): boolean {
    return (this.wordsOf(node)[set >> 5]! & (1 << set)) !== 0;
  }

  count(node: number): number {
    let count = 0;
    for (let word of this.wordsOf(node)) for (; word !== 0; word &= word - 1) count++;
    return count;
  }

  /** In ascending order. */
  forEachSet(node: number, visit: (set: number) => void): void {
    this.wordsOf(node).forEach((word, at) => {
      for (; word !== 0; word &= word - 1) visit(32 * at + 31 - Math.clz32(word & -word));
    });
  }

  wordsOf(node: number): Uint32Array {
    const start = this.component[node]! * this.width;
    return this.bits.subarray(start, start + this.width);
  }
}
