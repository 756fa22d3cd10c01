import { createHash } from 'node:crypto';
import type { ImportOptions } from '@/lib/model/import-options';
import { limitOf } from '@/lib/model/limits';
import { databaseUrl } from '@/lib/store/pool';
import { processWide } from '@/lib/store/process-wide';
import type { WrittenImport } from '@/lib/store/write/write-import';
import { runInThread, type OnProgress } from './import-thread';
import type { Spool } from './spool';

export interface PendingImport {
  id: string;
  projectSlug: string;
  options: ImportOptions;
  spool: Spool;
}

/** Waits its turn, so that pages keep a share of the processor and of the memory. Closes the spool. */
export async function runImport(
  { id, projectSlug, options, spool }: PendingImport,
  onProgress?: OnProgress,
): Promise<WrittenImport> {
  const turns = processWide('import-turns', () => ({ running: 0, waiting: [] as (() => void)[] }));
  if (turns.running < limitOf('runningImports')) turns.running++;
  else await new Promise<void>((resolve) => turns.waiting.push(resolve));
  try {
    const request = { id, projectSlug, options, digest: digestOf(spool, options) };
    return await runInThread({ databaseUrl: databaseUrl(), request, fd: spool.fd, files: spool.files }, onProgress);
  } finally {
    const next = turns.waiting.shift();
    if (next) next();
    else turns.running--;
    await spool.close();
  }
}

/** What git says of a commit is left out, so that an import which an earlier release stored is still a repeat. */
function digestOf({ files }: Spool, options: ImportOptions): string {
  const { commit, branch, startedAt, url, tag, format, root } = options;
  const { part, carryOver, pullRequest, uncommitted, folder } = options;
  const filing = [part, carryOver, pullRequest, uncommitted, folder];
  const added = filing.some((value) => value !== undefined) ? filing : [];
  const contents = files.map(({ name, sha256 }) => `${sha256} ${name}`).sort();
  return createHash('sha256')
    .update(JSON.stringify([contents, commit, branch, startedAt, url, tag, format, root, ...added]))
    .digest('hex');
}
