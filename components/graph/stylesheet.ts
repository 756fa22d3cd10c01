/** How Cytoscape draws the elements of `elements.ts`. Whatever differs between them comes from their data. */
import type { StylesheetJson } from 'cytoscape';
import type { Palette } from './palette';

/** Smaller texts cannot be read, and take time to draw. */
const MIN_DRAWN_FONT_PX = 4;

/** Each property reads the field with the same name in the element's data. */
function fromData(fields: Record<string, string>): Record<string, string> {
  return Object.fromEntries(Object.entries(fields).map(([property, field]) => [property, `data(${field})`]));
}

export function stylesheetOf(palette: Palette): StylesheetJson {
  const text = { 'font-family': palette.font, 'min-zoomed-font-size': MIN_DRAWN_FONT_PX, 'overlay-opacity': 0 };
  const rules: Record<string, Record<string, string | number>> = {
    core: { 'active-bg-opacity': 0 },
    node: {
      ...text,
      ...fromData({ label: 'text', 'font-size': 'fontSize', 'font-weight': 'fontWeight', color: 'ink' }),
      'text-valign': 'center',
      'z-index-compare': 'manual',
      'z-index': 3,
    },
    '.box, .frame': {
      ...fromData({ 'background-color': 'fill', 'border-color': 'border', 'border-width': 'borderWidth' }),
      ...fromData({ 'border-style': 'borderStyle', 'corner-radius': 'radius' }),
      ...fromData({ 'text-margin-x': 'textX', 'text-margin-y': 'textY' }),
      shape: 'round-rectangle',
      'text-halign': 'left-inside',
    },
    '.box': { ...fromData({ width: 'width', height: 'height' }), padding: 0 },
    '.frame': {
      ...fromData({ 'min-width': 'width', 'min-height': 'height', padding: 'padding' }),
      ...fromData({ 'min-width-bias-left': 'left', 'min-width-bias-right': 'right' }),
      ...fromData({ 'min-height-bias-top': 'top', 'min-height-bias-bottom': 'bottom' }),
      'compound-sizing-wrt-labels': 'exclude',
      'text-valign': 'top-inside',
      'z-compound-depth': 'bottom',
    },
    '.text': {
      ...fromData({ 'text-halign': 'side' }),
      width: 1,
      height: 1,
      'background-opacity': 0,
      events: 'no',
      'z-index': 4,
    },
    edge: {
      'overlay-opacity': 0,
      ...fromData({
        width: 'width',
        'line-color': 'colour',
        'target-arrow-color': 'colour',
        'line-style': 'lineStyle',
      }),
      ...fromData({ 'source-endpoint': 'start', 'target-endpoint': 'end', 'arrow-scale': 'arrowScale' }),
      ...fromData({ 'line-dash-pattern': 'dashes' }),
      'curve-style': 'straight',
      'target-arrow-shape': 'triangle',
      'z-compound-depth': 'orphan',
    },
    '.bent': {
      ...fromData({ 'segment-weights': 'weights', 'segment-distances': 'distances', 'segment-radii': 'radii' }),
      'curve-style': 'round-segments',
      'radius-type': 'influence-radius',
      'edge-distances': 'endpoints',
    },
    'edge.loose': {
      'curve-style': 'straight',
      'source-endpoint': 'outside-to-node',
      'target-endpoint': 'outside-to-node',
    },
    '.to-frame': { events: 'no' },
    'edge.near': fromData({ width: 'nearWidth', 'arrow-scale': 'nearArrowScale' }),
    'edge.faded': { opacity: 0.15 },
    'edge.covered': { visibility: 'hidden' },
    'node.faded': { 'text-opacity': 0.35, 'border-opacity': 0.3, 'background-color': palette.colour('surface') },
    '.chosen': { ...fromData({ 'border-width': 'chosenWidth' }), 'border-color': palette.colour('accent') },
  };
  return Object.entries(rules).map(([selector, style]) => ({ selector, style }));
}
