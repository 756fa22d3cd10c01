import { z } from 'zod';
import { groupBy } from '@/lib/collections/collections';

/** What a scan did with the projects of one ecosystem that had the same outcome. */
export const scanFinding = z.object({
  ecosystem: z.string(),
  state: z.enum(['read', 'read in part', 'passed over']),
  files: z.array(z.string()).describe('The first few of the files that mark these projects, such as their lockfiles.'),
  fileCount: z.number(),
  reason: z.string().optional(),
  remedy: z.string().optional(),
  lacksTargets: z.boolean().optional().describe("A tool failed, so some of the repository's own targets are missing."),
});
export type ScanFinding = z.infer<typeof scanFinding>;

export function describeFiles({ files: [first = ''], fileCount }: ScanFinding): string {
  return fileCount > 1 ? `${first} and ${fileCount - 1} more` : first;
}

/** Groups findings with the same reason and remedy, so that each is shown once. */
export function groupByCause(findings: ScanFinding[]): ScanFinding[][] {
  return [...groupBy(findings, ({ state, reason, remedy }) => [state, reason, remedy].join('\n')).values()];
}
