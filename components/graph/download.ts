import type { GraphView } from '@/lib/api/graph';
import { readPalette } from './palette';
import { toPng, toSvg } from './picture-exports';
import type { Scene } from './scene';
import { toDot, toMermaid } from './text-exports';

const ENDINGS = { PNG: 'png', SVG: 'svg', DOT: 'dot', Mermaid: 'mmd' };
const KEPT_MS = 60_000;

export async function download(format: keyof typeof ENDINGS, scene: Scene, view: GraphView): Promise<void> {
  const makers = {
    PNG: () => toPng(scene, readPalette()),
    SVG: () => toSvg(scene, readPalette()),
    DOT: () => toDot(view),
    Mermaid: () => toMermaid(view),
  };
  const href = URL.createObjectURL(new Blob([await makers[format]()], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: `graph.${ENDINGS[format]}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}
