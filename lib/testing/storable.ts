import { z } from 'zod';
import { partDocument, type Assembled } from '@/lib/model/assembled';
import { outputRecord, problemRecord, runRecord, stepRecord, testRecord } from '@/lib/model/build-records';
import { edgeRecord, fileRecord, targetRecord } from '@/lib/model/graph-records';

const size = z.object({ sizeBytes: z.number().int().nonnegative().optional() });

const part = z.object({
  labels: z.array(z.string().min(1)),
  edgeKinds: z.array(edgeRecord.pick({ type: true, via: true })),
  document: partDocument,
  targets: z.array(
    targetRecord.extend({
      kind: z.string(),
      folder: z.string(),
      attributes: z.string().startsWith('{'),
      edges: z.array(z.number().int().nonnegative()),
      files: z.array(fileRecord.omit({ label: true })),
    }),
  ),
  imageSizes: z.array(size.extend({ entries: z.array(size) })).optional(),
});

const build = z.object({
  run: runRecord,
  steps: z.array(stepRecord),
  tests: z.array(testRecord),
  problems: z.array(problemRecord),
  outputs: z.array(outputRecord.extend(size.shape)),
});

const storable = z.object({ parts: z.array(part), builds: z.array(build), warnings: z.array(z.string()) });

/** Throws unless every record is what its type says, which the store takes on trust. */
export function expectStorable({ parts, builds, warnings }: Assembled): void {
  const listed = parts.map((one) => ({ ...one, targets: [...one.targets()], imageSizes: one.document.images }));
  const issue = storable.safeParse({ parts: listed, builds, warnings }).error?.issues[0];
  if (issue) throw new Error(`${issue.path.join('.')} cannot be stored: ${issue.message}`);
}
