import { connect } from 'node:net';
import type { Backend } from './session';

/** The length and the code that PostgreSQL's protocol gives a CancelRequest. */
const CANCEL_REQUEST = [16, 80877102];
const TIMEOUT_MS = 1000;

/**
 * Stops the statement that a connection is running, if any. Closing the connection would let it run on. Never throws.
 */
export function cancelStatement({ host, port, processID, secretKey }: Backend): Promise<void> {
  const request = Buffer.alloc(16);
  [...CANCEL_REQUEST, processID, secretKey].forEach((field, at) => request.writeInt32BE(field, 4 * at));
  const socket = host.startsWith('/') ? connect(`${host}/.s.PGSQL.${port}`) : connect(port, host);
  socket.setTimeout(TIMEOUT_MS, () => socket.destroy()).write(request);
  return new Promise((resolve) =>
    socket
      .on('error', () => undefined)
      .on('close', () => resolve())
      .resume(),
  );
}
