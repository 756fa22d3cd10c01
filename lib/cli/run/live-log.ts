import { randomBytes } from 'node:crypto';
import { open } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import type { ParamsOf } from '@/lib/api/contract';
import { codeOf } from '@/lib/runtime/errors';
import { Connection, type ConnectionOptions } from '../connection';

const POLL_MS = 200;
const RETRY_MS = 5000;
/** Proxies close idle connections. A carriage return is invisible in the log. */
const KEEP_ALIVE = { afterMs: 20_000, text: '\r' };
const CHUNK_BYTES = 256 * 1024;
/** A short build is over before anyone could look. */
const START_MS = 500;
/** A URL must fit in a proxy's header size limit. */
const MAX_COMMAND_LENGTH = 1000;

/**
 * Streams a log to the server as it grows. A failure here does not affect the build, whose record is sent at its end.
 */
export class LiveLog {
  private readonly id = `r${randomBytes(8).toString('hex')}`;
  private readonly stopping = new AbortController();
  private readonly connection: Connection;
  private hasStarted = false;

  constructor(
    flags: ConnectionOptions,
    private readonly file: string,
    private readonly params: ParamsOf<'PUT builds/{id}/log'>,
  ) {
    this.connection = new Connection({ ...flags, silenceMs: 0, signal: this.stopping.signal });
    this.send().catch(() => undefined);
  }

  /** Returns the id that the import must name, if the server may have created the build. */
  stop(): string | undefined {
    this.stopping.abort();
    return this.hasStarted ? this.id : undefined;
  }

  private async send(): Promise<void> {
    const { signal } = this.stopping;
    const params = { ...this.params, id: this.id, command: this.params.command?.slice(0, MAX_COMMAND_LENGTH) };
    for (await sleep(START_MS, undefined, { signal }); ; await sleep(RETRY_MS, undefined, { signal })) {
      this.hasStarted = true;
      const body = { headers: { 'content-type': 'text/plain' }, chunks: () => this.follow() };
      const failure = await this.connection.call('PUT builds/{id}/log', params, body).catch((error: unknown) => error);
      if (!['unreachable', 'unavailable', 'busy', 'bad_answer'].includes(codeOf(failure) ?? '')) return;
    }
  }

  /** From the start, since a new connection may lead to another server. */
  private async *follow(): AsyncGenerator<Buffer | string> {
    const handle = await open(this.file);
    try {
      // The first write sends the headers, and with them the build is listed.
      for (let silentMs = Infinity; ;) {
        const { buffer, bytesRead } = await handle.read(Buffer.allocUnsafe(CHUNK_BYTES), 0, CHUNK_BYTES, null);
        if (bytesRead > 0 || silentMs > KEEP_ALIVE.afterMs) {
          yield bytesRead > 0 ? buffer.subarray(0, bytesRead) : KEEP_ALIVE.text;
          silentMs = 0;
        } else silentMs += await sleep(POLL_MS, POLL_MS, { signal: this.stopping.signal });
      }
    } finally {
      await handle.close();
    }
  }
}
