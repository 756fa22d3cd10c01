/** Who may come in is set by variables of the environment. docs/deployment.md lists them. */
import { Refusal } from '@/lib/model/errors';
import { ROLES, type Role } from '@/lib/model/roles';

export interface OidcSettings {
  issuer: URL;
  clientId: string;
  clientSecret: string | undefined;
  scopes: string;
  groupsClaim: string;
  domains: string[];
  groups: string[];
  /** Addresses or groups. */
  admins: string[];
  /** Of those who are let in, but are no admins. */
  role: Role;
}

/** A name or an address of this machine, with or without the brackets of a URL. */
export function isLoopback(host: string): boolean {
  return /^(?:localhost|(?:::ffff:)?127(?:\.\d{1,3}){3}|::1|\[::1\])$/i.test(host);
}

/** `serve` sets the first of these for any address but loopback. The others mean that other people come too. */
export function needsSignIn(): boolean {
  const { BUILDATLAS_SIGN_IN, BUILDATLAS_PUBLIC_URL, BUILDATLAS_OIDC_ISSUER } = process.env;
  return Boolean(BUILDATLAS_SIGN_IN || BUILDATLAS_PUBLIC_URL || BUILDATLAS_OIDC_ISSUER);
}

export function publicUrl(): URL | undefined {
  const url = urlIn('BUILDATLAS_PUBLIC_URL');
  if (url && url.pathname !== '/')
    throw wrong('BUILDATLAS_PUBLIC_URL cannot have a path. Give Buildatlas a host of its own.');
  return url;
}

export function oidcSettings(): OidcSettings | undefined {
  const issuer = urlIn('BUILDATLAS_OIDC_ISSUER');
  if (!issuer) return undefined;
  const text = (name: string): string | undefined => process.env[`BUILDATLAS_OIDC_${name}`] || undefined;
  const list = (name: string): string[] => (text(name) ?? '').split(',').flatMap((item) => item.trim() || []);
  const [clientId, domains, groups, admins] = [text('CLIENT_ID'), list('DOMAINS'), list('GROUPS'), list('ADMINS')];
  const role = ROLES.find((name) => name === (text('ROLE') ?? 'read'));
  if (issuer.protocol !== 'https:' && !isLoopback(issuer.hostname))
    throw wrong('BUILDATLAS_OIDC_ISSUER must use https.');
  if (!clientId) throw wrong('BUILDATLAS_OIDC_CLIENT_ID is not set.');
  if (!role) throw wrong(`BUILDATLAS_OIDC_ROLE must be one of ${ROLES.join(', ')}.`);
  if (domains.length + groups.length + admins.length === 0)
    throw wrong('Say who may sign in: set BUILDATLAS_OIDC_DOMAINS or BUILDATLAS_OIDC_GROUPS.');
  const [scopes, groupsClaim] = [text('SCOPES') ?? 'openid email profile', text('GROUPS_CLAIM') ?? 'groups'];
  return { issuer, clientId, clientSecret: text('CLIENT_SECRET'), scopes, groupsClaim, domains, groups, admins, role };
}

function urlIn(variable: string): URL | undefined {
  const text = process.env[variable];
  if (!text) return undefined;
  if (!/^https?:\/\//.test(text) || !URL.canParse(text)) throw wrong(`${variable} must be an http or https URL.`);
  return new URL(text);
}

function wrong(message: string): Refusal {
  return new Refusal('unavailable', message);
}
