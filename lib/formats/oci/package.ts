import { getOrCreate } from '@/lib/collections/collections';

export interface Package {
  /** Two copies of one version may share it. */
  label: string;
  name: string;
  ecosystem: 'deb' | 'apk' | 'pypi' | 'npm';
  version: string | undefined;
  licence?: string | undefined;
  /** The source package. */
  source?: string | undefined;
  /** Labels of installed packages. */
  needs: string[];
  recommends?: string[];
  /** Undefined where its record lists none. */
  paths: string[] | undefined;
  /** Undefined if the package manager did not record it. */
  isRequested: boolean | undefined;
}

export type Fields = Map<string, string[]>;

/** Blocks of `Name: value` lines, as dpkg and Python write them. Names are in lower case. An indented line continues a value. */
export function parseStanzas(text: string): Fields[] {
  return text.split(/\r?\n(?:[ \t]*\r?\n)+(?![ \t])/).map((stanza) => {
    const fields: Fields = new Map();
    for (const line of stanza.split(/\r?\n(?![ \t])/)) {
      const colon = line.indexOf(':');
      if (colon > 0)
        getOrCreate(fields, line.slice(0, colon).toLowerCase(), () => []).push(line.slice(colon + 1).trim());
    }
    return fields;
  });
}

export function linesOf(text: string | undefined): string[] | undefined {
  return text?.split('\n').filter(Boolean);
}
