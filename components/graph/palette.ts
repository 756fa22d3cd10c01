import type { Box, Frame, Link } from './scene';

/** The colours of globals.css as plain values, which a canvas and an exported file need. */
export interface Palette {
  font: string;
  colour(name: string): string;
  /** The colour, blended with the surface colour. */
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

/** A larger box has a darker shade. A box that groups unrelated targets is dashed and stays pale. */
export function paintOfBox({ node, colour, prominence, isTangled }: Box, palette: Palette): Paint {
  const depth = node.gathered ? 0 : prominence;
  return {
    fill: palette.tint(colour ?? 'edge', (colour && !node.gathered ? 0.1 : 0.02) + 0.22 * depth),
    border: isTangled
      ? palette.colour('cycle')
      : palette.tint(colour ?? 'edge', node.isSubject ? 1 : 0.7 + 0.3 * depth),
    borderWidth: node.isSubject || isTangled ? 2.2 : 1 + 0.6 * depth ** 2,
    isDashed: node.gathered,
  };
}

export function paintOfFrame({ type, colour, depth }: Frame, palette: Palette): Paint {
  const share = type === 'band' ? 0.14 : Math.min((colour ? 0.035 : 0) + 0.012 * depth, 0.08);
  return {
    fill: palette.tint(colour ?? 'edge', share),
    border: type === 'opened' ? palette.colour('accent') : palette.tint(colour ?? 'edge', 0.4),
    borderWidth: 1,
    isDashed: false,
  };
}

export function colourOfLink({ colour, strength }: Link, palette: Palette): string {
  return colour === 'edge' ? palette.tint('muted', 0.5 + 0.4 * strength) : palette.colour(colour);
}
