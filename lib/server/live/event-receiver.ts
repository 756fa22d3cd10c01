import { LiveBuild } from '@/lib/ingest/live-build';
import { codeOf, RequestError } from '@/lib/runtime/errors';
import { newId } from '@/lib/store/ids';
import { loadBatches, saveBatch, touchLiveRow } from '@/lib/store/live-builds';
import { runIdOf } from '@/lib/store/write/write-build';
import { finishImport } from '../imports';
import { withLength } from './bes-messages';
import { seal, unseal } from './sealed-events';

export interface StreamEvent {
  sequence: number;
  /** Undefined for the event that closes the stream. */
  payload: Buffer | undefined;
  isLast: boolean;
}

export interface StreamStart {
  project: string;
  invocationId: string;
  tag: string | undefined;
  key: Buffer;
  firstSequence: number;
}

const FILE_NAME = 'events.bin';

/** Stores the events of one connection. A stream may use several connections, to any server of the database. */
export class EventReceiver {
  private lastSequence = 0;

  private constructor(
    private readonly start: StreamStart,
    /** Undefined once the build has ended. Bazel resends events that were not acknowledged. */
    private build: LiveBuild | undefined,
  ) {}

  static async open(start: StreamStart): Promise<EventReceiver> {
    const { project, invocationId, tag, firstSequence } = start;
    const opening = { project, system: 'bazel', runId: runIdOf('bazel', invocationId), options: { tag } };
    const receiver = new EventReceiver(start, await LiveBuild.open({ ...opening, isFromStart: firstSequence === 1 }));
    await receiver.resume().catch((error: unknown) => {
      void receiver.abandon();
      throw error;
    });
    return receiver;
  }

  /** Once this has returned, the events may be acknowledged. */
  async store(given: StreamEvent[]): Promise<void> {
    const { build, start } = this;
    const events = given.filter(({ sequence }) => sequence > this.lastSequence);
    if (!build || events.length === 0) return;
    if (events.some(({ sequence }, at) => sequence !== this.lastSequence + at + 1))
      throw new RequestError(
        'conflict',
        `The stream resumes at ${events[0]!.sequence}, and only events up to ${this.lastSequence} are here.`,
      );
    const bytes = Buffer.concat(events.flatMap(({ payload }) => (payload ? withLength(payload) : [])));
    await build.add(FILE_NAME, bytes);
    if (events.at(-1)!.isLast) return this.finish(build);
    this.lastSequence += events.length;
    if (!(await saveBatch(build.row, this.lastSequence, await seal(start.key, bytes))))
      throw new RequestError('unavailable', 'The build was deleted, or another connection has taken it over.');
  }

  async abandon(): Promise<void> {
    await this.build?.abandon();
  }

  private async resume(): Promise<void> {
    const { build, start } = this;
    if (!build) return;
    for await (const { lastSequence, data } of loadBatches(build.row)) {
      const bytes = await unseal(start.key, data);
      if (!bytes) throw new RequestError('conflict', 'Another build has this invocation id.');
      await build.add(FILE_NAME, bytes);
      this.lastSequence = lastSequence;
    }
  }

  /** The import replaces the running build, and deletes its stored events. */
  private async finish(build: LiveBuild): Promise<void> {
    this.build = undefined;
    const { id, tag } = build.row;
    try {
      const options = { liveBuild: id, tag: tag ?? undefined, format: 'bazel-events-binary' };
      await finishImport({ id: newId('i'), projectSlug: this.start.project, options, spool: await build.takeSpool() });
    } catch (error) {
      if (codeOf(error) !== 'unavailable') await touchLiveRow(build.row, true);
      if (codeOf(error) !== 'empty_input') throw error;
    } finally {
      build.release();
    }
  }
}
