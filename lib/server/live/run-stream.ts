/** Takes the log of `buildatlas run` as it is written. The import at its end replaces all of this. */
import type { AnswerOf, RequestOf } from '@/lib/api/contract';
import { LiveBuild } from '@/lib/ingest/live-build';
import { RUN_LOG_NAME, type RunNote } from '@/lib/model/run-note';
import { RequestError } from '@/lib/runtime/errors';
import { runIdOf } from '@/lib/store/write/write-build';
import { chunksOf } from '../request-values';

const LINE_FEED = 10;
/** A progress display may run for a long time without a line break. */
const MAX_HELD_BYTES = 1 << 20;

export async function streamLog(
  values: RequestOf<'PUT builds/{id}/log'>,
  request: Request,
): Promise<AnswerOf<'PUT builds/{id}/log'>> {
  const { project, id, tool, command, ...options } = values;
  const build = await LiveBuild.open({
    project,
    system: 'log',
    runId: runIdOf('run', id),
    id,
    options,
    isFromStart: true,
  });
  if (!build) throw new RequestError('conflict', `The id "${id}" belongs to another build.`);
  try {
    const startedAt = new Date().toISOString();
    const note: RunNote = { buildatlasRun: 1, tool, command, startedAt, durationMs: 0, exitCode: null, signal: null };
    await build.add('run/run.json', Buffer.from(JSON.stringify(note)));
    let held = Buffer.alloc(0);
    for await (const chunk of chunksOf(request)) {
      held = Buffer.concat([held, chunk]);
      const end = held.length > MAX_HELD_BYTES ? held.length : held.lastIndexOf(LINE_FEED) + 1;
      if (end > 0) await build.add(`run/${RUN_LOG_NAME}`, held.subarray(0, end));
      held = held.subarray(end);
    }
  } catch (error) {
    // A sender that is killed just disconnects.
    if (error instanceof RequestError || !request.signal.aborted) throw error;
  } finally {
    void build.abandon();
  }
  return { id };
}
