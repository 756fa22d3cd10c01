import type { Endpoint } from '@/lib/api/common';
import { ENDPOINTS, type AnswerOf, type EndpointKey, type RequestOf } from '@/lib/api/contract';
import { Refusal } from '@/lib/model/errors';
import { toCsv } from './csv';
import { describeError, parseRequest } from './errors';

export type RouteHandler = (request: Request, context: { params: Promise<object> }) => Promise<Response>;
type Handler<Key extends EndpointKey> = (
  values: RequestOf<Key>,
  request: Request,
) => AnswerOf<Key> | Promise<AnswerOf<Key> | Response>;

const HEADERS = { 'cache-control': 'no-store', 'x-content-type-options': 'nosniff' };

/** Checks a request against the contract, runs the handler, and gives its answer or its refusal the API's shape. */
export function route<Key extends EndpointKey>(key: Key, handle: Handler<Key>): RouteHandler {
  const endpoint: Endpoint = ENDPOINTS[key];
  return async (request, { params }) => {
    try {
      const given = { ...queryOf(request), ...(endpoint.body && (await jsonBodyOf(request))), ...(await params) };
      const values = parseRequest(endpoint.request, given);
      const wantsCsv = 'cursor' in endpoint.request.shape && values.format === 'csv';
      const answer = await handle(
        (wantsCsv ? { ...values, limit: Infinity, cursor: undefined } : values) as RequestOf<Key>,
        request,
      );
      if (answer instanceof Response) return answer;
      if (!wantsCsv) return Response.json(answer, { headers: HEADERS });
      const attachment = `attachment; filename="${/\w+$/.exec(key)![0]}.csv"`;
      const headers = { ...HEADERS, 'content-type': 'text/csv; charset=utf-8', 'content-disposition': attachment };
      return new Response(toCsv((answer as { items: object[] }).items), { headers });
    } catch (error) {
      const { status, ...body } = describeError(error);
      return Response.json(body, { status, headers: HEADERS });
    }
  };
}

/** An empty value counts as none, since that is what an unset variable in a CI script gives. */
function queryOf(request: Request): Record<string, string | string[]> {
  const { searchParams } = new URL(request.url);
  return Object.fromEntries(
    [...new Set(searchParams.keys())].flatMap((name) => {
      const values = searchParams.getAll(name).filter(Boolean);
      return values.length === 0 ? [] : [[name, values.length === 1 ? values[0]! : values]];
    }),
  );
}

async function jsonBodyOf(request: Request): Promise<object> {
  const body: unknown = await request.json().catch(() => undefined);
  if (typeof body !== 'object' || body === null) throw new Refusal('bad_request', 'The body must be a JSON object.');
  return body;
}

export const unknownRoute: RouteHandler = (request) => {
  const message = `There is no route ${request.method} ${new URL(request.url).pathname}. /api/v1/openapi.json lists them.`;
  return Promise.resolve(Response.json({ error: { code: 'not_found', message } }, { status: 404 }));
};
