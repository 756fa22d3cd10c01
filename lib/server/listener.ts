import type { IncomingMessage, RequestListener, Server, ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { checkHealth } from '@/lib/queries/projects';
import { codeOf } from '@/lib/runtime/errors';
import { installRoot } from '@/lib/runtime/install-root';
import { answerApi } from './api';
import { loadAssets } from './assets';
import { toRequestError } from './errors';
import { passGate } from './gate';
import { send, toRequest } from './node-adapter';
import { startReaders } from './reads/readers';

/** Next renders the pages. In production the API and the assets bypass Next, which would double most response times. */
export async function startListener(httpServer: Server, hostname: string): Promise<RequestListener> {
  const dev = process.env.BUILDATLAS_DEV === '1';
  Object.assign(process.env, { NODE_ENV: dev ? 'development' : 'production', NEXT_TELEMETRY_DISABLED: '1' });
  // Prisma's first query is slow, so run it before any request.
  if (!dev) await checkHealth();
  // In development, reads stay in this thread, where Next reloads their code.
  const readersReady = dev ? undefined : startReaders();
  const { default: next } = await import('next');
  const { port } = httpServer.address() as AddressInfo;
  const app = next({ dev, quiet: !dev, dir: installRoot(), httpServer, hostname, port });
  await app.prepare();
  await readersReady;
  const passToNext = app.getRequestHandler();
  const serveAsset = await loadAssets(dev);

  const answer = async (request: IncomingMessage, response: ServerResponse): Promise<void> => {
    if (!(await passGate(request, response)) || (await serveAsset(request, response))) return;
    if (dev || !request.url!.startsWith('/api/')) return passToNext(request, response);
    const asked = toRequest(request, response);
    await send(await answerApi(asked), request, response);
    // Keeps the request alive until here. If it were garbage collected, its signal would never report a disconnect.
    void asked.signal;
  };
  return (request, response) =>
    void answer(request, response).catch((error: unknown) => {
      // Too late for an error response, so the error is logged. A client disconnect is not an error.
      if (codeOf(error) !== 'ERR_STREAM_PREMATURE_CLOSE') toRequestError(error);
      response.destroy();
    });
}
