/** The files and the processes of one PostgreSQL data directory. */
import { spawn, type ChildProcess } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { codeOf, RequestError } from '@/lib/runtime/errors';
import { canReach, type Account } from './account';
import { isPostgres } from './is-postgres';

export const DATABASE_USER = 'buildatlas';
const POLL_MS = 25;

export interface Postmaster {
  pid: number;
  port: number;
  status: string;
}

export class Cluster {
  private readonly logFile: string;
  private readonly pidFile: string;

  constructor(
    private readonly folder: string,
    private readonly binaries: string,
    private readonly account: Account | undefined,
  ) {
    this.logFile = join(dirname(folder), 'postgres.log');
    this.pidFile = join(folder, 'postmaster.pid');
  }

  /** Created in a sibling folder and then renamed, so that a kill never leaves half a cluster. */
  async createIfMissing(password: string): Promise<void> {
    if (fs.existsSync(this.folder)) return;
    const draft = fs.mkdtempSync(`${this.folder}-new-`);
    const data = join(draft, 'data');
    const passwordFile = join(draft, 'password');
    try {
      fs.writeFileSync(passwordFile, password, { mode: 0o600 });
      if (this.account)
        for (const path of [draft, passwordFile]) fs.chownSync(path, this.account.uid, this.account.gid);
      const initdb = this.run('initdb', draft, (path) => [
        ...['-D', join(path, 'data'), '--pwfile', join(path, 'password'), '-U', DATABASE_USER],
        ...['--auth=scram-sha-256', '--encoding=UTF8', '--locale=C'],
      ]);
      const [exitCode] = (await once(initdb, 'exit')) as [number | null];
      if (exitCode !== 0) throw this.failure('could not create its data folder');
      if (!fs.existsSync(this.folder)) fs.renameSync(data, this.folder);
    } finally {
      fs.rmSync(draft, { recursive: true, force: true });
    }
  }

  /** The server that runs on this folder, whoever started it. */
  running(): Postmaster | undefined {
    let lines: string[];
    try {
      lines = fs.readFileSync(this.pidFile, 'utf8').split('\n');
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return undefined;
      throw error;
    }
    const pid = Number(lines[0]);
    return pid > 0 && isPostgres(pid) ? { pid, port: Number(lines[3]), status: lines[7]?.trim() ?? '' } : undefined;
  }

  /** Starts the server unless one runs, and waits until it accepts connections, however long recovery takes. */
  async start(port: number): Promise<Postmaster> {
    let child: ChildProcess | undefined;
    for (; ; await sleep(POLL_MS)) {
      const postmaster = this.running();
      if (postmaster?.status === 'ready') return postmaster;
      if (postmaster) continue;
      if (child && (child.exitCode !== null || child.signalCode !== null)) throw this.failure('did not start');
      if (child) continue;
      // PostgreSQL trusts a stale file whose process id has been reused by another process, as happens in containers.
      fs.rmSync(this.pidFile, { force: true });
      const options = [
        ...['-p', String(port), '-c', 'listen_addresses=127.0.0.1', '-c', 'unix_socket_directories='],
        // The defaults suit a database of megabytes, and would stall a large import with checkpoints.
        ...['-c', 'shared_buffers=256MB', '-c', 'max_wal_size=2GB'],
        // Failed statements are not logged, since they hold imported text.
        ...['-c', 'log_min_error_statement=panic', '-c', 'log_error_verbosity=terse', '-c', 'log_checkpoints=off'],
      ];
      // On Windows, postgres refuses an administrator's shell, and only pg_ctl drops those rights.
      child =
        process.platform === 'win32'
          ? this.run('pg_ctl', this.folder, (path) => ['start', '-D', path, '-w', '-o', options.join(' ')])
          : this.run('postgres', this.folder, (path) => ['-D', path, ...options]);
      child.unref();
    }
  }

  async stop(): Promise<void> {
    const postmaster = this.running();
    if (!postmaster) return;
    if (process.platform === 'win32') this.run('pg_ctl', this.folder, (path) => ['stop', '-D', path, '-m', 'fast']);
    else process.kill(postmaster.pid, 'SIGINT');
    while (this.running()?.pid === postmaster.pid) await sleep(POLL_MS);
  }

  /**
   * The account may be unable to reach the folder, as when it lies in root's home. It is then handed the open folder,
   * which Linux lets it address through /proc, so no permission above the folder has to be widened.
   */
  private run(program: string, folder: string, argumentsFor: (path: string) => string[]): ChildProcess {
    const isHidden = this.account !== undefined && !canReach(this.account, folder);
    const log = fs.openSync(this.logFile, 'a', 0o600);
    const handed = isHidden ? [fs.openSync(folder, 'r')] : [];
    try {
      return spawn(join(this.binaries, program), argumentsFor(isHidden ? '/proc/self/fd/3' : folder), {
        ...this.account,
        cwd: this.binaries,
        env: {
          NODE_ENV: process.env.NODE_ENV,
          PATH: process.env.PATH,
          SystemRoot: process.env.SystemRoot,
          LC_ALL: 'C',
        },
        stdio: ['ignore', log, log, ...handed],
        // In its own process group, Ctrl-C does not stop PostgreSQL before the requests that still use it are answered.
        // On Windows it would get a console window as a result.
        detached: process.platform !== 'win32',
        windowsHide: true,
      });
    } finally {
      for (const fd of [log, ...handed]) fs.closeSync(fd);
    }
  }

  private failure(what: string): RequestError {
    const lines = fs.readFileSync(this.logFile, 'utf8').trim().split('\n').slice(-10);
    const cause = lines.findLast((line) => /FATAL|PANIC|error/.test(line)) ?? lines.at(-1);
    return new RequestError('unavailable', `PostgreSQL ${what}: ${cause} (see ${this.logFile})`);
  }
}
