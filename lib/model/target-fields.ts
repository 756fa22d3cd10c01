/** A target's plain fields, listed once. Merging, storage, comparison and export are all derived from this table. */
import type { TargetRecord } from './graph-records';

interface ValueOfType {
  /** Empty if it is not set. */
  text: string;
  'optional text': string | null;
  flag: boolean;
  list: string[];
}

export type FieldType = keyof ValueOfType;

export interface FieldDefinition {
  type: FieldType;
  /** In the table `target_row`. */
  column: string;
  /** A path, from which the checkout's folder is removed. */
  isPath?: boolean;
}

/** The label and the parent are stored as references, and the attributes as JSON. */
export type FieldName = Exclude<keyof TargetRecord, 'label' | 'parent' | 'attributes'>;

/** Row hashes depend on this order: after a change, a project's next import shares no rows with earlier ones. */
const FIELDS = {
  kind: { type: 'text', column: 'kind' },
  folder: { type: 'text', column: 'folder', isPath: true },
  version: { type: 'optional text', column: 'version' },
  library: { type: 'optional text', column: 'library' },
  origin: { type: 'optional text', column: 'origin' },
  definedIn: { type: 'optional text', column: 'defined_in', isPath: true },
  level: { type: 'optional text', column: 'level' },
  external: { type: 'flag', column: 'external' },
  test: { type: 'flag', column: 'test' },
  generator: { type: 'flag', column: 'generator' },
  tags: { type: 'list', column: 'tags' },
  aliases: { type: 'list', column: 'aliases' },
  owners: { type: 'list', column: 'owners' },
} as const satisfies Record<FieldName, FieldDefinition>;

export type TargetFields = { [Name in FieldName]: ValueOfType[(typeof FIELDS)[Name]['type']] };

export const TARGET_FIELDS: readonly (FieldDefinition & { name: FieldName })[] = Object.entries(FIELDS).map(
  ([name, definition]) => ({ ...definition, name: name as FieldName }),
);

/** The list is shared by all targets, and must not be changed. */
export const UNSET_VALUES: ValueOfType = { text: '', 'optional text': null, flag: false, list: [] };
