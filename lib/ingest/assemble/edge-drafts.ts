import { compareText, getOrCreate } from '@/lib/collections/collections';
import { NumberList } from '@/lib/collections/number-list';
import { buildAdjacency, transpose } from '@/lib/graph/adjacency';
import type { EdgeKindRecord } from '@/lib/model/graph-records';

/** The edges of one part, as pairs of label ids. They are kept off the heap, since there are millions. */
export class EdgeDrafts {
  readonly kinds: EdgeKindRecord[] = [];
  readonly from = new NumberList();
  readonly to = new NumberList();
  private readonly kindOfEdge = new NumberList();
  private readonly kindNumbers = new Map<string, Map<string | undefined, number>>();
  private latestKind = 0;

  add(from: number, to: number, kind: EdgeKindRecord): void {
    this.from.push(from);
    this.to.push(to);
    this.kindOfEdge.push(this.numberOfKind(kind));
  }

  /**
   * Takes each label's sorted position, and returns the edges of a position: pairs of a dependency's position and a
   * kind, sorted by position and then by type, each with its first evidence.
   */
  finish(placeOf: Uint32Array, placeCount: number): (place: number) => number[] {
    const from = this.from.values;
    const to = this.to.values;
    for (let edge = 0; edge < from.length; edge++) {
      from[edge] = placeOf[from[edge]!]!;
      to[edge] = placeOf[to[edge]!]!;
    }
    const { offsets, nodes, values } = transpose(buildAdjacency(placeCount, to, from, this.kindOfEdge.values));
    const { kinds } = this;
    return (place) => {
      const pairs: number[] = [];
      for (let link = offsets[place]!, end = offsets[place + 1]!; link < end;) {
        const first = link;
        while (++link < end && nodes[link] === nodes[first]);
        if (link === first + 1) pairs.push(nodes[first]!, values[first]!);
        else for (const kind of firstOfEachType(values.subarray(first, link), kinds)) pairs.push(nodes[first]!, kind);
      }
      return pairs;
    };
  }

  private numberOfKind({ type, via }: EdgeKindRecord): number {
    const latest = this.kinds[this.latestKind];
    if (latest?.type === type && latest.via === via) return this.latestKind;
    const ofType = getOrCreate(this.kindNumbers, type, () => new Map());
    return (this.latestKind = getOrCreate(ofType, via, () => this.kinds.push({ type, via }) - 1));
  }
}

function firstOfEachType(numbers: Uint32Array, kinds: EdgeKindRecord[]): number[] {
  const byType = new Map<string, number>();
  for (const number of numbers) getOrCreate(byType, kinds[number]!.type, () => number);
  return [...byType].sort(([a], [b]) => compareText(a, b)).map(([, number]) => number);
}
