import { createHash } from 'node:crypto';
import type { ImportOptions } from '@/lib/model/import-options';
import { limitOf } from '@/lib/runtime/limits';
import { databaseUrl } from '@/lib/store/pool';
import type { WrittenImport } from '@/lib/store/write/write-import';
import { runInThread, type OnProgress } from './import-thread';
import { redactOptions } from './redact-options';
import type { Spool } from './spool';
import { inTurn } from './turns';

export interface PendingImport {
  id: string;
  projectSlug: string;
  options: ImportOptions;
  spool: Spool;
}

/** Waits in a queue, so that page requests keep a share of the CPU and memory. Closes the spool. */
export async function runImport(
  { id, projectSlug, options, spool }: PendingImport,
  onProgress?: OnProgress,
): Promise<WrittenImport> {
  try {
    const request = { id, projectSlug, options: redactOptions(options), digest: digestOf(spool, options) };
    const task = { databaseUrl: databaseUrl(), request, fd: spool.fd, files: spool.files };
    return (await inTurn('import', limitOf('runningImports'), () => runInThread(task, onProgress))) as WrittenImport;
  } finally {
    await spool.close();
  }
}

/**
 * Git's commit details are excluded, so that an import stored by an earlier release is still detected as a duplicate.
 */
function digestOf({ files }: Spool, options: ImportOptions): string {
  const { commit, branch, startedAt, url, tag, format, root } = options;
  const { part, carryOver, pullRequest, uncommitted, folder } = options;
  const filing = [part, carryOver, pullRequest, uncommitted, folder];
  const added = filing.some((value) => value !== undefined) ? filing : [];
  const contents = files.map(({ name, sha256 }) => `${sha256} ${name}`).sort();
  return createHash('sha256')
    .update(
      JSON.stringify([
        contents,
        commit,
        branch,
        startedAt,
        url,
        tag,
        format,
        root,
        ...added,
        ...[options.build ?? [], options.liveBuild ?? []].flat(),
      ]),
    )
    .digest('hex');
}
