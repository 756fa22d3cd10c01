/** A scene as SVG and PNG files. */
import { renderToStaticMarkup } from 'react-dom/server';
import type { Size } from '../ui/use-size';
import type { Palette } from './palette';
import { boundsOf, type Scene } from './scene';
import { BoxShape, Headings, LinkShape } from './shapes';

const MARGIN = 48;
/** Browsers refuse a much larger canvas. */
const PNG = { scale: 2, maxSide: 8000 };

function frameOf(scene: Scene): Size & { x: number; y: number } {
  const { x1, y1, x2, y2 } = boundsOf(scene, scene.boxes);
  return { x: x1 - MARGIN, y: y1 - MARGIN, width: x2 - x1 + 2 * MARGIN, height: y2 - y1 + 2 * MARGIN };
}

export function toSvg(scene: Scene, palette: Palette): string {
  const frame = frameOf(scene);
  const { x, y, width, height } = frame;
  const setting = { scene, palette };
  const markup = renderToStaticMarkup(
    <svg
      xmlns="http://www.w3.org/2000/svg"
      viewBox={`${x} ${y} ${width} ${height}`}
      width={width}
      height={height}
      fontFamily={palette.font}
      style={{ fontVariantLigatures: 'none' }}
    >
      <rect {...frame} fill={palette.colour('page')} />
      {scene.drawnLinks.map((link) => (
        <LinkShape key={link.at} link={link} {...setting} />
      ))}
      {scene.boxes.map((box) => (
        <BoxShape key={box.node.id} box={box} {...setting} />
      ))}
      <Headings {...setting} />
    </svg>,
  );
  // XML has no way to write these.
  return `${markup.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ')}\n`;
}

export async function toPng(scene: Scene, palette: Palette): Promise<Blob> {
  const { width, height } = frameOf(scene);
  const scale = Math.min(PNG.scale, PNG.maxSide / Math.max(width, height));
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([toSvg(scene, palette)], { type: 'image/svg+xml' }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const canvas = new OffscreenCanvas(scale * width, scale * height);
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
