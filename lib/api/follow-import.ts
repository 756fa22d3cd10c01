import { ApiError } from './client';
import type { FinishedImport, ImportStatus, RunningImport } from './projects';

const FIRST_POLL_MS = 50;
const SLOWEST_POLL_MS = 500;

/** Polls an import that was accepted with 202 until it is stored or refused. */
export async function followImport(
  accepted: ImportStatus,
  poll: (id: string) => Promise<ImportStatus>,
  onProgress: (progress: RunningImport) => void,
): Promise<FinishedImport> {
  for (let status = accepted, waitMs = FIRST_POLL_MS; ; status = await poll(accepted.id)) {
    if (status.state === 'done') return status;
    if (status.state === 'failed') throw new ApiError(status.error);
    onProgress(status);
    await new Promise((resolve) => setTimeout(resolve, waitMs));
    waitMs = Math.min(1.3 * waitMs, SLOWEST_POLL_MS);
  }
}
