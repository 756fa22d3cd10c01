/** The one module that owns a Cytoscape instance. Everything else sends it commands. */
import cytoscape, { type Collection, type Core, type EventObject } from 'cytoscape';
import { inBatches } from '@/lib/model/collections';
import { boxElements, headingElement, isDetailed, linkElement, stylesheet } from './canvas-elements';
import { readPalette, watchTheme } from './palette';
import { boundsOf, type Box, type Scene } from './scene';

/** One node, or the edge from one to another, by their ids in the view. */
export interface Selected {
  id: string;
  to?: string | undefined;
}

export interface RendererEvents {
  /** `isOnRight` says which half of the canvas it is in. */
  select(selected: Selected | null, isOnRight: boolean): void;
  activate(box: Box): void;
}

/** Elements are added in small batches, with a pause whenever they have held the tab for this long. */
const MAX_TASK_MS = 80;
const MARGIN = 12;
/** Far from any element, so that a view that is still being added costs nothing to draw. */
const OFF_STAGE = { x: -1e6, y: -1e6 };

export class Renderer {
  private readonly cy: Core;
  private readonly stopWatchingTheme: () => void;
  private scene: Scene | undefined;
  private isNear = true;
  private isDrawn = false;
  private selected: Selected | null = null;

  constructor(
    private readonly host: HTMLElement,
    zoomsByWheel: boolean,
    events: RendererEvents,
  ) {
    // Cytoscape would add a style element, which the content security policy forbids, unless something has this id.
    host.id = '__________cytoscape_stylesheet';
    this.cy = cytoscape({
      container: host,
      style: stylesheet(readPalette(host), this.isNear),
      // The default would lay out the empty graph.
      layout: { name: 'preset', fit: false },
      minZoom: 0.02,
      maxZoom: 2.5,
      autoungrabify: true,
      autounselectify: true,
      boxSelectionEnabled: false,
      userZoomingEnabled: zoomsByWheel,
    });
    this.stopWatchingTheme = watchTheme(() => this.applyStyle());
    const boxOf = ({ target }: EventObject): Box => this.scene!.boxes[(target as Collection).data('at') as number]!;
    this.cy.on('tap', (event) => events.select(this.selectedBy(event), event.renderedPosition.x > this.cy.width() / 2));
    this.cy.on('dbltap', '.box', (event) => events.activate(boxOf(event)));
    this.cy.on('mouseover', '.box, edge', ({ target }) => {
      const element = target as Collection;
      host.style.cursor = 'pointer';
      host.title = (element.data('name') as string | undefined) ?? '';
      if (!this.selected) this.light(element);
    });
    this.cy.on('mouseout', '.box, edge', () => {
      host.style.cursor = host.title = '';
      if (!this.selected) this.light(undefined);
    });
  }

  /** Gives false where a later call took over. `frame` sets the viewport once all is there. */
  async draw(scene: Scene, frame: () => void): Promise<boolean> {
    const { cy } = this;
    [this.scene, this.isDrawn] = [scene, false];
    const pan = { ...cy.pan() };
    cy.elements().remove();
    if (this.isNear !== isDetailed(scene)) {
      this.isNear = isDetailed(scene);
      this.applyStyle();
    }
    const elements = [
      ...scene.boxes.flatMap((box, at) => boxElements(box, at, scene)),
      ...scene.headings.map((heading) => headingElement(heading, scene)),
      ...scene.links.flatMap((link, at) => (link.edge.drawn ? linkElement(link, at, scene) : [])),
    ];
    cy.pan(OFF_STAGE);
    let taskStart = performance.now();
    for (const batch of inBatches(elements, isDetailed(scene) ? 16 : 100)) {
      // Measured now, or the first frame would have to measure everything at once.
      cy.add(batch).boundingBox();
      if (performance.now() - taskStart < MAX_TASK_MS) continue;
      await new Promise((resolve) => setTimeout(resolve));
      if (this.scene !== scene) return false;
      taskStart = performance.now();
    }
    cy.pan(pan);
    frame();
    this.isDrawn = true;
    this.select(this.selected);
    await new Promise((resolve) => cy.one('render', resolve).forceRender());
    return this.scene === scene;
  }

