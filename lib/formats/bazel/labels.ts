import { baseNameOf, joinPath } from '@/lib/text/paths';

export interface BazelLabel {
  /** With its `@` or `@@`; empty for the main repository. */
  repository: string;
  packagePath: string;
  name: string;
}

/** One run prints the main repository as `//`, `@//` or `@@//`, and `//pkg` is short for `//pkg:pkg`. */
export function normaliseLabel(printed: string): string {
  const label = printed.charCodeAt(0) === 64 ? printed.replace(/^@@?(?=\/\/)/, '') : printed;
  if (label.includes(':')) return label;
  return label.includes('//') ? `${label}:${baseNameOf(label)}` : `${label}//:${label.replace(/^@+/, '')}`;
}

export function splitLabel(label: string): BazelLabel {
  const slashes = label.indexOf('//');
  const colon = label.indexOf(':', slashes);
  return {
    repository: label.slice(0, Math.max(slashes, 0)),
    packagePath: label.slice(slashes + 2, colon),
    name: label.slice(colon + 1),
  };
}

/** The folder of a label's package. Other repositories lie under `external/`, as in the execution root. */
export function folderOfLabel({ repository, packagePath }: BazelLabel): string {
  return repository ? joinPath(`external/${repository.replace(/^@+/, '')}`, packagePath) : packagePath;
}

export function pathOfFileLabel(label: string): string {
  const parts = splitLabel(label);
  return joinPath(folderOfLabel(parts), parts.name);
}

/** A regular expression for the start of a label in running text. */
export const LABEL_START = String.raw`(?:@@?[\w.~+-]{0,200})?//`;

/** cquery's text forms follow a label with its configuration: `//pkg:name (a1b2c3d)`. */
export function withoutConfiguration(printed: string): string {
  return printed.endsWith(')') ? printed.replace(/ \((?:[0-9a-f]{6,64}|null|HOST)\)$/, '') : printed;
}
