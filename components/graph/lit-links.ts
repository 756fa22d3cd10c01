/** The links to highlight for a hovered or selected part: all its links, drawn or not. */
import type { GraphView } from '@/lib/api/graph';
import { Router } from './layout/router';
import { createLinkLooks } from './link-looks';
import { diagramOf, type Selected } from './picking';
import { createRouting, type Box, type Link, type Scene } from './scene';

export interface Placed {
  box: Box;
  scene: Scene;
  /** For a box of a detail, the box of the outline that it lies in. */
  holder?: Box;
}

/** `shownAs` returns a node's box, or its holder while the detail is closed. Edges to one holder are merged. */
export function litLinksOf(view: GraphView, lit: Selected, shownAs: (id: string) => Placed | undefined): Link[] {
  const own = shownAs(lit.id);
  if (own?.box.node.id !== lit.id) return [];
  const diagram = diagramOf(view, lit);
  const lookOf = createLinkLooks(diagram);
  const route = createRouting(own.scene);
  const straight = new Router([], own.scene.scale);
  const links: Link[] = [];
  for (const edge of diagram.edges) {
    const fromId = diagram.nodes[edge.from]!.id;
    const toId = diagram.nodes[edge.to]!.id;
    if (lit.to === undefined ? fromId !== lit.id && toId !== lit.id : fromId !== lit.id || toId !== lit.to) continue;
    const from = shownAs(fromId);
    const to = shownAs(toId);
    if (!from || !to) continue;
    const isSame = (link: Link): boolean => link.from === from.box && link.to === to.box;
    const earlier = links.find(isSame);
    if (earlier) earlier.edge = { ...earlier.edge, weight: earlier.edge.weight + edge.weight };
    else {
      const link = { ...lookOf(edge), strength: 1, from: from.box, to: to.box };
      const points =
        own.scene.links.find((drawn) => isSame(drawn) && !drawn.toFrame)?.route ??
        (from.scene === to.scene ? route(link) : straight.route(from.box, to.box));
      links.push({ ...link, route: points });
    }
  }
  return links;
}
