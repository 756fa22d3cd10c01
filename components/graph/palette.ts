import type { Box, Frame } from './scene';

/** The colours of globals.css as plain values, which a canvas and an exported file need. */
export interface Palette {
  font: string;
  colour(name: string): string;
  /** The colour, thinned with that of the surface. */
  tint(name: string, share: number): string;
}

export function readPalette(): Palette {
  const probe = document.body;
  const resolved = new Map<string, number[]>();
  const channelsOf = (name: string): number[] => {
    if (!resolved.has(name)) {
      probe.style.outlineColor = `var(--color-${name})`;
      resolved.set(name, (getComputedStyle(probe).outlineColor.match(/[\d.]+/g) ?? []).slice(0, 3).map(Number));
      probe.style.outlineColor = '';
    }
    return resolved.get(name)!;
  };
  const toCss = (channels: number[]): string => `rgb(${channels.map(Math.round).join(',')})`;
  return {
    font: getComputedStyle(probe).getPropertyValue('--font-mono').replace(/["']/g, '').replace(/\s+/g, ' ').trim(),
    colour: (name) => toCss(channelsOf(name)),
    tint: (name, share) =>
      toCss(channelsOf(name).map((channel, at) => share * channel + (1 - share) * channelsOf('surface')[at]!)),
  };
}

/** Returns a function that ends the watch. */
export function watchTheme(onChange: () => void): () => void {
  const system = matchMedia('(prefers-color-scheme: dark)');
  const observer = new MutationObserver(onChange);
  system.addEventListener('change', onChange);
  observer.observe(document.documentElement, { attributeFilter: ['data-theme'] });
  return () => {
    system.removeEventListener('change', onChange);
    observer.disconnect();
  };
}

export interface Paint {
  fill: string;
  border: string;
  borderWidth: number;
  isDashed: boolean;
}

/** A larger box is also a deeper shade. One that gathers unrelated things is dashed. */
export function paintOfBox({ node, colour, prominence }: Box, palette: Palette): Paint {
  return {
    fill: palette.tint(colour ?? 'edge', (colour ? 0.08 : 0.03) + 0.17 * prominence),
    border: palette.colour(colour ?? 'edge'),
    borderWidth: node.isSubject ? 2.5 : 1 + prominence ** 2,
    isDashed: node.gathered,
  };
}

export function paintOfFrame({ type, parent }: Frame, palette: Palette): Paint {
  return {
    fill: type === 'band' ? palette.tint('edge', 0.14) : palette.tint('edge', parent === null ? 0 : 0.05),
    border: palette.colour(type === 'opened' ? 'accent' : 'line-strong'),
    borderWidth: 1,
    isDashed: false,
  };
}
