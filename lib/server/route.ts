import type { Endpoint } from '@/lib/api/common';
import { ENDPOINTS, type EndpointKey } from '@/lib/api/contract';
import type { Caller } from '@/lib/model/roles';
import { authorise } from './access/caller';
import { errorResponse } from './errors';
import { HANDLERS } from './handlers';
import { log } from './log';
import { metrics } from './metrics';
import { isRead } from './reads/handlers';
import { runRead } from './reads/readers';
import { bodyOf, queryOf, valuesOf, type Sent } from './request-values';

/** A pasted list of changed paths may be long. An unauthenticated caller only needs to send a token. */
const MAX_BODY_BYTES = { known: 64 * 2 ** 20, unknown: 4096 };

/** Authorises a request, checks it against the contract, runs the handler, and gives the result the API's shape. */
export async function answerRoute(key: EndpointKey, request: Request, inPath: Sent['inPath']): Promise<Response> {
  const endpoint: Endpoint = ENDPOINTS[key];
  const { needs } = endpoint;
  const startMs = performance.now();
  let caller: Caller | undefined;
  let response: Response;
  try {
    if (needs !== 'nothing') caller = await authorise(request.headers, needs, inPath.project);
    const body = endpoint.body && (await bodyOf(request, MAX_BODY_BYTES[caller ? 'known' : 'unknown']));
    const sent = { query: queryOf(request), body, inPath };
    if (isRead(key)) {
      response = await runRead({ ...sent, key, caller: caller! }, request.signal);
    } else {
      const handle = HANDLERS[key] as (values: object, request: Request) => unknown;
      const answer = await handle(valuesOf(endpoint, sent), request);
      response = answer instanceof Response ? answer : Response.json(answer);
    }
  } catch (error) {
    response = errorResponse(error);
  }
  response.headers.set('cache-control', 'no-store');
  const { status } = response;
  const durationMs = performance.now() - startMs;
  metrics().requestSeconds.observe({ route: key, status }, durationMs / 1000);
  const fields = { route: key, ...inPath, status, durationMs: Math.round(durationMs), caller: caller?.name };
  log(needs === 'admin' ? 'info' : 'debug', 'request', fields);
  return response;
}
