/** The first check for every request. API routes authorise their callers themselves. */
import type { IncomingMessage, ServerResponse } from 'node:http';
import { SIGN_IN_PATH, signInPath } from '@/lib/api/links';
import { may } from '@/lib/model/roles';
import { RequestError } from '@/lib/runtime/errors';
import { isLoopback } from '@/lib/runtime/loopback';
import { CLIENT_HEADER } from './access/attempts';
import { identify } from './access/caller';
import { checkOrigin } from './access/origin';
import { API_POLICY, pagePolicy, SECURITY_HEADERS } from './access/security-headers';
import { isAsset } from './assets';
import { errorResponse } from './errors';
import { send } from './node-adapter';

/** Returns whether the request may continue. If not, a response has been sent. */
export async function passGate(request: IncomingMessage, response: ServerResponse): Promise<boolean> {
  for (const [name, value] of Object.entries(SECURITY_HEADERS)) response.setHeader(name, value);
  try {
    // The only method that Node accepts but `Request` rejects.
    if (request.method === 'TRACE') throw new RequestError('not_found', 'There is no route for TRACE.');
    request.headers[CLIENT_HEADER] = clientOf(
      String(request.headers['x-forwarded-for'] ?? ''),
      request.socket.remoteAddress ?? '',
    );
    const headers = new Headers(request.headers as Record<string, string>);
    checkOrigin(request.method ?? '', headers);
    // To a browser on this machine, compressing takes longer than sending.
    if (!headers.has('x-forwarded-for') && isLoopback(request.socket.remoteAddress ?? ''))
      delete request.headers['accept-encoding'];

    // The default path for Prometheus.
    if (request.url === '/metrics') request.url = '/api/v1/metrics';
    const { pathname } = new URL(`http://localhost/${request.url?.slice(1)}`);
    if (isAsset(pathname)) return true;
    const isApi = pathname.startsWith('/api/');
    response.setHeader(
      'content-security-policy',
      (request.headers['content-security-policy'] = isApi ? API_POLICY : pagePolicy()),
    );
    if (isApi || pathname === SIGN_IN_PATH) return true;

    const caller = await identify(headers);
    const project = /^\/p\/([^/]+)/.exec(pathname)?.[1];
    if (caller && (project === undefined || may(caller, 'read', project))) return true;
    response.writeHead(303, { location: signInPath(request.url!, caller ? 'forbidden' : undefined) }).end();
  } catch (error) {
    await send(errorResponse(error), request, response);
  }
  return false;
}

/** A proxy appends the address that it saw to this header. Earlier values come from the caller and are not trusted. */
export function clientOf(forwardedFor: string, address: string): string {
  return (process.env.BUILDATLAS_TRUST_PROXY && forwardedFor.split(',').at(-1)?.trim()) || address;
}
