import { setTimeout as sleep } from 'node:timers/promises';
import type { ImportOptions } from '@/lib/model/import-options';
import { RequestError } from '@/lib/runtime/errors';
import { limitOf, LIMITS, MEGABYTE, refusePast } from '@/lib/runtime/limits';
import { LIVE_SECONDS, openLiveRow, touchLiveRow, type LiveRow, type Opening } from '@/lib/store/live-builds';
import { processWide } from '@/lib/store/process-wide';
import type { StoredProgress } from '@/lib/store/write/write-progress';
import { prepareThread, runInThread } from './import-thread';
import { redactOptions } from './redact-options';
import { Spool } from './spool';
import { inTurn } from './turns';

const MIN_PAUSE_MS = 400;
/** A large build is updated less often, so that it takes at most a third of a thread. */
const PAUSE_PER_WORK = 2;
/** Larger builds have their own queue, so they do not block the others. */
const SMALL_BYTES = 2 * MEGABYTE;
const BUSY_RETRY_SECONDS = 5;

const openBuilds = (): Set<LiveBuild> => processWide('live-builds', () => new Set());

/**
 * A build whose data is still arriving. After each pause, the import parsers read all of it again, because they need
 * the whole input to decide a step's outcome.
 */
export class LiveBuild {
  private readonly heartbeat: NodeJS.Timeout;
  private readonly stopping = new AbortController();
  private showing: Promise<void> | undefined;
  private reading: Promise<unknown> | undefined;
  private shownBytes = 0;
  private stored: StoredProgress | undefined;

  private constructor(
    readonly row: LiveRow,
    readonly spool: Spool,
    private readonly options: ImportOptions,
  ) {
    this.heartbeat = setInterval(() => void touchLiveRow(row).catch(() => undefined), (1000 * LIVE_SECONDS) / 3);
    openBuilds().add(this);
  }

  /** Undefined if the stream continues a build that has ended. */
  static async open(opening: Opening): Promise<LiveBuild | undefined> {
    if (openBuilds().size >= limitOf('liveBuilds')) {
      const message = `The server is at its limit of ${limitOf('liveBuilds')} running builds (${LIMITS.liveBuilds.variable}).`;
      throw new RequestError('busy', message).retryAfter(BUSY_RETRY_SECONDS);
    }
    prepareThread();
    const options = redactOptions(opening.options);
    const row = await openLiveRow({ ...opening, options });
    return row && new LiveBuild(row, await Spool.create(), options);
  }

  /** Whole lines or whole events, one call at a time. */
  async add(fileName: string, bytes: Uint8Array): Promise<void> {
    if (this.spool.sizeBytes + bytes.length > limitOf('uploadMb') * MEGABYTE)
      throw refusePast('uploadMb', 'This build');
    await this.spool.extend(fileName, bytes);
    this.showing ??= this.show().finally(() => (this.showing = undefined));
  }

  /**
   * Stops showing progress, and returns the spool, which the caller has to close. The build still counts as running.
   */
  async takeSpool(): Promise<Spool> {
    this.stopping.abort();
    await this.reading;
    return this.spool;
  }

  /** For an interrupted stream. The data so far is shown, since the client may never reconnect. */
  async abandon(): Promise<void> {
    await this.showing;
    await (await this.takeSpool()).close();
    this.release();
  }

  release(): void {
    clearInterval(this.heartbeat);
    openBuilds().delete(this);
  }

  private async show(): Promise<void> {
    const { signal } = this.stopping;
    while (this.shownBytes < this.spool.sizeBytes && !signal.aborted) {
      const queue = this.spool.sizeBytes < SMALL_BYTES ? 'small live build' : 'large live build';
      const workMs = await inTurn(queue, 1, async () => (signal.aborted ? 0 : (this.reading = this.read())));
      await sleep(Math.max(MIN_PAUSE_MS, PAUSE_PER_WORK * workMs), undefined, { signal }).catch(() => undefined);
    }
  }

  /** Returns how long it took. */
  private async read(): Promise<number> {
    const { row: live, spool, options, stored } = this;
    const startMs = performance.now();
    this.shownBytes = spool.sizeBytes;
    const task = { live, options, stored, fd: spool.fd, files: [...spool.files] };
    // Partial data may be rejected even if the whole is valid. A real error is reported at the end.
    this.stored = (await runInThread(task).catch(() => undefined)) as StoredProgress | undefined;
    return performance.now() - startMs;
  }
}
