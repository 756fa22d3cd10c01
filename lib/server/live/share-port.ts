import type { Server } from 'node:http';
import type { Socket } from 'node:net';
import type { EventService } from './bes-service';

/** The start of every HTTP/2 connection. No HTTP/1 method starts this way. */
const PREFACE = 'PRI';

/**
 * Passes Bazel's gRPC connections to the event service, and all others to the server. Returns a function that closes
 * the connections that it holds.
 */
export function shareWithGrpc(server: Server, ready: Promise<unknown>): () => void {
  const ownListeners = server.listeners('connection') as ((socket: Socket) => void)[];
  const silent = new Set<Socket>();
  let service: Promise<EventService> | undefined;
  server.removeAllListeners('connection').on('connection', (socket: Socket) => {
    const drop = (): void => void socket.destroy();
    const decide = (): void => {
      const start = socket.read(PREFACE.length) as Buffer | null;
      if (start === null) return;
      if (start.length < PREFACE.length) return drop();
      silent.delete(socket.setTimeout(0).off('readable', decide).off('timeout', drop).off('end', drop));
      socket.unshift(start);
      if (start.toString('latin1') !== PREFACE)
        return ownListeners.forEach((listener) => listener.call(server, socket));
      // Most servers never need it, and it is slow to load.
      service ??= ready.then(async () => (await import('./bes-service')).startEventService());
      service.then(({ take }) => socket.destroyed || take(socket)).catch(drop);
    };
    silent.add(socket.setTimeout(server.headersTimeout, drop).on('readable', decide).on('end', drop).on('error', drop));
    socket.once('close', () => silent.delete(socket));
  });
  return () => {
    for (const socket of silent) socket.destroy();
    void service?.then(({ stop }) => stop());
  };
}
