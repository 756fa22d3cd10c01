/** The theme's colours and font as plain values, which a canvas and an exported file need. */
export interface Palette {
  font: string;
  colour(name: string): string;
  /** The colour, thinned with that of the surface. */
  tint(name: string, share?: number): string;
}

const TINT_SHARE = 0.11;

export function readPalette(host: HTMLElement): Palette {
  const resolved = new Map<string, number[]>();
  const channelsOf = (name: string): number[] => {
    if (!resolved.has(name)) {
      host.style.color = `var(--color-${name})`;
      resolved.set(name, (getComputedStyle(host).color.match(/[\d.]+/g) ?? []).slice(0, 3).map(Number));
      host.style.color = '';
    }
    return resolved.get(name)!;
  };
  const toCss = (channels: number[]): string => `rgb(${channels.map(Math.round).join(',')})`;
  return {
    font: getComputedStyle(host).getPropertyValue('--font-mono').replace(/["']/g, '').replace(/\s+/g, ' ').trim(),
    colour: (name) => toCss(channelsOf(name)),
    tint: (name, share = TINT_SHARE) =>
      toCss(channelsOf(name).map((channel, at) => share * channel + (1 - share) * channelsOf('surface')[at]!)),
  };
}

/** Calls `onChange` when the system's theme or the person's choice of one changes. Gives a function that stops that. */
export function watchTheme(onChange: () => void): () => void {
  const preference = matchMedia('(prefers-color-scheme: dark)');
  const choice = new MutationObserver(onChange);
  preference.addEventListener('change', onChange);
  choice.observe(document.documentElement, { attributeFilter: ['data-theme'] });
  return () => {
    preference.removeEventListener('change', onChange);
    choice.disconnect();
  };
}
