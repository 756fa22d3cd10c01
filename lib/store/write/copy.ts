import { pipeline } from 'node:stream/promises';
import type { ClientBase } from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { HEADER, RowEncoder, TRAILER, type Columns, type Row } from './copy-format';

/** Producing rows pauses once this many bytes are unsent. */
const MAX_BACKLOG_BYTES = 64 * 2 ** 20;

/** Sends rows in the background, so that PostgreSQL stores some while the next are made. */
export class CopyQueue {
  private readonly encoder = new RowEncoder();
  /** By statement. */
  private readonly backlog = new Map<string, Buffer[]>();
  private backlogBytes = 0;
  private sending: Promise<void> | undefined;

  constructor(private readonly client: ClientBase) {}

  async add<Table extends Columns>(table: string, columns: Table, rows: Iterable<Row<Table>>): Promise<void> {
    const statement = `COPY ${table} (${Object.keys(columns).join(', ')}) FROM STDIN (FORMAT binary)`;
    for (const chunk of this.encoder.encode(columns, rows)) {
      this.backlog.set(statement, [...(this.backlog.get(statement) ?? []), chunk]);
      this.backlogBytes += chunk.length;
      // A failure stays in `sending`, and is thrown by `settle`.
      (this.sending ??= this.send()).catch(() => undefined);
      await (this.backlogBytes > MAX_BACKLOG_BYTES ? this.settle() : new Promise((resolve) => setImmediate(resolve)));
    }
  }

  /** Waits until all is stored. No other statement may be sent before that. */
  async settle(): Promise<void> {
    await this.sending;
  }

  private async send(): Promise<void> {
    for (const [statement, chunks] of this.backlog) {
      this.backlog.delete(statement);
      this.backlogBytes -= chunks.reduce((sum, chunk) => sum + chunk.length, 0);
      await pipeline([HEADER, ...chunks, TRAILER], this.client.query(copyFrom(statement)));
    }
    this.sending = undefined;
  }
}
