import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ApiError } from '@/lib/api/client';
import type { FinishedImport } from '@/lib/api/projects';
import { Refusal } from '@/lib/model/errors';
import type { ImportOptions } from '@/lib/model/import-options';
import type { Connection } from '../connection';
import { listTracked } from '../git/list-tracked';
import { git } from '../git/run-git';
import { localFilesAt, type LocalFile } from '../multipart';
import { printNote } from '../output';
import { isDevelopersCheckout } from '../revision';
import { importOptionsOf, upload, type UploadFlags } from '../upload';
import { Checkout } from './checkout-files';
import { describeStep, gather, UPLOAD_FOLDER } from './gather';
import { planCompanions, planExports } from './plan';
import { sendHistory } from './send-history';
import type { Step } from './step';

function plan(root: string): { checkout: Checkout; exports: Step[]; companions: Step[] } {
  const checkout = new Checkout(root);
  const exports = planExports(checkout);
  if (exports.length > 0) return { checkout, exports, companions: planCompanions(checkout) };
  throw new Refusal(
    'unknown_format',
    `No known build system is in ${root}. "buildatlas formats" lists what can be imported by hand.`,
  );
}

export function describeScan(root: string): string[] {
  const { checkout, exports, companions } = plan(root);
  const ofGit = checkout.tracked ? ['git ls-files -s', '# read the recent commits'] : [];
  return [...[...exports, ...companions].map(describeStep), ...ofGit];
}

/** Scans the current folder. */
export async function scan(connection: Connection, flags: UploadFlags): Promise<FinishedImport> {
  const root = process.cwd();
  const { checkout, exports, companions } = plan(root);
  // Exports can take minutes, which would be wasted on a server that is not there.
  await connection.call('GET /health', {});
  // Before the tools run, since they may touch tracked files.
  const options: ImportOptions = {
    ...importOptionsOf(flags),
    root,
    folder: git('rev-parse', '--show-prefix')?.replace(/\/$/, ''),
    untracked: (checkout.hasUntracked && isDevelopersCheckout(flags)) || undefined,
  };
  const tracked = checkout.tracked && listTracked(options.uncommitted === true);
  const temporary = mkdtempSync(join(tmpdir(), 'buildatlas-scan-'));
  try {
    const exported = exports.flatMap((step) => gather(step, checkout, temporary));
    const others = companions.flatMap((step) => gather(step, checkout, temporary));
    if (tracked) {
      writeFileSync(join(temporary, 'tracked'), tracked);
      others.push(...localFilesAt(join(temporary, 'tracked'), `${UPLOAD_FOLDER}/tracked-files.txt`));
    }
    // The history decides the snapshot's place, so it goes first, unless the import has yet to make the project.
    const hasProject = await sendHistory(connection, options);
    const finished = await uploadWhatIsUsable(connection, exported, others, options);
    if (!hasProject) await sendHistory(connection, options);
    return finished;
  } finally {
    rmSync(temporary, { recursive: true });
  }
}

/** An export that the server refuses is left out, as one that failed is. A mistake in the rules still stops the scan. */
async function uploadWhatIsUsable(
  connection: Connection,
  exported: LocalFile[],
  others: LocalFile[],
  options: ImportOptions,
): Promise<FinishedImport> {
  if (exported.length === 0) throw new Refusal('empty_input', 'No export could be made, so nothing was imported.');
  try {
    return await upload(connection, [...exported, ...others], options);
  } catch (error) {
    const isBlamed = ({ name }: LocalFile): boolean =>
      error instanceof ApiError && [',', ':'].some((mark) => error.message.startsWith(name + mark));
    if (!exported.some(isBlamed)) throw error;
    printNote(`Going on without it: ${(error as ApiError).message}`);
    return uploadWhatIsUsable(
      connection,
      exported.filter((file) => !isBlamed(file)),
      others,
      options,
    );
  }
}
