import type { EdgeRecord, FileRecord } from './graph-records';
import type { TargetFields } from './target-fields';

/** All that is stored of one state of a target. */
export interface TargetContent {
  fields: TargetFields & { parent: string | null };
  attributes: Record<string, unknown>;
  edges: (Pick<EdgeRecord, 'to' | 'type'> & { via: string | null })[];
  files: (Pick<FileRecord, 'path' | 'role'> & {
    sizeBytes: number | null;
    linksTo: string | null;
    digest: string | null;
  })[];
}
