/** One import's records, merged and redacted: what assembly hands to the store. */
import { z } from 'zod';
import type { ActionLog, Explanation } from './action-log';
import { advisoryReport } from './advisory-records';
import { rulesFile } from './architecture-rules';
import type { OutputRecord, ProblemRecord, RunRecord, StepRecord, TestRecord } from './build-records';
import type { EdgeKindRecord, FileRecord, TargetRecord } from './graph-records';
import { imageRecord } from './image-records';
import { impactRule } from './impact-rules';
import { ownershipFile } from './ownership-records';
import { scanFinding } from './scan-report';

export interface AssembledTarget extends Omit<TargetRecord, 'attributes'> {
  kind: string;
  folder: string;
  /** JSON, with sorted keys. */
  attributes: string;
  /** Pairs of numbers into the part's `labels` and `edgeKinds`, in label order: a million objects would be slow. */
  edges: number[];
  files: Omit<FileRecord, 'label'>[];
}

export interface AssembledGraph {
  /** The labels of all targets, in order. */
  labels: string[];
  edgeKinds: EdgeKindRecord[];
  /** In the order of `labels`. Made on demand, since a large graph does not fit in memory in this form. */
  targets(): Iterable<AssembledTarget>;
}

/** Whatever a part holds beside targets. It is stored as JSON, so fields may be added but never changed. */
export const partDocument = z.object({
  ownership: z.array(ownershipFile).optional(),
  images: z.array(imageRecord).optional(),
  rules: rulesFile.optional(),
  impact: z.object({ system: z.string(), rules: z.array(impactRule) }).optional(),
  trackedFiles: z.array(z.string()).optional(),
  scanFindings: z.array(scanFinding).optional(),
  advisoryReports: z.array(advisoryReport).optional(),
});
export type PartDocument = z.infer<typeof partDocument>;

/** A tracked file. */
export type HashedFile = [path: string, hash: string];

/** A snapshot is a set of parts. lib/commits/combine-parts.ts says which of them a later import replaces. */
export interface AssembledPart extends AssembledGraph {
  name: string;
  /** Null for a part that holds no graph. */
  system: string | null;
  document: PartDocument;
  /** Where an export covers one project of several: the first labels of that project's own packages. */
  ownLabels?: string[];
  /** In path order. Tracked files without hashes are in the document. */
  hashedFiles?: HashedFile[];
}

export interface LogChunk {
  firstLine: number;
  lineCount: number;
  /** The lines, joined by line feeds and deflated. */
  data: Buffer;
}

export interface AssembledBuild {
  system: string;
  run: RunRecord;
  steps: StepRecord[];
  tests: TestRecord[];
  problems: ProblemRecord[];
  outputs: OutputRecord[];
  log: LogChunk[];
  actions?: ActionLog | undefined;
  explanations?: Explanation[] | undefined;
  /** The build has only profiles and execution logs, and so adds to what is stored of its run. */
  isAddition?: boolean;
  /** The build has only test reports, and other shards of the run may have sent theirs. */
  isReportOnly?: boolean;
}

export const recognisedInput = z.object({ name: z.string(), format: z.string(), fileCount: z.number() });
export type RecognisedInput = z.infer<typeof recognisedInput>;

/** Unrelated files in folders and archives: how many, and the first few. */
export const skippedFiles = z.object({ count: z.number(), names: z.array(z.string()) });
export type SkippedFiles = z.infer<typeof skippedFiles>;

export interface Assembled {
  parts: AssembledPart[];
  builds: AssembledBuild[];
  inputs: RecognisedInput[];
  skipped: SkippedFiles;
  warnings: string[];
}
