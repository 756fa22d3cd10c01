import { publicUrl } from './settings';

export const SESSION_COOKIE = 'buildatlas_session';

/** Our cookies contain only characters that need no quoting. */
export function readCookie(headers: Headers, name: string): string | undefined {
  const pair = headers
    .get('cookie')
    ?.split(/; */)
    .find((one) => one.startsWith(`${name}=`));
  return pair?.slice(name.length + 1) || undefined;
}

/** A lifetime of 0 removes it. */
export function setCookie(name: string, value: string, lifetimeSeconds: number): [string, string] {
  const secure = publicUrl()?.protocol === 'https:' ? '; Secure' : '';
  return ['set-cookie', `${name}=${value}; Path=/; Max-Age=${lifetimeSeconds}; HttpOnly; SameSite=Lax${secure}`];
}
