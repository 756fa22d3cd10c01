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
  'Edits inside files are not known. To see them, run "buildatlas scan" at both commits, or import "git ls-files -s".';

/** A field's value as the words to show for it: none, one, or one for each member of a list. */
export function wordsOf(value: unknown): string[] {
  return [value ?? []].flat().map((member: unknown) => (typeof member === 'string' ? member : JSON.stringify(member)));
}

export function fieldName(field: string): string {
  return field === 'sizeBytes' ? 'bytes' : field.replace(/^attributes\./, '');
}
