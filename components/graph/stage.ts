import type { GraphView } from '@/lib/api/graph';
import type { Layout, LayoutInput } from '@/lib/graph/layout/types';
import { LayoutThread } from './layout-thread';
import type { Renderer, RendererEvents, Selected } from './renderer';
import { buildScene, type Scene } from './scene';

/** Up to this many boxes open at full size even if that means panning. More open zoomed out, to show their shape. */
const MAX_BOXES_AT_FULL_SIZE = 100;

// Cytoscape is large, so only the pages that draw a graph load it; they start to before they are hydrated.
const loadingRenderer = typeof window === 'undefined' ? undefined : import('./renderer');

/** Takes a view from layout to canvas, and remembers the last layout so that a view can grow without moving. */
export class Stage {
  /** Undefined until Cytoscape has loaded, which the first layout does not wait for. */
  renderer: Renderer | undefined;
  scene: Scene | undefined;
  private readonly thread = new LayoutThread();
  private readonly ready: Promise<Renderer | undefined>;
  private isDestroyed = false;
  private shown: { subject: string; layout: Layout } | undefined;

  constructor(
    private readonly host: HTMLElement,
    zoomsByWheel: boolean,
    events: RendererEvents,
  ) {
    this.ready = loadingRenderer!.then(({ Renderer }) => {
      if (!this.isDestroyed) this.renderer = new Renderer(host, zoomsByWheel, events);
      return this.renderer;
    });
  }

  /** A view of the same `subject` as the last keeps its nodes' places. */
  async show(view: GraphView, subject: string, viewport: LayoutInput['viewport']): Promise<void> {
    const { host } = this;
    host.ariaBusy = 'true';
    const previous =
      this.shown?.subject === subject && this.shown.layout.cells.size > 0 ? this.shown.layout : undefined;
    const layout = await this.thread.run({
      nodes: view.nodes,
      edges: view.edges,
      viewport,
      previous,
    });
    const renderer = await this.ready;
    if (!layout || !renderer) return;
    const scene = buildScene(view, layout);
    const frame = (): void => {
      if (previous) renderer.reveal(scene.boxes.filter(({ node }) => !previous.cells.has(node.id)));
      else
        renderer.fit(
          scene.boxes.length <= MAX_BOXES_AT_FULL_SIZE ? 1 : 0,
          scene.boxes.find(({ node }) => node.isSubject),
        );
      this.shown = { subject, layout };
    };
    this.scene = scene;
    if (!(await renderer.draw(scene, frame))) return;
    host.ariaBusy = 'false';
    performance.mark('graph-drawn');
  }

  async select(selected: Selected | null): Promise<void> {
    (await this.ready)?.select(selected);
  }

  destroy(): void {
    this.thread.stop();
    this.renderer?.destroy();
    this.isDestroyed = true;
  }
}
