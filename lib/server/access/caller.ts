import type { Session } from '@/lib/api/access';
import { grantsOf, may, type Caller, type Need } from '@/lib/model/roles';
import { RequestError } from '@/lib/runtime/errors';
import { findSession } from '@/lib/store/credentials';
import { checkToken } from './attempts';
import { readCookie, SESSION_COOKIE } from './cookies';
import { needsSignIn, oidcSettings } from './settings';

const LOCAL_USER: Caller = { name: 'local', role: 'admin', project: null };

/** By the bearer token, else by the session's cookie. Null where there is neither, or the session has ended. */
export async function identify(headers: Headers): Promise<Caller | null> {
  if (!needsSignIn()) return LOCAL_USER;
  const bearer = /^Bearer +(\S+)/i.exec(headers.get('authorization') ?? '')?.[1];
  if (bearer !== undefined) return checkToken(bearer, headers);
  const secret = readCookie(headers, SESSION_COOKIE);
  return (secret && (await findSession(secret))) || null;
}

/** The answer is the same whether or not the project exists. */
export async function authorise(
  headers: Headers,
  need: Exclude<Need, 'nothing'>,
  project: string | undefined,
): Promise<Caller> {
  const caller = await identify(headers);
  if (!caller)
    throw new RequestError(
      'unauthenticated',
      'This server needs a sign-in or a token: pass --token, or set BUILDATLAS_TOKEN.',
    );
  if (need === 'sign-in' || may(caller, need, project)) return caller;
  const placeOf = (slug: string | null | undefined): string => (slug ? `the project "${slug}"` : 'all projects');
  const held = grantsOf(caller).map((grant) => `"${grant.role}" in ${placeOf(grant.project)}`);
  throw new RequestError(
    'forbidden',
    `This needs the role "${need}" in ${placeOf(project)}, and you have ${held.join(', ')}.`,
  );
}

export function describeSession(caller: Caller | null): Session {
  return {
    needsSignIn: needsSignIn(),
    hasOidc: oidcSettings() !== undefined,
    caller: caller && { name: caller.name, role: caller.role, project: caller.project, also: caller.also },
  };
}
