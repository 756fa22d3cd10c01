/** Access is configured with environment variables. docs/deployment.md lists them. */
import { projectSlug } from '@/lib/model/import-options';
import { ROLES, type Role } from '@/lib/model/roles';
import { RequestError } from '@/lib/runtime/errors';
import { isLoopback } from '@/lib/runtime/loopback';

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
  /** The role of allowed users who are not admins. */
  role: Role;
  projectRoles: { group: string; role: Role; project: string }[];
  /** Undefined to try both. */
  clientAuth: 'basic' | 'post' | undefined;
  isGoogle: boolean;
}

/** `serve` sets the first of these for any address except loopback. The others imply that there are other users. */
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
  const clientId = text('CLIENT_ID');
  const domains = list('DOMAINS');
  const groups = list('GROUPS');
  const admins = list('ADMINS');
  const role = ROLES.find((name) => name === (text('ROLE') ?? 'read'));
  if (issuer.protocol !== 'https:' && !isLoopback(issuer.hostname))
    throw wrong('BUILDATLAS_OIDC_ISSUER must use https.');
  if (!clientId) throw wrong('BUILDATLAS_OIDC_CLIENT_ID is not set.');
  if (!role) throw wrong(`BUILDATLAS_OIDC_ROLE must be one of ${ROLES.join(', ')}.`);
  const projectRoles = list('PROJECT_ROLES').map(toProjectRole);
  const clientAuth = text('CLIENT_AUTH');
  if (clientAuth !== undefined && clientAuth !== 'basic' && clientAuth !== 'post')
    throw wrong('BUILDATLAS_OIDC_CLIENT_AUTH must be basic or post.');
  if (domains.length + groups.length + admins.length + projectRoles.length === 0)
    throw wrong('Say who may sign in: set BUILDATLAS_OIDC_DOMAINS or BUILDATLAS_OIDC_GROUPS.');
  const scopes = text('SCOPES') ?? 'openid email profile';
  const groupsClaim = text('GROUPS_CLAIM') ?? 'groups';
  const isGoogle = issuer.hostname === 'accounts.google.com' || clientId.endsWith('.apps.googleusercontent.com');
  const client = { issuer, clientId, clientSecret: text('CLIENT_SECRET'), clientAuth, scopes, isGoogle } as const;
  return { ...client, groupsClaim, domains, groups, admins, role, projectRoles };
}

function toProjectRole(text: string): OidcSettings['projectRoles'][number] {
  const [, group, given, project] = /^(.+)=(\w+)@([^@]+)$/.exec(text) ?? [];
  const role = ROLES.find((name) => name === given);
  if (group && role && project && projectSlug.safeParse(project).success) return { group, role, project };
  throw wrong(`BUILDATLAS_OIDC_PROJECT_ROLES takes GROUP=ROLE@PROJECT, such as payments=upload@shop, not "${text}".`);
}

function urlIn(variable: string): URL | undefined {
  const text = process.env[variable];
  if (!text) return undefined;
  if (!/^https?:\/\//.test(text) || !URL.canParse(text)) throw wrong(`${variable} must be an http or https URL.`);
  return new URL(text);
}

function wrong(message: string): RequestError {
  return new RequestError('unavailable', message);
}
