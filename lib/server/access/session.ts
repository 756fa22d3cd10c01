import type { Session } from '@/lib/api/access';
import type { RequestOf } from '@/lib/api/contract';
import { createSession, endSession } from '@/lib/store/credentials';
import { log } from '../log';
import { checkToken } from './attempts';
import { describeSession, identify } from './caller';
import { readCookie, SESSION_COOKIE, setCookie } from './cookies';

/** Long, since revoking the token ends the session at once. */
const LIFETIME_SECONDS = 30 * 24 * 60 * 60;

export async function getSession({ headers }: Request): Promise<Session> {
  return describeSession(await identify(headers));
}

export async function signInWithToken(values: RequestOf<'POST /session'>, { headers }: Request): Promise<Response> {
  const token = await checkToken(values.token, headers);
  const secret = await createSession(token, token.id, LIFETIME_SECONDS);
  log('info', 'signed in', { caller: token.name, token: token.id });
  return Response.json(describeSession(token), { headers: [setCookie(SESSION_COOKIE, secret, LIFETIME_SECONDS)] });
}

export async function signOut({ headers }: Request): Promise<Response> {
  const secret = readCookie(headers, SESSION_COOKIE);
  if (secret) await endSession(secret);
  return Response.json(describeSession(null), { headers: [setCookie(SESSION_COOKIE, '', 0)] });
}
