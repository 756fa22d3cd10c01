/** Keeps Cytoscape's elements in sync with one scene: open details, highlights and dragged boxes. */
import type { Core, NodeCollection, NodeSingular } from 'cytoscape';
import type { GraphView } from '@/lib/api/graph';
import { Elements, linkIdOf } from './elements';
import { inflate, overlaps, type Rect } from './layout/geometry';
import { litLinksOf, type Placed } from './lit-links';
import type { Palette } from './palette';
import type { Selected } from './picking';
import { replaceElements } from './replace-elements';
import { createRouting, type Box, type Scene } from './scene';

/** A detail appears when its boxes would be this share of their full size. */
export const DETAIL_ZOOM = 0.55;

export class Stage {
  private readonly places = new Map<string, Placed>();
  /** The boxes of the outline whose details are shown. */
  private readonly open = new Set<Box>();
  private lit: { part: Selected; isChosen: boolean } | undefined;

  constructor(
    private readonly cy: Core,
    readonly view: GraphView,
    readonly scene: Scene,
    private palette: Palette,
  ) {
    for (const holder of scene.boxes) {
      this.places.set(holder.node.id, { box: holder, scene });
      const detail = scene.details.get(holder.node.id);
      for (const box of detail?.boxes ?? []) this.places.set(box.node.id, { box, scene: detail!, holder });
    }
  }

  placeOf(id: string): Placed | undefined {
    return this.places.get(id);
  }

  get shownBoxes(): Box[] {
    return this.scene.boxes.flatMap((box) => (this.open.has(box) ? this.scene.details.get(box.node.id)!.boxes : box));
  }

  /** Replaces all elements. */
  draw(palette = this.palette): void {
    this.palette = palette;
    const elements = new Elements(this.scene, palette);
    replaceElements(this.cy, this.cy.elements(), [
      ...elements.nodes(),
      ...this.scene.links.map((link) => elements.link(link)),
    ]);
    for (const holder of this.open) this.swap(holder);
    this.relight();
  }

  /** Only details that are in or near the window have elements, so a view of thousands costs what a few hundred do. */
  showDetailsIn(window: Rect, zoom: number): void {
    const changed = this.scene.boxes.filter((box) => {
      const detail = this.scene.details.get(box.node.id);
      // An open detail is kept a little longer, or it would flicker at the edge.
      const reach = inflate(window, this.open.has(box) ? window.width / 4 : 0);
      return this.open.has(box) !== Boolean(detail && detail.scale * zoom >= DETAIL_ZOOM && overlaps(box, reach));
    });
    if (changed.length === 0) return;
    for (const box of changed) {
      if (!this.open.delete(box)) this.open.add(box);
      this.swap(box);
    }
    this.relight();
  }

  light(part: Selected | null, isChosen: boolean): void {
    const { lit } = this;
    if (lit ? part?.id === lit.part.id && part.to === lit.part.to && isChosen === lit.isChosen : !part) return;
    this.lit = part ? { part, isChosen } : undefined;
    this.relight();
  }

  /** While a box is dragged, its second line follows it and its arrows are straight. */
  follow(node: NodeSingular): void {
    const { box } = this.places.get(node.id())!;
    const shift = { x: node.position('x') - box.width / 2 - box.x, y: node.position('y') - box.height / 2 - box.y };
    box.x += shift.x;
    box.y += shift.y;
    this.textsOf(node.id()).shift(shift);
    node.connectedEdges().addClass('loose');
  }

  /** After a drag, any arrow may have a box in its way. */
  reroute(id: string): void {
    const { scene, holder } = this.places.get(id)!;
    const route = createRouting(scene);
    const elements = new Elements(scene, this.palette, holder?.node.id);
    for (const link of scene.links) {
      link.route = route(link);
      this.cy.getElementById(linkIdOf(link)).remove();
    }
    this.cy.add(scene.links.map((link) => elements.link(link)));
    this.relight();
  }

  /** A box with its second line. */
  nodesOf(id: string): NodeCollection {
    return this.cy.getElementById(id).union(this.textsOf(id));
  }

  private textsOf(id: string): NodeCollection {
    return this.cy.getElementById(`caption ${id}`).union(this.cy.getElementById(`mark ${id}`));
  }

  /** Turns a box of the outline into a frame around its detail, or back into a box. */
  private swap(holder: Box): void {
    const { id } = holder.node;
    const detail = this.scene.details.get(id)!;
    const outer = new Elements(this.scene, this.palette);
    const inner = new Elements(detail, this.palette, id);
    replaceElements(this.cy, this.nodesOf(id), [
      ...(this.open.has(holder)
        ? [outer.holderOf(holder, detail), ...inner.nodes(), ...detail.links.map((link) => inner.link(link))]
        : outer.box(holder)),
      ...this.scene.links.filter(({ from, to }) => from === holder || to === holder).map((link) => outer.link(link)),
    ]);
  }

  private relight(): void {
    const { cy, lit } = this;
    const shownAs = (id: string): Placed | undefined => {
      const placed = this.places.get(id);
      return placed?.holder && !this.open.has(placed.holder) ? this.places.get(placed.holder.node.id) : placed;
    };
    cy.batch(() => {
      cy.edges('.lit').remove();
      cy.elements('.faded, .covered, .chosen').removeClass('faded covered chosen');
      for (const link of this.scene.links) cy.getElementById(linkIdOf(link)).toggleClass('near', this.open.size > 0);
      const own = lit && shownAs(lit.part.id);
      if (!lit || !own) return;
      if (lit.isChosen && lit.part.to === undefined) cy.getElementById(own.box.node.id).addClass('chosen');
      const links = litLinksOf(this.view, lit.part, shownAs);
      const ends = new Set([own.box, ...links.flatMap(({ from, to }) => [from, to])]);
      for (const link of own.scene.links) cy.getElementById(linkIdOf(link)).addClass('faded');
      for (const { node } of own.scene.boxes.filter((box) => !ends.has(box) && !this.open.has(box)))
        this.nodesOf(node.id).addClass('faded');
      const elements = new Elements(own.scene, this.palette);
      for (const link of links) {
        const colour = link.colour !== 'edge' ? link.colour : link.to === own.box ? 'muted' : 'accent';
        cy.getElementById(linkIdOf(link)).addClass('covered');
        cy.add(elements.link(link, colour));
      }
    });
  }
}
