/** How the pages and the CLI word a change. */
import type { ChangeSection } from './changes';

export const SECTION_TITLES: readonly [ChangeSection, string][] = [
  ['targets', 'Targets'],
  ['edges', 'Edges'],
  ['libraries', 'Libraries'],
  ['files', 'Files'],
  ['owners', 'Owners'],
];

export const CHANGE_KINDS = ['added', 'removed', 'changed'] as const;

export const EDITS_UNKNOWN =
  'Edits inside files are not known. They are where "buildatlas scan" ran at both commits, or "git ls-files -s" was imported.';

/** A field's value as the words to show for it: none, one, or one for each member of a list. */
export function wordsOf(value: unknown): string[] {
  return [value ?? []].flat().map((member: unknown) => (typeof member === 'string' ? member : JSON.stringify(member)));
}

export function fieldName(field: string): string {
  return field === 'sizeBytes' ? 'bytes' : field.replace(/^attributes\./, '');
}
