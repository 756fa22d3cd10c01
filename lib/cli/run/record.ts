import type { ChildProcessByStdio } from 'node:child_process';
import { once } from 'node:events';
import { createWriteStream, type WriteStream } from 'node:fs';
import type { Readable, Writable } from 'node:stream';
import { finished } from 'node:stream/promises';
import spawn from 'cross-spawn';
import type { Redactor } from '@/lib/secrets/redactor';
import { REDACTED } from '@/lib/secrets/values';

export interface Ending {
  exitCode: number | null;
  /** The signal that ended it. */
  killedBy: NodeJS.Signals | null;
  /** A signal that was sent while it ran, which it may have turned into an exit code of its own. */
  interruptedBy: NodeJS.Signals | null;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** A daemon that the build started may hold its output open forever. */
const LAST_OUTPUT_MS = 1000;
const MAX_HELD_BYTES = 1 << 20;
/**
 * If the reader of our output exits, the build continues. A build that never stops printing gets a closed pipe in the
 * end.
 */
const MAX_UNREAD_BYTES = 32 << 20;

/** Runs a command with its output passed on byte for byte, and also written to a log. Throws if it cannot be started. */
export async function record(command: string[], logFile: string, redactor: Redactor): Promise<Ending> {
  // On Windows, Node by itself cannot start a .cmd file, such as npm's.
  const child = spawn(command[0]!, command.slice(1), { stdio: ['inherit', 'pipe', 'pipe'] }) as ChildProcessByStdio<
    null,
    Readable,
    Readable
  >;
  await once(child, 'spawn');
  // A full disk may lose the log, but never stops the build.
  const log = createWriteStream(logFile, { mode: 0o600 }).on('error', () => undefined);
  const flushes = [tee(child.stdout, process.stdout, log, redactor), tee(child.stderr, process.stderr, log, redactor)];

  let interruptedBy: Ending['interruptedBy'] = null;
  const passOn = (signal: NodeJS.Signals): void => {
    interruptedBy = signal;
    // A terminal sends Ctrl-C to the command itself.
    if (signal !== 'SIGINT' || !process.stdin.isTTY) child.kill(signal);
  };
  for (const signal of SIGNALS) process.on(signal, passOn);
  const closed = once(child, 'close');
  const [exitCode, killedBy] = (await once(child, 'exit')) as [number | null, NodeJS.Signals | null];
  const timer = setInterval(() => {
    if (!child.stdout.isPaused() && !child.stderr.isPaused())
      [child.stdout, child.stderr].forEach((stream) => stream.destroy());
  }, LAST_OUTPUT_MS);
  await closed;
  clearInterval(timer);
  for (const signal of SIGNALS) process.off(signal, passOn);

  for (const flush of flushes) flush();
  await finished(log.end()).catch(() => undefined);
  return { exitCode, killedBy, interruptedBy };
}

/**
 * Writes whole lines to the log, so that the two streams do not split each other's lines or a secret. Returns a flush
 * function.
 */
function tee(source: Readable, destination: Writable, log: WriteStream, redactor: Redactor): () => void {
  let unreadBytes: number | undefined;
  destination.removeAllListeners('error').on('error', () => {
    unreadBytes ??= 0;
    source.unpipe(destination).resume();
  });
  source.pipe(destination, { end: false });
  // Latin-1 keeps every byte as it is, so a secret is also looked for as its bytes in UTF-8.
  let held = '';
  const secrets = redactor.knownSecrets.flatMap((secret) => [Buffer.from(secret).toString('latin1'), secret]);
  const write = (end: number): void => {
    const text = secrets.reduce((rest, secret) => rest.replaceAll(secret, REDACTED), held.slice(0, end));
    log.write(text, 'latin1');
    held = held.slice(end);
  };
  source.on('data', (chunk: Buffer) => {
    if (unreadBytes !== undefined && (unreadBytes += chunk.length) > MAX_UNREAD_BYTES) source.destroy();
    held += chunk.toString('latin1');
    write(held.length > MAX_HELD_BYTES ? held.length : held.lastIndexOf('\n') + 1);
  });
  return () => write(held.length);
}
