import type { ConsoleSigns, Format } from '@/lib/formats/format';
import { FORMATS, SYSTEMS } from '@/lib/formats/registry';

/** In the order that their detectors run. */
export const CONSOLE_FORMATS = FORMATS.filter((format): format is Format & { console: ConsoleSigns } =>
  Boolean(format.console),
);

export function systemOf(format: Format): string {
  return SYSTEMS.find(({ formats }) => formats.includes(format))!.id;
}

/** Cargo's text and its JSON come in one stream, and have one reader. Pants 1 and Pants 2 do not. */
export function isSameTool(a: Format, b: Format): boolean {
  return a === b || (systemOf(a) === systemOf(b) && a.looseness === 2 && b.looseness === 2);
}

export function signsOf(format: Format): ConsoleSigns | undefined {
  const all = CONSOLE_FORMATS.filter((other) => isSameTool(format, other)).map(({ console }) => console);
  if (all.length <= 1) return all[0];
  return { starts: anyOf(all.map(({ starts }) => starts)), ends: anyOf(all.map(({ ends }) => ends)) };
}

/** Each pattern starts with `^`. A single shared `^` stops the engine from trying every position. */
export function anyOf(patterns: RegExp[]): RegExp {
  return new RegExp(`^(?:${patterns.map(({ source }) => source.slice(1)).join('|')})`);
}
