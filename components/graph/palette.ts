/** The colours of globals.css, by name. */
export interface Palette {
  font: string;
  colour(name: string): string;
  /** The colour, thinned with that of the surface. */
  tint(name: string, share?: number): string;
}

const TINT_SHARE = 0.11;

/** It follows the theme. */
export const PAGE_PALETTE: Palette = {
  font: 'var(--font-mono)',
  colour: (name) => `var(--color-${name})`,
  tint: (name, share = TINT_SHARE) => `color-mix(in srgb, var(--color-${name}) ${100 * share}%, var(--color-surface))`,
};

/** The present theme as plain values, which an exported file needs. */
export function readPalette(): Palette {
  const probe = document.body;
  const resolved = new Map<string, number[]>();
  const channelsOf = (name: string): number[] => {
    if (!resolved.has(name)) {
      probe.style.outlineColor = PAGE_PALETTE.colour(name);
      resolved.set(name, (getComputedStyle(probe).outlineColor.match(/[\d.]+/g) ?? []).slice(0, 3).map(Number));
      probe.style.outlineColor = '';
    }
    return resolved.get(name)!;
  };
  const toCss = (channels: number[]): string => `rgb(${channels.map(Math.round).join(',')})`;
  return {
    font: getComputedStyle(probe).getPropertyValue('--font-mono').replace(/["']/g, '').replace(/\s+/g, ' ').trim(),
    colour: (name) => toCss(channelsOf(name)),
    tint: (name, share = TINT_SHARE) =>
      toCss(channelsOf(name).map((channel, at) => share * channel + (1 - share) * channelsOf('surface')[at]!)),
  };
}
