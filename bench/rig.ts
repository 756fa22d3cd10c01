import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { Agent, request, type IncomingMessage } from 'node:http';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { finished } from 'node:stream/promises';
import pg from 'pg';
import { fromWire, toWire } from '@/lib/api/client';
import type { AnswerOf, EndpointKey, ParamsOf } from '@/lib/api/contract';
import type { FinishedImport } from '@/lib/api/projects';
import { Connection, readText } from '@/lib/cli/connection';
import { localFilesAt, multipartBody } from '@/lib/cli/multipart';
import { startEmbeddedPostgres, type RunningDatabase } from '@/lib/store/embedded/embedded-postgres';
import { ROOT } from '@/scripts/run';
import { startScratchServer, type ScratchServer } from '@/scripts/scratch-server';
import { skip } from './measure';

/** A production server on an empty database, which the benchmark can also query itself. */
export class Rig {
  private readonly agent = new Agent({ keepAlive: true });

  private constructor(
    readonly folder: string,
    readonly sql: pg.Client,
    private readonly database: RunningDatabase,
    private server: ScratchServer,
  ) {}

  static async start(): Promise<Rig> {
    const folder = mkdtempSync(join(tmpdir(), 'buildatlas-bench-'));
    const database = await startEmbeddedPostgres(join(folder, 'data'), ROOT);
    const sql = new pg.Client(database.url);
    await sql.connect();
    return new Rig(folder, sql, database, await startScratchServer({ env: { DATABASE_URL: database.url } }));
  }

  get url(): string {
    return this.server.url;
  }

  async restart(env: Record<string, string> = {}): Promise<void> {
    await this.server.remove();
    this.server = await startScratchServer({ env: { DATABASE_URL: this.database.url, ...env } });
  }

  async remove(): Promise<void> {
    this.agent.destroy();
    await this.server.remove();
    await this.sql.end();
    await this.database.stop();
    rmSync(this.folder, { recursive: true, force: true });
  }

  call<Key extends EndpointKey>(key: Key, params: ParamsOf<Key>): Promise<AnswerOf<Key>> {
    const { method, path, body } = toWire(key, params);
    return new Promise((resolve, reject) => {
      const sent = request(this.url + path, { method, agent: this.agent }, (response) =>
        resolve(readText(response).then((answer) => fromWire<Key>(response.statusCode!, answer))),
      );
      // The server closes an idle connection, unseen by a benchmark that is busy writing a file.
      sent.on('error', (error) => (sent.reusedSocket ? resolve(this.call(key, params)) : reject(error))).end(body);
    });
  }

  /** Takes the whole answer and keeps none of it, so that this process stays free. A refusal is thrown. */
  async drain({ method, path, body }: ReturnType<typeof toWire>): Promise<void> {
    const [response] = (await once(request(this.url + path, { method }).end(body), 'response')) as [IncomingMessage];
    if (response.statusCode !== 200) throw new Error(`${path}: ${await readText(response)}`);
    await finished(response.resume());
  }

  /** Each file is a path, or a name with its text. */
  async import(
    params: ParamsOf<'POST imports'>,
    files: (string | [name: string, text: string])[],
  ): Promise<FinishedImport> {
    const local = files.map((file) => {
      if (typeof file === 'string') return localFilesAt(file, basename(file));
      writeFileSync(join(this.folder, file[0]), file[1]);
      return localFilesAt(join(this.folder, file[0]), file[0]);
    });
    const body = multipartBody(local.flat(), undefined, () => undefined);
    const { prefer, ...headers } = body.headers;
    const connection = new Connection({ url: this.url, silenceMs: 0 });
    // Without `prefer`, the answer waits for the end.
    return (await connection.call('POST imports', params, { ...body, headers })) as FinishedImport;
  }

  /** Imports a case of the corpus of real inputs, where that lies beside the checkout. Says whether it did. */
  async importCase(project: string, name: string): Promise<boolean> {
    const folder = join(ROOT, '..', 'shared', 'corpus', name);
    if (!existsSync(folder)) {
      skip(name, 'the corpus is not beside this checkout');
      return false;
    }
    const inputs = readdirSync(folder).filter((file) => !/^(?:expect|\w+-answers)\.json$/.test(file));
    await this.import(
      { project },
      inputs.map((file) => join(folder, file)),
    );
    return true;
  }

  /** The most resident memory that the server has had since it started, import threads included. */
  peakMemoryMb(): number {
    return Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${this.server.process.pid}/status`, 'utf8'))![1]) / 1024;
  }

  async databaseBytes(): Promise<number> {
    const { rows } = await this.sql.query<{ sum: string }>(
      "SELECT sum(pg_total_relation_size(oid)) FROM pg_class WHERE relkind = 'r' AND relnamespace = 'public'::regnamespace",
    );
    return Number(rows[0]!.sum);
  }
}
