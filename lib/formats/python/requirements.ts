import { looseName } from '@/lib/libraries/ecosystems';
import { parseRange } from '@/lib/libraries/ranges';

/** A PEP 508 requirement, with its name and its extras in their normal form. */
export interface Requirement {
  name: string;
  extras: string[];
  /** Empty for any version, and for a URL. */
  range: string;
  marker: string | undefined;
}

const REQUIREMENT = /^\s*([A-Za-z0-9][\w.-]*)\s*(?:\[([^\]]*)\])?\s*(?:@\s*\S+|\(?([^;)]*)\)?)\s*(?:;(.*))?/s;
/** uv writes markers of thousands of characters where extras conflict. */
const MAX_MARKER_LENGTH = 120;

export function parseRequirement(text: string): Requirement | undefined {
  const [, name, extras = '', range = '', marker] = REQUIREMENT.exec(text) ?? [];
  if (name === undefined) return undefined;
  return {
    name: looseName(name),
    extras: extras.split(',').map(looseName).filter(Boolean),
    range: range.trim(),
    marker: marker?.trim() || undefined,
  };
}

/** The extras that enable the requirement; any one is enough. Empty if it needs no extra. */
export function extrasIn(marker: string | undefined): string[] {
  const found = marker?.matchAll(/\bextra\s*==\s*["']([^"']+)["']|["']([^"']+)["']\s*==\s*extra\b/g) ?? [];
  return [...found].map(([, after, before]) => looseName(after ?? before!));
}

/** Markers are not evaluated, and are kept with the edge for a person to read. */
export function noteOn(...conditions: (string | undefined)[]): string | undefined {
  const note = conditions.filter(Boolean).join('; ');
  return note.length > MAX_MARKER_LENGTH ? `${note.slice(0, MAX_MARKER_LENGTH)}…` : note || undefined;
}

/** The pins of one name that are in the range. If none is, an override has replaced the range, and all count. */
export function pinsInRange<Pin extends { version: string | undefined }>(pins: Pin[], range: string): Pin[] {
  const holds = pins.length > 1 ? parseRange(range.replace(/(?<=^|\|\|)\s*(?=\d)/g, '==')) : undefined;
  const fitting = pins.filter(({ version }) => version !== undefined && holds?.('pypi', version));
  return fitting.length > 0 ? fitting : pins;
}
