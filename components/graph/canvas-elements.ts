/** A scene in Cytoscape's terms. */
import type { ElementDefinition, StylesheetJson } from 'cytoscape';
import { formatCount } from '@/lib/model/wording';
import type { Palette } from './palette';
import type { Point } from './routing';
import { BOX, MAX_DETAILED_BOXES, type Box, type Link, type Scene } from './scene';

const COLOURS = ['accent', 'good', 'bad', 'warn', ...Array.from({ length: 8 }, (_, at) => `series-${at + 1}`)];

export function isDetailed({ boxes }: Scene): boolean {
  return boxes.length <= MAX_DETAILED_BOXES;
}

/** A canvas cannot be told to leave `==` or `->` as two signs, but a zero-width non-joiner does it. */
function withoutLigatures(text: string): string {
  return text.replace(/[=<>!~:-](?=[=<>:-])/g, '$&\u200c');
}

/** A label set beside the node and moved back over it is the only way to align it left. */
function sizeOf({ boxWidth }: Scene): { width: number; margin: number } {
  return { width: boxWidth, margin: BOX.padding - boxWidth };
}

/** A node has one label, so a box's caption is a second node that lies on it and takes no events. */
export function boxElements(
  { node, x, y, title, caption, colour }: Box,
  at: number,
  scene: Scene,
): ElementDefinition[] {
  const classes = [
    'box',
    node.label === null && 'group',
    node.isSubject && 'subject',
    node.openedFrom && 'opened',
    colour,
  ];
  const box = {
    data: { id: `box${at}`, at, text: withoutLigatures(title), name: node.name, ...sizeOf(scene) },
    position: { x, y },
    classes: classes.filter(Boolean).join(' '),
  };
  return isDetailed(scene)
    ? [
        box,
        {
          data: { id: `caption${at}`, text: withoutLigatures(caption), ...sizeOf(scene) },
          position: { x, y },
          classes: 'caption',
        },
      ]
    : [box];
}

export function headingElement({ x, y, text }: Scene['headings'][number], scene: Scene): ElementDefinition {
  return { data: { text, ...sizeOf(scene) }, position: { x, y }, classes: 'heading' };
}

export function linkElement(link: Link, at: number, scene: Scene): ElementDefinition {
  const { edge, from, to, width, colour, isDashed } = link;
  const ends = {
    id: `link${at}`,
    at,
    source: `box${edge.from}`,
    target: `box${edge.to}`,
    width: isDetailed(scene) ? width : 2 * width,
    text: edge.weight > 1 ? formatCount(edge.weight) : '',
  };
  const classes = [colour, isDashed && 'dashed', isDetailed(scene) && 'curved', !edge.drawn && 'extra']
    .filter(Boolean)
    .join(' ');
  if (!isDetailed(scene)) return { data: ends, classes };
  // Cytoscape takes a control point as a share of the way from start to end, and a distance from that line.
  const course = scene.courseOf(link);
  const [start, controls, end] = [course[0]!, course.slice(1, -1), course.at(-1)!];
  const [dx, dy] = [end.x - start.x, end.y - start.y];
  const length = Math.hypot(dx, dy);
  const offset = (point: Point, centre: Point): string => `${point.x - centre.x}px ${point.y - centre.y}px`;
  const weights = controls.map(({ x, y }) => ((x - start.x) * dx + (y - start.y) * dy) / length ** 2);
  const distances = controls.map(({ x, y }) => ((y - start.y) * dx - (x - start.x) * dy) / length);
  return { data: { ...ends, weights, distances, start: offset(start, from), end: offset(end, to) }, classes };
}

function distantRules(palette: Palette): [string, object][] {
  const filled = (name: string): object => ({ 'background-color': palette.tint(name, 0.4) });
  return [
    ['.box', { shape: 'rectangle', 'border-width': 0, ...filled('edge') }],
    ...COLOURS.map((name): [string, object] => [`.box.${name}`, filled(name)]),
  ];
}

/** It depends on no more of a scene than this, since applying one takes as long as drawing a small view. */
export function stylesheet(palette: Palette, isNear: boolean): StylesheetJson {
  const colour = (name: string): string => palette.colour(name);
  const line = (name: string): object => ({ 'line-color': colour(name), 'target-arrow-color': colour(name) });
  const rules: [selector: string, style: object][] = [
    ['core', { 'active-bg-opacity': 0 }],
    [
      'node',
      {
        label: 'data(text)',
        width: 'data(width)',
        height: BOX.height,
        shape: 'round-rectangle',
        'corner-radius': 6,
        'font-family': palette.font,
        'font-size': BOX.captionSize,
        'min-zoomed-font-size': 5,
        color: colour('muted'),
        'text-halign': 'right',
        'text-valign': 'center',
        'text-margin-x': 'data(margin)',
        'overlay-opacity': 0,
      },
    ],
    ['.caption, .heading', { 'background-opacity': 0, events: 'no', 'z-index': 2 }],
    ['.caption', { 'text-margin-y': BOX.captionY }],
    ['.heading', { height: 12, 'font-size': BOX.titleSize }],
    [
      '.box',
      {
        'background-color': colour('surface'),
        'border-width': 1,
        'border-color': colour('line-strong'),
        color: colour('ink'),
        'font-size': BOX.titleSize,
        'text-margin-y': isNear ? BOX.titleY : 0,
      },
    ],
    ['.group', { 'background-color': colour('raised'), 'border-color': colour('edge'), 'font-weight': 'bold' }],
    ['.opened', { 'border-color': colour('accent') }],
    ...COLOURS.map((name): [string, object] => [
      `.box.${name}`,
      { 'background-color': palette.tint(name), 'border-color': colour(name) },
    ]),
    // From afar a border is too thin to see, so the fill has to show the box.
    ...(isNear ? [] : distantRules(palette)),
    ['.subject', { 'border-width': 2, 'font-weight': 'bold' }],
    ['edge', { width: 'data(width)', ...line('edge'), 'line-opacity': isNear ? 0.62 : 0.5, 'overlay-opacity': 0 }],
    [
      '.curved',
      {
        'curve-style': 'unbundled-bezier',
        'edge-distances': 'endpoints',
        'source-endpoint': 'data(start)',
        'target-endpoint': 'data(end)',
        'control-point-weights': 'data(weights)',
        'control-point-distances': 'data(distances)',
        'target-arrow-shape': 'triangle',
        'arrow-scale': 0.7,
      },
    ],
    ['.dashed', { 'line-style': 'dashed', 'line-dash-pattern': [5, 4] }],
    ['edge.lit', { ...line('accent'), 'line-opacity': 1, 'z-index': 1, 'target-arrow-shape': 'triangle' }],
    ['edge.lit.incoming', line('series-2')],
    ...['good', 'bad', 'warn'].map((name): [string, object] => [`edge.${name}`, { ...line(name), 'line-opacity': 1 }]),
    [
      'edge.lit',
      {
        label: 'data(text)',
        'font-family': palette.font,
        'font-size': BOX.captionSize,
        color: colour('ink'),
        'text-background-color': colour('page'),
        'text-background-opacity': 1,
        'text-background-padding': 2,
      },
    ],
    ['.box.chosen', { 'outline-width': 2, 'outline-color': colour('accent'), 'outline-offset': 1 }],
    ['edge.faded', { 'line-opacity': 0.12 }],
    ['node.faded', { 'text-opacity': 0.4, 'border-opacity': 0.4 }],
  ];
  return rules.map(([selector, style]) => ({ selector, style }));
}
