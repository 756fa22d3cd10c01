/** A scene as an SVG file, which Cytoscape cannot write. */
import { centreOf, distanceBetween, inflate, type Point, type Rect } from './layout/geometry';
import { colourOfLink, paintOfBox, paintOfFrame, type Paint, type Palette } from './palette';
import { boundsOfScene, linesOf, TEXT, type Box, type Link, type Scene } from './scene';

const MARGIN = 24;

type Attributes = Record<string, string | number | false>;

function escape(text: string): string {
  // XML has no way to write control characters.
  return text.replace(/[<>&"]/g, (sign) => `&#${sign.charCodeAt(0)};`).replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ');
}

function tag(name: string, attributes: Attributes, content = ''): string {
  const written = Object.entries(attributes).map(([key, value]) =>
    value === false ? '' : ` ${key}="${typeof value === 'number' ? Number(value.toFixed(1)) : escape(value)}"`,
  );
  return `<${name}${written.join('')}>${content}</${name}>\n`;
}

export function toSvg(scene: Scene, palette: Palette): string {
  const { x, y, width, height } = inflate(boundsOfScene(scene), scene.scale * MARGIN);
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    viewBox: [x, y, width, height].map(Math.round).join(' '),
    width: width / scene.scale,
    height: height / scene.scale,
    'font-family': palette.font,
    style: 'font-variant-ligatures: none',
  };
  return tag(
    'svg',
    attributes,
    tag('rect', { x, y, width, height, fill: palette.colour('page') }) + shapesOf(scene, palette),
  );
}

/** A file has no zoom of its own, so every box of an outline shows its detail. */
function shapesOf({ scale, frames, links, boxes, headings, details }: Scene, palette: Palette): string {
  const rect = ({ x, y, width, height }: Rect, { fill, border, borderWidth, isDashed }: Paint): string => {
    const stroke = { stroke: border, 'stroke-width': scale * borderWidth, 'stroke-dasharray': isDashed && 3 * scale };
    return tag('rect', { x, y, width, height, rx: 5 * scale, fill, ...stroke });
  };
  const text = (content: string, x: number, y: number, size: number, colour: string, more: Attributes = {}): string => {
    const look = { 'font-size': scale * size, fill: palette.colour(colour), 'dominant-baseline': 'central', ...more };
    return content && tag('text', { x, y, ...look }, escape(content));
  };
  const padding = scale * TEXT.padding;
  const bold = { 'font-weight': 'bold' };

  const box = (shown: Box): string => {
    const { node, x, title, caption, mark } = shown;
    const detail = details.get(node.id);
    const shape = rect(shown, paintOfBox(shown, palette));
    if (detail)
      return shape + text(title, x + padding, shown.y + 6 * scale, 8, 'ink', bold) + shapesOf(detail, palette);
    const { titleY, captionY } = linesOf(shown);
    const { y } = centreOf(shown);
    return [
      shape,
      text(title, x + padding, y + scale * titleY, shown.titleSize, 'ink', node.label === null ? bold : {}),
      text(caption, x + padding, y + scale * captionY, TEXT.size, 'muted'),
      text(mark, x + shown.width - padding, y + scale * captionY, TEXT.size, 'cycle', { 'text-anchor': 'end' }),
    ].join('');
  };

  const arrow = (link: Link): string => {
    const { route, width, isDashed } = link;
    const tip = route.at(-1)!;
    const before = route.at(-2)!;
    const share = (scale * (6 + width)) / (distanceBetween(before, tip) || 1);
    const dx = share * (tip.x - before.x);
    const dy = share * (tip.y - before.y);
    const base = { x: tip.x - dx, y: tip.y - dy };
    const head = [tip, { x: base.x - dy / 2, y: base.y + dx / 2 }, { x: base.x + dy / 2, y: base.y - dx / 2 }];
    const pointsOf = (points: Point[]): string => points.map(({ x, y }) => `${x.toFixed(1)},${y.toFixed(1)}`).join(' ');
    const stroke = { stroke: colourOfLink(link, palette), 'stroke-width': scale * width, 'stroke-linejoin': 'round' };
    const line = { points: pointsOf([...route.slice(0, -1), base]), 'stroke-dasharray': isDashed && 5 * scale };
    return (
      tag('polyline', { ...line, fill: 'none', ...stroke }) +
      tag('polygon', { points: pointsOf(head), fill: stroke.stroke })
    );
  };

  return [
    ...frames.map(
      (frame) =>
        rect(frame, paintOfFrame(frame, palette)) +
        text(frame.title, frame.x + padding, frame.y + scale * TEXT.frameTitleY, TEXT.frameSize, 'ink', bold),
    ),
    ...links.map(arrow),
    ...boxes.map(box),
    ...headings.map((heading) => text(heading.text, heading.x + padding, centreOf(heading).y, TEXT.titleSize, 'muted')),
  ].join('');
}
