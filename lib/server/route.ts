import type { Endpoint } from '@/lib/api/common';
import { ENDPOINTS, type AnswerOf, type EndpointKey, type RequestOf } from '@/lib/api/contract';
import type { Caller } from '@/lib/model/roles';
import { authorise } from './access/caller';
import { toCsv } from './csv';
import { refusalResponse } from './errors';
import { log } from './log';
import { metrics } from './metrics';
import { jsonBodyOf, parseRequest, queryOf } from './request-values';

export type Handler<Key extends EndpointKey> = (
  values: RequestOf<Key>,
  request: Request,
  caller: (typeof ENDPOINTS)[Key]['needs'] extends 'nothing' ? undefined : Caller,
) => AnswerOf<Key> | Promise<AnswerOf<Key> | Response>;

/** A pasted list of changed paths may be long. A caller who is not known yet has only a token to send. */
const MAX_BODY_BYTES = { known: 64 * 2 ** 20, unknown: 4096 };

/** Authorises a request, checks it against the contract, runs the handler, and gives the result the API's shape. */
export async function answerRoute<Key extends EndpointKey>(
  key: Key,
  handle: Handler<Key>,
  request: Request,
  inPath: { project?: string },
): Promise<Response> {
  const { needs, body, request: schema }: Endpoint = ENDPOINTS[key];
  const startMs = performance.now();
  let caller: Caller | undefined;
  let response: Response;
  try {
    if (needs !== 'nothing') caller = await authorise(request.headers, needs, inPath.project);
    const sent = body && (await jsonBodyOf(request, MAX_BODY_BYTES[caller ? 'known' : 'unknown']));
    const values = parseRequest(schema, { ...queryOf(request), ...sent, ...inPath });
    const wantsCsv = 'cursor' in schema.shape && values.format === 'csv';
    const asked = wantsCsv ? { ...values, limit: Infinity, cursor: undefined } : values;
    const answer = await handle(asked as RequestOf<Key>, request, caller as Parameters<Handler<Key>>[2]);
    response = answer instanceof Response ? answer : wantsCsv ? csvResponse(key, answer) : Response.json(answer);
  } catch (error) {
    response = refusalResponse(error);
  }
  response.headers.set('cache-control', 'no-store');
  const [{ status }, durationMs] = [response, performance.now() - startMs];
  metrics().requestSeconds.observe({ route: key, status }, durationMs / 1000);
  const fields = { route: key, ...inPath, status, durationMs: Math.round(durationMs), caller: caller?.name };
  log(needs === 'admin' ? 'info' : 'debug', 'request', fields);
  return response;
}

function csvResponse(key: EndpointKey, answer: unknown): Response {
  const attachment = `attachment; filename="${/\w+$/.exec(key)![0]}.csv"`;
  const headers = { 'content-type': 'text/csv; charset=utf-8', 'content-disposition': attachment };
  return new Response(toCsv((answer as { items: object[] }).items), { headers });
}
