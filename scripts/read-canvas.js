/** What Cytoscape has drawn, as it measures it, for tests, benchmarks and the corpus check. */

/**
 * @typedef {{ x1: number, y1: number, x2: number, y2: number }} Bounds On the page.
 * @typedef {Bounds & { id: string, mark: string, name: string, type: string, title: string, frame: string | undefined, x: number, y: number }} DrawnBox
 * @typedef {object} Canvas
 * @property {Bounds} bounds
 * @property {number} zoom
 * @property {DrawnBox[]} boxes
 * @property {(Bounds & { id: string, title: string })[]} frames
 * @property {(Bounds & { text: string, sizePx: number, isInItsBox: boolean })[]} labels
 * @property {string[]} edges As `from -> to`.
 * @property {[string, string][]} arrows The same, as the ids of their ends.
 * @property {string[]} lit The edges of what is hovered or selected.
 */

/**
 * @param {import('@playwright/test').Page} page
 * @returns {Promise<Canvas>}
 */
export function readCanvas(page) {
  return page.locator('[data-canvas]').evaluate((host) => {
    const { cy } = /** @type {HTMLElement & { _cyreg: { cy: import('cytoscape').Core } }} */ (host)._cyreg;
    const { x, y, width, height } = host.getBoundingClientRect();
    /** @type {(node: import('cytoscape').NodeSingular, ofLabel: boolean) => Bounds} */
    const boundsOf = (node, ofLabel) => {
      const parts = { includeNodes: !ofLabel, includeLabels: ofLabel, includeOverlays: false };
      const { x1, y1, x2, y2 } = node.renderedBoundingBox(parts);
      // Cytoscape adds a margin of error round a label.
      const margin = (ofLabel ? 3 : 1) * cy.zoom();
      return { x1: x + x1 + margin, y1: y + y1 + margin, x2: x + x2 - margin, y2: y + y2 - margin };
    };
    /** @type {(selector: string) => string[]} */
    const edgesOf = (selector) =>
      cy.edges(selector).map((edge) => `${edge.source().data('name')} -> ${edge.target().data('name')}`);
    const lit = edgesOf('.lit');
    return {
      bounds: { x1: x, y1: y, x2: x + width, y2: y + height },
      zoom: cy.zoom(),
      boxes: cy.nodes('.box').map((node) => ({
        ...boundsOf(node, false),
        x: x + node.renderedPosition().x,
        y: y + node.renderedPosition().y,
        id: node.id(),
        mark: cy.getElementById(`mark ${node.id()}`).data('text') ?? '',
        name: node.data('name'),
        title: node.data('text'),
        frame: node.data('parent'),
        type: ['group', 'subject'].find((type) => node.hasClass(type)) ?? 'target',
      })),
      frames: cy.nodes('.frame').map((node) => ({ ...boundsOf(node, false), id: node.id(), title: node.data('text') })),
      labels: cy.nodes().map((node) => {
        const label = boundsOf(node, true);
        const owner = cy.getElementById(node.id().replace(/^(?:caption|mark) /, ''));
        const box = owner.hasClass('text') ? label : boundsOf(owner, false);
        const isInItsBox = label.x1 >= box.x1 && label.x2 <= box.x2 && label.y1 >= box.y1 && label.y2 <= box.y2;
        return { ...label, text: node.data('text'), sizePx: node.numericStyle('font-size') * cy.zoom(), isInItsBox };
      }),
      edges: edgesOf('[id !^= "lit "]'),
      arrows: cy
        .edges('[id !^= "lit "]')
        .map((edge) => /** @type {[string, string]} */ ([edge.source().id(), edge.target().id()])),
      lit,
    };
  });
}

/**
 * Names each label that is under 11 px, leaves its box or the canvas, or overlaps another.
 * @param {Canvas} canvas
 * @returns {string[]}
 */
export function faultsOfLabels({ labels, bounds }) {
  return labels.flatMap((a) => {
    const under = labels.find((b) => a !== b && a.x1 < b.x2 && b.x1 < a.x2 && a.y1 < b.y2 && b.y1 < a.y2);
    const isOnCanvas = a.x1 >= bounds.x1 && a.x2 <= bounds.x2 && a.y1 >= bounds.y1 && a.y2 <= bounds.y2;
    return [
      a.sizePx < 11 ? `"${a.text}" is ${a.sizePx.toFixed(1)} px` : [],
      a.isInItsBox ? [] : `"${a.text}" leaves its box`,
      isOnCanvas ? [] : `"${a.text}" leaves the canvas`,
      under ? `"${a.text}" overlaps "${under.text}"` : [],
    ].flat();
  });
}
