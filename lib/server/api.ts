import { unescape } from 'node:querystring';
import { splitKey } from '@/lib/api/client';
import { ENDPOINTS, type EndpointKey } from '@/lib/api/contract';
import { RequestError } from '@/lib/runtime/errors';
import { errorResponse } from './errors';
import { answerRoute } from './route';

const ROUTES = (Object.keys(ENDPOINTS) as EndpointKey[]).map((key) => {
  const { method, template } = splitKey(key);
  return {
    key,
    method,
    pattern: new RegExp(`^${template.replaceAll('.', '\\.').replace(/\{(\w+)\}/g, '(?<$1>[^/]+)')}/?$`),
  };
});

/** The whole API, as one function. */
export async function answerApi(request: Request): Promise<Response> {
  const { pathname } = new URL(request.url);
  const asked = request.method === 'HEAD' ? 'GET' : request.method;
  const route = ROUTES.find(({ method, pattern }) => method === asked && pattern.test(pathname));
  if (!route) {
    const message = `There is no route ${request.method} ${pathname}. /api/v1/openapi.json lists them.`;
    return errorResponse(new RequestError('not_found', message));
  }
  const inPath = Object.entries(route.pattern.exec(pathname)!.groups ?? {});
  const params = Object.fromEntries(inPath.map(([name, text]) => [name, unescape(text)]));
  return answerRoute(route.key, request, params);
}
