import type { GraphView } from '@/lib/api/graph';
import { readPalette } from './palette';
import type { Renderer } from './renderer';
import type { Scene } from './scene';
import { toSvg } from './svg-export';
import { toDot, toMermaid } from './text-exports';

const ENDINGS = { PNG: 'png', SVG: 'svg', DOT: 'dot', Mermaid: 'mmd' };
const KEPT_MS = 60_000;

export async function download(
  format: keyof typeof ENDINGS,
  view: GraphView,
  scene: Scene,
  renderer: Renderer,
): Promise<void> {
  const makers = {
    PNG: () => renderer.toPng(),
    SVG: () => toSvg(scene, readPalette()),
    DOT: () => toDot(view),
    Mermaid: () => toMermaid(view.outline ?? view),
  };
  const href = URL.createObjectURL(new Blob([await makers[format]()], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: `graph.${ENDINGS[format]}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}
