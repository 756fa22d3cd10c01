/** Owns the Cytoscape instance. Everything else sends it commands. */
import cytoscape, { type Core } from 'cytoscape';
import type { GraphView, ViewNode } from '@/lib/api/graph';
import { centred, inScene, revealing, visibleRect, zoomed, zoomToFit, type Camera } from './camera';
import { leaveScrollingToPage, listenForGestures } from './gestures';
import { boundsOf, centreOf, clamp, type Point, type Size } from './layout/geometry';
import { readPalette, watchTheme } from './palette';
import { boxToward, type Selected } from './picking';
import { boundsOfScene, type Scene } from './scene';
import { DETAIL_ZOOM, Stage } from './stage';
import { stylesheetOf } from './stylesheet';
import { drawWithoutTextures } from './without-textures';

export interface RendererEvents {
  /** The first click of what may become a double click. */
  onTouch(id: string): void;
  onSelect(selected: Selected | null): void;
  onActivate(node: ViewNode): void;
  onCloseFrame(id: string): void;
}

/** `embedded` is inside a page that scrolls, and `still` is not interactive. */
export type Setting = 'full' | 'embedded' | 'still';

const ANIMATION = { duration: 260, easing: 'ease-out-cubic' } as const;
const DOUBLE_CLICK_MS = 300;
/** Relative to full size. */
const ZOOM = { least: 0.1, most: 3, step: 1.3, leastBesidePanel: 0.65, mostAtOpening: 1.35 };
/** An enlarged map takes at most this share of the window's width and height. */
const ROOMY_SHARE = 0.85;
/** Up to this many boxes open at full size even if that means panning, and move to their new places. */
const MAX_BOXES_AT_FULL_SIZE = 150;
/** Browsers refuse a much larger canvas. */
const PNG = { scale: 2, maxSide: 8000 };

export class Renderer {
  private readonly cy: Core;
  private readonly ended = new AbortController();
  private palette = readPalette();
  private stage: Stage | undefined;
  private selected: Selected | null = null;
  /** False once a person has panned or zoomed. */
  private isFitted = true;
  private size: Size;

  constructor(
    private readonly container: HTMLElement,
    private readonly setting: Setting,
    private readonly events: RendererEvents,
  ) {
    this.size = this.measure();
    this.cy = cytoscape({
      container,
      style: stylesheetOf(this.palette),
      layout: { name: 'preset' },
      autounselectify: true,
      boxSelectionEnabled: false,
      multiClickDebounceTime: DOUBLE_CLICK_MS,
    });
    drawWithoutTextures(this.cy);
    const { signal } = this.ended;
    if (setting !== 'full') leaveScrollingToPage(this.cy, container.parentElement!, signal);
    listenForGestures(this.cy, {
      onHover: (part, name) => {
        container.title = name;
        container.style.cursor = name ? 'pointer' : '';
        if (!this.selected) this.stage?.light(part, false);
      },
      onTouch: (part) => {
        this.stage?.light(part, true);
        if (part && part.to === undefined) events.onTouch(part.id);
      },
      onSelect: (part) => events.onSelect(part),
      onActivate: (id) => this.activate(id),
      onCloseFrame: (id) => events.onCloseFrame(id),
      onDrag: (node) => this.stage!.follow(node),
      onDrop: (id) => this.stage!.reroute(id),
    });
    this.cy.on('dragpan scrollzoom pinchzoom', () => (this.isFitted = false));
    this.cy.on('viewport', () => this.showDetails());
    const resizes = new ResizeObserver(() => this.resize());
    resizes.observe(container);
    const unwatch = watchTheme(() => {
      this.palette = readPalette();
      this.cy.style(stylesheetOf(this.palette));
      this.stage?.draw(this.palette);
    });
    signal.addEventListener('abort', () => {
      resizes.disconnect();
      unwatch();
    });
  }

  destroy(): void {
    this.ended.abort();
    this.cy.destroy();
  }

