import type { EdgeRecord, FileRecord } from './graph-records';

/** All that is stored of one state of a target. */
export interface TargetContent {
  fields: {
    kind: string;
    folder: string;
    version: string | null;
    parent: string | null;
    origin: string | null;
    tags: string[];
    aliases: string[];
  };
  attributes: Record<string, unknown>;
  edges: (Pick<EdgeRecord, 'to' | 'type'> & { via: string | null })[];
  files: (Pick<FileRecord, 'path' | 'role'> & {
    sizeBytes: number | null;
    linksTo: string | null;
    digest: string | null;
  })[];
}
