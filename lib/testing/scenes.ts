/** Measures of how well a scene reads. */
import { cutsThrough, distanceBetween, inflate, type Point } from '@/components/graph/layout/geometry';
import { lengthTogether, MERGING } from '@/components/graph/layout/router';

export function pairsOf<Item>(items: Item[]): [Item, Item][] {
  return items.flatMap((one, at) => items.slice(at + 1).map((other): [Item, Item] => [one, other]));
}

const segmentsOf = (route: Point[]) => route.slice(1).map((end, at) => [route[at], end]);
const sideOf = (a, b, c) => Math.sign((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x));
const cross = ([a, b], [c, d]) => sideOf(a, b, c) * sideOf(a, b, d) < 0 && sideOf(c, d, a) * sideOf(c, d, b) < 0;

export function measureArrows({ links, boxes }) {
  const unrelated = pairsOf(links).filter(([a, b]) => a.from !== b.from && a.to !== b.to);
  const isBehindBox = ({ from, to, route }) =>
    boxes.some(
      (box) => box !== from && box !== to && segmentsOf(route).some(([a, b]) => cutsThrough(a, b, inflate(box, -1))),
    );
  return {
    length: links.flatMap(({ route }) => segmentsOf(route)).reduce((sum, [a, b]) => sum + distanceBetween(a, b), 0),
    bent: links.filter(({ route }) => route.length > 2).length,
    upward: links.filter(({ edge, from, to }) => !edge.back && to.y + to.height < from.y).length,
    behindBoxes: links.filter(isBehindBox).length,
    crossings: unrelated.filter(([a, b]) =>
      segmentsOf(a.route).some((one) => segmentsOf(b.route).some((other) => cross(one, other))),
    ).length,
    merged: unrelated.filter(([a, b]) => lengthTogether(a.route, b.route, MERGING.reach) > 2 * MERGING.length).length,
  };
}

/** A roll-up of these nodes. Each edge is from, to, and what differs from a drawn edge of weight 1. */
export function viewOf(nodes: object[], edges: [number, number, object?][], frames: object[] = []) {
  const plain = { label: null, caption: '', folder: null, size: 10, edgesInside: 0, column: null, isSubject: false };
  const more = { openedFrom: null, category: null, frame: null, foundation: false, layer: 0, external: false };
  const arrow = { weight: 1, types: ['build'], drawn: true, cut: false, back: false, account: 'arrow' };
  return {
    mode: 'roll-up',
    nodes: nodes.map((node, at) => {
      const names = { id: `n${at}`, name: `n${at}/`, title: `n${at}/` };
      return {
        ...plain,
        ...more,
        ...names,
        gathered: false,
        usedBy: edges.filter(([, to]) => to === at).length,
        ...node,
      };
    }),
    frames: frames.map((frame) => ({
      title: frame.id,
      name: frame.id,
      parent: null,
      size: 1,
      opened: false,
      ...frame,
    })),
    edges: edges.map(([from, to, fields]) => ({ ...arrow, from, to, ...fields })),
    accounts: { arrow: edges.length, implied: 0, foundation: 0, cycle: 0, outline: 0 },
    outline: null,
    colouredBy: null,
    columns: [],
  };
}
