import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ApiError } from '@/lib/api/client';
import type { FinishedImport } from '@/lib/api/projects';
import type { Project } from '@/lib/formats/scan-plan';
import type { ImportOptions } from '@/lib/model/import-options';
import { recordsText } from '@/lib/model/portable-records';
import type { ScanFinding } from '@/lib/model/scan-report';
import { RequestError } from '@/lib/runtime/errors';
import type { Connection } from '../connection';
import { listTracked } from '../git/list-tracked';
import { git } from '../git/run-git';
import type { LocalFile } from '../multipart';
import { printNote } from '../output';
import { isDevelopersCheckout } from '../revision';
import { importOptionsOf, upload, type UploadFlags } from '../upload';
import { LocalCheckout } from './checkout-files';
import { describeStep, Gatherer, type Gathered } from './gather';
import { planCompanions, planProjects, type Selection } from './plan';
import { summarise, tableOf } from './report';
import { sendHistory } from './send-history';

export interface FinishedScan extends FinishedImport {
  findings: ScanFinding[];
}

function plan(root: string, selection: Selection): { checkout: LocalCheckout; projects: Project[] } {
  const checkout = new LocalCheckout(root);
  const projects = planProjects(checkout, selection);
  if (projects.length > 0) return { checkout, projects };
  throw new RequestError(
    'unknown_format',
    `No known build system is in ${root}. "buildatlas formats" lists what can be imported by hand.`,
  );
}

export function describeScan(root: string, selection: Selection): string[] {
  const { checkout, projects } = plan(root, selection);
  const steps = projects.flatMap(({ attempts, gap }) => (gap ? [] : attempts[0]!.steps));
  return [
    ...[...new Set([...steps, ...planCompanions(checkout)])].map(describeStep),
    ...(checkout.isTracked ? ['git ls-files -s', '# read the recent commits'] : []),
    ...projects.flatMap(({ file, gap }) => (gap ? `# pass over ${file}: ${gap.reason}` : [])),
  ];
}

export function printFindings(findings: ScanFinding[]): void {
  printNote(['', ...tableOf(findings)].join('\n'));
}

/** Scans the current folder. */
export async function scan(connection: Connection, flags: UploadFlags & Selection): Promise<FinishedScan> {
  const root = process.cwd();
  const { checkout, projects } = plan(root, flags);
  // Exports can take minutes, which would be wasted if the server is unreachable.
  await connection.call('GET /health', {});
  // Before the tools run, since they may touch tracked files.
  const options: ImportOptions = {
    ...importOptionsOf(flags),
    root,
    folder: git('rev-parse', '--show-prefix')?.replace(/\/$/, ''),
    untracked: (checkout.hasUntracked && isDevelopersCheckout(flags)) || undefined,
  };
  const tracked = checkout.isTracked ? listTracked(options.uncommitted === true) : undefined;
  const temporary = mkdtempSync(join(tmpdir(), 'buildatlas-scan-'));
  try {
    const gatherer = new Gatherer(root, temporary);
    const gathered = projects.map((project) => gatherer.gatherProject(project));
    const others = [
      ...planCompanions(checkout).flatMap((step) => gatherer.gatherStep(step).files),
      ...gatherer.save('tracked-files.txt', tracked ?? ''),
    ];
    // The history decides the snapshot's order, so it is sent first, unless the import must first create the project.
    const hasProject = await sendHistory(connection, options);
    const finished = await uploadWhatIsUsable(gathered, (exported, findings) => {
      const report = recordsText(findings.map((finding) => ({ record: 'scan-finding', ...finding })));
      return upload(connection, [...exported, ...others, ...gatherer.save('scan-report.jsonl', report)], options);
    });
    if (!hasProject) await sendHistory(connection, options);
    return finished;
  } finally {
    rmSync(temporary, { recursive: true });
  }
}

/**
 * A project is skipped if the server rejects its export, as when its tool fails. An error in the rules still stops the
 * scan.
 */
async function uploadWhatIsUsable(
  gathered: Gathered[],
  send: (exported: LocalFile[], findings: ScanFinding[]) => Promise<FinishedImport>,
): Promise<FinishedScan> {
  const findings = summarise(gathered);
  const exported = [...new Set(gathered.flatMap(({ files }) => files))];
  if (exported.length === 0) {
    printFindings(findings);
    throw new RequestError('empty_input', 'No export could be made, so nothing was imported.');
  }
  try {
    return { ...(await send(exported, findings)), findings };
  } catch (error) {
    if (!(error instanceof ApiError)) throw error;
    const blamed = exported.find(({ name }) => [',', ':'].some((mark) => error.message.startsWith(name + mark)));
    if (!blamed) throw error;
    printNote(`Going on without it: ${error.message}`);
    const gap = { reason: 'The server refused its export.', remedy: 'Fix what it reported, and scan again.' };
    // No project relies on a file that several projects share, such as a manifest, as its main input.
    const isShared = gathered.filter(({ files }) => files.includes(blamed)).length > 1;
    const rest = gathered.map((one) => {
      if (!one.files.includes(blamed)) return one;
      const files = isShared ? one.files.filter((file) => file !== blamed) : [];
      return { ...one, files, gap, lacksTargets: true };
    });
    return uploadWhatIsUsable(rest, send);
  }
}
