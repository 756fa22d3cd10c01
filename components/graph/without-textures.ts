import type { BoundingBox12, Core, SingularElementArgument } from 'cytoscape';

type Elements = ArrayLike<SingularElementArgument>;

/** The part of Cytoscape's canvas renderer that is replaced here. It has no option for this. */
interface CanvasRenderer {
  drawElement(context: unknown, element: SingularElementArgument): void;
  drawLayeredElements(context: unknown, elements: Elements, pixelRatio: number, window?: BoundingBox12): void;
}

/**
 * Makes Cytoscape paint directly onto its canvas. By default it first paints each box and label into a texture, which
 * blurs text and made the first drawing of 36 boxes take 275 ms instead of 210.
 */
export function drawWithoutTextures(cy: Core): void {
  const renderer = (cy as Core & { renderer(): CanvasRenderer }).renderer();
  renderer.drawLayeredElements = (context, elements, _, window) => {
    for (const element of Array.from(elements)) {
      const { x1, y1, x2, y2 } = element.boundingBox();
      const isOutside = window && (x2 < window.x1 || x1 > window.x2 || y2 < window.y1 || y1 > window.y2);
      if (!isOutside) renderer.drawElement(context, element);
    }
  };
}
