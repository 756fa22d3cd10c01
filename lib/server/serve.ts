import { once } from 'node:events';
import { createServer, type RequestListener, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { ApiError } from '@/lib/api/client';
import { codeOf, messageOf, RequestError } from '@/lib/runtime/errors';
import { limitOf, LIMITS, type LimitName } from '@/lib/runtime/limits';
import { isLoopback } from '@/lib/runtime/loopback';
import { listTokens } from '@/lib/store/credentials';
import { needsSignIn, oidcSettings, publicUrl } from './access/settings';
import { openDatabase } from './database';
import { startListener } from './listener';
import { shareWithGrpc } from './live/share-port';
import { log } from './log';

export interface ServeOptions {
  host: string;
  port: number;
  data?: string | undefined;
  /** On loopback too. */
  signIn?: boolean | undefined;
}

/** How long requests that are under way get to finish. An import that is cut off is rolled back. */
const DRAIN_MS = 5000;
/** Longer than load balancers keep a connection, or they would send requests into one that is closing. */
const KEEP_ALIVE_MS = 620_000;

/** Runs the server until it is told to stop, or `whenReady` fails; then ends the process, which Next would keep alive. */
export async function serve(options: ServeOptions, whenReady?: () => Promise<void>): Promise<never> {
  try {
    await serveUntilStopped(options, whenReady);
  } catch (error) {
    const isExpected = error instanceof RequestError || error instanceof ApiError;
    console.error(isExpected ? error.message : error);
    process.exit(1);
  }
  process.exit(0);
}

async function serveUntilStopped(
  { host, port, data, signIn }: ServeOptions,
  whenReady?: () => Promise<void>,
): Promise<void> {
  if (signIn || !isLoopback(host)) process.env.BUILDATLAS_SIGN_IN = 'required';
  checkSettings();
  // Registered first, so that a Ctrl-C during start-up still stops PostgreSQL. npm forwards each signal a second time.
  const stopping = new Promise((resolve) =>
    ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((signal) => process.on(signal, resolve)),
  );
  let becomeReady: (handle: RequestListener) => void;
  const ready = new Promise<RequestListener>((resolve) => (becomeReady = resolve));
  // Node would end any upload after 300 s.
  const server = createServer(
    { requestTimeout: 0, keepAliveTimeout: KEEP_ALIVE_MS },
    (request, response) => void ready.then((handle) => handle(request, response)),
  );
  const stopGrpc = shareWithGrpc(server, ready);
  const url = await listen(server, host, port);

  const database = await openDatabase(process.env.DATABASE_URL, data, {
    onTrouble: ({ message }) => log('error', 'restarting the embedded database', { cause: message }),
  });
  try {
    process.env.DATABASE_URL = database.url;
    await checkWayIn();
    becomeReady!(await startListener(server, host));
    console.log(`Buildatlas is running at ${url}, with its data in ${database.description}. Ctrl-C stops it.`);
    await Promise.race([stopping, whenReady?.().then(() => stopping) ?? stopping]);
    stopGrpc();
    await Promise.race([once(server.close(), 'close'), sleep(DRAIN_MS)]);
  } finally {
    server.closeAllConnections();
    await database.stop();
  }
}

/** Each of these rejects an invalid setting, which is better found at start-up than during a request. */
function checkSettings(): void {
  for (const name of Object.keys(LIMITS)) limitOf(name as LimitName);
  publicUrl();
  oidcSettings();
}

async function checkWayIn(): Promise<void> {
  if (!needsSignIn() || oidcSettings() || (await listTokens()).length > 0) return;
  throw new RequestError(
    'unavailable',
    'A server that others can reach needs a sign-in, and nobody could sign in yet. Make a token with ' +
      '"buildatlas token create --role admin --all-projects", or set up OpenID Connect.',
  );
}

/** The port is bound first: it is the most common problem, and the quickest to detect. */
async function listen(server: Server, host: string, port: number): Promise<string> {
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    if (codeOf(error) === 'EADDRINUSE') {
      throw new RequestError('unavailable', `Port ${port} is in use. Stop what is listening there, or pass --port.`);
    }
    throw new RequestError('unavailable', `Could not listen on ${host}:${port}: ${messageOf(error)}`);
  }
  return `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
}
