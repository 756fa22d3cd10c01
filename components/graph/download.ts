import type { GraphView } from '@/lib/api/graph';
import { readPalette } from './palette';
import type { Stage } from './stage';
import { toDot, toMermaid, toSvg } from './text-exports';

const ENDINGS = { PNG: 'png', SVG: 'svg', DOT: 'dot', Mermaid: 'mmd' };
const KEPT_MS = 60_000;

export async function download(
  format: keyof typeof ENDINGS,
  stage: Stage,
  view: GraphView,
  host: HTMLElement,
): Promise<void> {
  const makers = {
    PNG: () => stage.renderer!.toPng(),
    SVG: () => toSvg(stage.scene!, readPalette(host)),
    DOT: () => toDot(view),
    Mermaid: () => toMermaid(view),
  };
  const href = URL.createObjectURL(new Blob([await makers[format]()], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: `graph.${ENDINGS[format]}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}