  /** `hasGrown` means the previous view with groups opened or closed. Resolves when the animation ends. */
  async show(view: GraphView, scene: Scene, hasGrown: boolean): Promise<void> {
    const { cy } = this;
    cy.stop(true).elements().stop(true);
    const before = this.stage;
    const shownAt = new Map(cy.nodes().map((node) => [node.id(), node.renderedPosition()]));
    const stage = new Stage(cy, view, scene, this.palette);
    this.stage = undefined;
    cy.elements().remove();
    if (scene.boxes.length === 0) return;

    const least = Math.min(...[scene, ...scene.details.values()].map(({ scale }) => scale));
    const added = hasGrown ? scene.boxes.filter(({ node }) => !before?.placeOf(node.id)) : [];
    const anchor = added.length > 0 ? centreOf(boundsOf(added)) : undefined;
    const isKept = hasGrown && !this.isFitted;
    const camera = isKept && anchor ? centred(boundsOfScene(scene), this.size, cy.zoom(), anchor) : undefined;
    cy.minZoom(Math.min(ZOOM.least / scene.scale, zoomToFit(boundsOfScene(scene), this.size))).maxZoom(
      ZOOM.most / least,
    );
    if (camera ?? !isKept) this.moveCamera(camera ?? this.openingCamera(scene, anchor), false);
    this.isFitted = !isKept;
    this.stage = stage;
    stage.draw();
    this.showDetails();
    stage.light(this.selected, true);
    // Code that runs after a frame's callbacks also runs after its paint.
    cy.one('render', () => setTimeout(() => performance.mark('graph-drawn')));
    if (before && scene.details.size === 0 && scene.boxes.length <= MAX_BOXES_AT_FULL_SIZE) await this.glide(shownAt);
  }

  select(selected: Selected | null): void {
    this.selected = selected;
    this.stage?.light(selected, true);
    this.revealSelected();
  }

  /** Selects the next box in that direction. */
  step(direction: Point): void {
    if (!this.stage) return;
    const current = this.selected ? this.stage.placeOf(this.selected.id)?.box : undefined;
    const next = boxToward(this.stage.shownBoxes, current, direction);
    if (next) this.events.onSelect({ id: next.node.id });
  }

  /** Zooms into a box that has a detail. The page opens or focuses any other box. */
  activate(id: string): void {
    const box = this.stage?.placeOf(id)?.box;
    const detail = this.stage?.scene.details.get(id);
    if (!box) return;
    if (!detail) return this.events.onActivate(box.node);
    const bounds = boundsOfScene(detail);
    const zoom = clamp(0.95 * zoomToFit(bounds, this.size), (1.5 * DETAIL_ZOOM) / detail.scale, 1 / detail.scale);
    this.isFitted = false;
    this.stage!.light(this.selected, true);
    this.moveCamera(centred(bounds, this.size, zoom, centreOf(bounds)));
  }

  zoom(steps: number): void {
    const { cy } = this;
    cy.stop(true, true);
    this.isFitted = false;
    this.moveCamera(zoomed(this.camera, this.size, clamp(cy.zoom() * ZOOM.step ** steps, cy.minZoom(), cy.maxZoom())));
  }

  fit(): void {
    if (!this.stage) return;
    const { scene } = this.stage;
    const bounds = boundsOfScene(scene);
    this.isFitted = true;
    this.moveCamera(centred(bounds, this.size, this.fittingZoom(scene)));
  }

  toPng(): Promise<Blob> {
    const { w, h } = this.cy.elements().boundingBox();
    const scale = Math.min(
      PNG.scale * Math.max(this.cy.zoom(), 1 / this.stage!.scene.scale),
      PNG.maxSide / Math.max(w, h),
    );
    return this.cy.png({ output: 'blob-promise', full: true, scale, bg: this.palette.colour('page') });
  }