  /** A selected node shows all its edges, also those that the view leaves out. */
  select(selected: Selected | null): void {
    const { cy, scene } = this;
    this.selected = selected;
    if (!scene || !this.isDrawn) return;
    const at = scene.boxes.findIndex(({ node }) => node.id === selected?.id);
    const isOwn = ({ edge, to }: Scene['links'][number]): boolean =>
      selected?.to === undefined ? edge.from === at || edge.to === at : edge.from === at && to.node.id === selected.to;
    cy.batch(() => {
      cy.$('.extra').remove();
      cy.$('.chosen').removeClass('chosen');
      cy.add(
        scene.links.flatMap((link, index) => (!link.edge.drawn && isOwn(link) ? linkElement(link, index, scene) : [])),
      );
      const element = cy.getElementById(
        selected?.to === undefined ? `box${at}` : `link${scene.links.findIndex(isOwn)}`,
      );
      this.light(element.empty() ? undefined : element.addClass('chosen'));
    });
  }

  /** Shows the whole scene. Where `minZoom` forbids that, it centres on `anchor` as far as the scene's edges allow. */
  fit(minZoom = 0, anchor?: Box): void {
    const { cy, scene } = this;
    if (!scene?.boxes.length) return;
    const { x1, y1, x2, y2 } = boundsOf(scene, scene.boxes);
    const fitting = Math.min((cy.width() - 2 * MARGIN) / (x2 - x1), (cy.height() - 2 * MARGIN) / (y2 - y1));
    const zoom = Math.min(Math.max(fitting, minZoom), 1);
    const place = (low: number, high: number, size: number, wanted = low): number => {
      if (zoom * (high - low) <= size) return Math.round((size - zoom * (low + high)) / 2);
      return Math.round(Math.min(Math.max(size / 2 - zoom * wanted, size - MARGIN - zoom * high), MARGIN - zoom * low));
    };
    cy.viewport({ zoom, pan: { x: place(x1, x2, cy.width(), anchor?.x), y: place(y1, y2, cy.height(), anchor?.y) } });
  }

  /** Pans no further than it takes to bring the boxes into view. */
  reveal(boxes: Box[]): void {
    const { cy, scene } = this;
    if (!scene || boxes.length === 0) return;
    const { x1, y1, x2, y2 } = boundsOf({ ...scene, headings: [] }, boxes);
    const [zoom, pan] = [cy.zoom(), cy.pan()];
    const nudge = (now: number, low: number, high: number, size: number): number =>
      Math.max(Math.min(now, size - MARGIN - zoom * high), MARGIN - zoom * low);
    cy.pan({ x: nudge(pan.x, x1, x2, cy.width()), y: nudge(pan.y, y1, y2, cy.height()) });
  }

  isOnRight({ x }: Box): boolean {
    return x * this.cy.zoom() + this.cy.pan().x > this.cy.width() / 2;
  }

  zoomBy(factor: number): void {
    const { cy } = this;
    cy.zoom({ level: cy.zoom() * factor, renderedPosition: { x: cy.width() / 2, y: cy.height() / 2 } });
  }

  toPng(): Promise<Blob> {
    const size = this.scene && isDetailed(this.scene) ? { scale: 2 } : { maxWidth: 8000, maxHeight: 8000 };
    return this.cy.png({ output: 'blob-promise', full: true, bg: readPalette(this.host).colour('page'), ...size });
  }

  destroy(): void {
    this.scene = undefined;
    this.stopWatchingTheme();
    this.cy.destroy();
  }

  private applyStyle(): void {
    this.cy.style(stylesheet(readPalette(this.host), this.isNear));
  }

  private selectedBy({ target }: EventObject): Selected | null {
    if (target === this.cy || !this.scene) return null;
    const element = target as Collection;
    const at = element.data('at') as number;
    if (element.is('.box')) return { id: this.scene.boxes[at]!.node.id };
    return { id: this.scene.links[at]!.from.node.id, to: this.scene.links[at]!.to.node.id };
  }

  private light(element: Collection | undefined): void {
    const { cy, scene } = this;
    cy.batch(() => {
      cy.$('.lit, .faded').removeClass('lit incoming faded');
      if (!element || !scene) return;
      const edges = element.edges().union(element.nodes().connectedEdges()).edges().addClass('lit');
      element.nodes().incomers('edge').addClass('incoming');
      // Restyling thousands of elements on every move of the pointer would stall the tab.
      if (!isDetailed(scene)) return;
      const boxes = edges.connectedNodes().union(element);
      const captions = new Set(boxes.map((box) => box.id().replace('box', 'caption')));
      cy.$('.box, .caption, edge')
        .difference(boxes.union(edges))
        .filter((other) => !captions.has(other.id()))
        .addClass('faded');
    });
  }
}
