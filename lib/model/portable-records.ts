/** Buildatlas's own format: one of these on each line. docs/records.md is its manual, and programs rely on it. */
import { z } from 'zod';
import { advisoryReport } from './advisory-records';
import { rulesFile } from './architecture-rules';
import { outputRecord, problemRecord, runRecord, stepRecord, testRecord } from './build-records';
import { edgeRecord, fileRecord, targetRecord } from './graph-records';
import { imageRecord } from './image-records';
import { impactRule } from './impact-rules';
import { ownershipFile } from './ownership-records';
import { scanFinding } from './scan-report';

export const RECORDS_VERSION = 1;

const word = z.string().regex(/^(?:[\w.-]{1,64}|oci:.{1,400})$/, 'use letters, digits, dots, dashes and underscores');

function tagged<Name extends string>(name: Name): { record: z.ZodLiteral<Name> } {
  return { record: z.literal(name) };
}

export const portableRecord = z.discriminatedUnion('record', [
  z.object({ ...tagged('buildatlas'), version: z.number() }),
  z.object({ ...tagged('graph'), system: word, part: word.optional() }),
  targetRecord.extend(tagged('target')),
  edgeRecord.extend({ ...tagged('edge'), type: z.string().default('build') }),
  fileRecord.extend(tagged('file')),
  impactRule.extend(tagged('impact-rule')),
  ownershipFile.extend(tagged('ownership')),
  imageRecord.extend(tagged('image')),
  rulesFile.extend(tagged('rules')),
  z.object({ ...tagged('tracked-files'), paths: z.array(z.string()), hashes: z.array(z.string()).optional() }),
  scanFinding.extend(tagged('scan-finding')),
  advisoryReport.extend(tagged('advisory-report')),
  runRecord.extend({ ...tagged('build'), system: word, startedAt: z.iso.datetime({ offset: true }).optional() }),
  stepRecord.extend(tagged('step')),
  testRecord.extend(tagged('test')),
  problemRecord.extend(tagged('problem')),
  outputRecord.extend(tagged('output')),
  z.object({ ...tagged('log'), text: z.string() }),
  z.object(tagged('end')),
]);
export type PortableRecord = z.infer<typeof portableRecord>;

/** A whole file of records. */
export function recordsText(records: PortableRecord[]): string {
  const all = [{ record: 'buildatlas', version: RECORDS_VERSION }, ...records, { record: 'end' }];
  return all.map((record) => `${JSON.stringify(record)}\n`).join('');
}
