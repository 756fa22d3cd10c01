import { RequestError } from '@/lib/runtime/errors';
import { isLoopback } from '@/lib/runtime/loopback';
import { needsSignIn, publicUrl } from './settings';

/** Refuses cross-site requests, whether from another origin or from a host name that points at this machine. */
export function checkOrigin(method: string, headers: Headers): void {
  const host = headers.get('host') ?? '';
  if (!needsSignIn() && !isLoopback(host.replace(/:\d+$/, ''))) {
    throw new RequestError(
      'forbidden',
      'This server has no sign-in, so it answers only as localhost. To serve another name, set BUILDATLAS_PUBLIC_URL.',
    );
  }
  const origin = headers.get('origin');
  const isOwn = origin === null || [`http://${host}`, `https://${host}`, publicUrl()?.origin].includes(origin);
  // An image or a script is fetched with no origin. Another port is another site here, though browsers call it the same.
  const isForeign = ['cross-site', 'same-site'].includes(headers.get('sec-fetch-site') ?? '');
  const isLink = method === 'GET' && headers.get('sec-fetch-dest') === 'document';
  if (!isOwn || (isForeign && !isLink))
    throw new RequestError('forbidden', 'Pages of other sites cannot use this server.');
}