  private get camera(): Camera {
    return { ...this.cy.pan(), zoom: this.cy.zoom() };
  }

  private measure(): Size {
    return { width: this.container.clientWidth, height: this.container.clientHeight };
  }

  /** A small map that has the screen to itself is enlarged a little. */
  private fittingZoom(scene: Scene): number {
    const whole = zoomToFit(boundsOfScene(scene), this.size);
    const roomy = this.setting === 'full' ? Math.min(ROOMY_SHARE * whole, ZOOM.mostAtOpening / scene.scale) : 0;
    return Math.min(whole, Math.max(roomy, 1 / scene.scale));
  }

  /** At full size or more, so that labels are readable. The map shrinks only to fit beside the panel. */
  private openingCamera(scene: Scene, anchor?: Point): Camera {
    const bounds = boundsOfScene(scene);
    const full = 1 / scene.scale;
    const fitting = this.fittingZoom(scene);
    const mayShrink =
      this.setting === 'still' ||
      scene.boxes.length > MAX_BOXES_AT_FULL_SIZE ||
      (this.selected !== null && fitting >= ZOOM.leastBesidePanel * full);
    const subject =
      scene.boxes.find(({ node }) => node.isSubject) ?? scene.frames.findLast(({ type }) => type === 'opened');
    return centred(
      bounds,
      this.size,
      mayShrink ? fitting : Math.max(fitting, full),
      anchor ?? (subject && centreOf(subject)),
    );
  }

  private resize(): void {
    const size = this.measure();
    if (size.width === this.size.width && size.height === this.size.height) return;
    this.size = size;
    this.cy.resize();
    this.revealSelected(this.stage && this.isFitted ? this.openingCamera(this.stage.scene) : undefined);
  }

  private revealSelected(from?: Camera): void {
    const box = this.selected && this.stage?.placeOf(this.selected.id)?.box;
    const isMoving = this.cy.animated();
    if (from ?? (box && !isMoving)) this.moveCamera(box ? revealing(from ?? this.camera, box, this.size) : from!);
  }

  private moveCamera({ x, y, zoom }: Camera, isAnimated = true): void {
    const now = this.camera;
    this.cy.stop(true);
    if (now.x === x && now.y === y && now.zoom === zoom) return;
    if (isAnimated && mayMove()) this.cy.animate({ zoom, pan: { x, y } }, ANIMATION);
    else this.cy.viewport({ zoom, pan: { x, y } });
  }

  private showDetails(): void {
    this.stage?.showDetailsIn(visibleRect(this.camera, this.size), this.cy.zoom());
  }

  /** Each box moves from its previous screen position, or from the position of its previous group. */
  private async glide(shownAt: Map<string, Point>): Promise<void> {
    const { cy, camera } = this;
    if (!mayMove()) return;
    const ends = new Map<string, Point>();
    const moving = cy.collection();
    cy.batch(() => {
      for (const box of this.stage!.scene.boxes) {
        const { id, openedFrom } = box.node;
        const was = shownAt.get(id) ?? shownAt.get(openedFrom ?? '');
        if (!was) continue;
        const start = inScene(camera, was);
        const shift = { x: start.x - centreOf(box).x, y: start.y - centreOf(box).y };
        if (Math.hypot(shift.x, shift.y) < 1) continue;
        const nodes = this.stage!.nodesOf(id);
        nodes.forEach((node) => void ends.set(node.id(), { ...node.position() }));
        moving.merge(nodes.shift(shift));
      }
    });
    if (moving.empty()) return;
    const layout = moving.layout({
      name: 'preset',
      positions: Object.fromEntries(ends),
      fit: false,
      animate: true,
      animationDuration: ANIMATION.duration,
      animationEasing: ANIMATION.easing,
    });
    const stopped = layout.promiseOn('layoutstop');
    layout.run();
    await stopped;
  }
}

function mayMove(): boolean {
  return !matchMedia('(prefers-reduced-motion: reduce)').matches;
}
