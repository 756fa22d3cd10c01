/** A user's permissions, based on the provider's claims. */
import { isRecord } from '@/lib/collections/collections';
import { may, ROLES, type Caller, type Grant } from '@/lib/model/roles';
import type { OidcSettings } from './settings';

export type Claims = Record<string, unknown>;

/** Undefined for a user who is not allowed to sign in. */
export function admit(claims: Claims, settings: OidcSettings): Caller | undefined {
  const email = emailOf(claims);
  const address = doubtAbout(claims, settings) === undefined ? email : undefined;
  const groups = groupsOf(claims, settings);
  const isMember = (group: string): boolean => groups.includes(withoutRoot(group));
  // A group named like an email address must not be mistaken for that user.
  const isAdmin = settings.admins.some((name) => (/.@/.test(name) ? name.toLowerCase() === address : isMember(name)));
  const isLetIn = isInDomains(address, settings) || settings.groups.some(isMember);
  const name = email ?? String(claims.preferred_username ?? claims.sub);
  const grants: Grant[] = [
    ...(isAdmin || isLetIn ? [{ role: isAdmin ? 'admin' : settings.role, project: null }] : []),
    ...settings.projectRoles
      .filter(({ group }) => isMember(group))
      .sort((a, b) => ROLES.indexOf(b.role) - ROLES.indexOf(a.role)),
  ];
  let caller: Caller | undefined;
  for (const { role, project } of grants) {
    if (!caller) caller = { name, role, project };
    else if (!may(caller, role, project!)) (caller.also ??= []).push({ role, project });
  }
  return caller;
}

/** For the log, since only the server's administrator can fix it. */
export function explainError(claims: Claims, settings: OidcSettings): string {
  const { domains, groups, admins, projectRoles, groupsClaim } = settings;
  const causes: string[] = [];
  if (domains.length > 0 || admins.some((name) => /.@/.test(name)))
    causes.push(doubtAbout(claims, settings) ?? 'The address is in neither DOMAINS nor ADMINS.');
  if (groups.length + projectRoles.length === 0 && admins.every((name) => /.@/.test(name))) return causes.join(' ');
  const count = groupsOf(claims, settings).length;
  if (count > 0) causes.push(`None of the ${count} in the claim "${groupsClaim}" is an allowed group.`);
  else if (isTrue(claims.hasgroups) || (isRecord(claims._claim_names) && 'groups' in claims._claim_names))
    causes.push(
      'The person has too many groups for a token. Have the provider send only those assigned to the application, or use app roles with GROUPS_CLAIM=roles.',
    );
  else causes.push(`The provider sent no claim "${groupsClaim}". It may need a scope, or a mapper.`);
  return causes.join(' ');
}

/**
 * Many providers put addresses and groups only in the user info. An address is read from the same source as its
 * verification.
 */
export function mergeClaims(token: Claims, userInfo: Claims): Claims {
  const keepsAddress = userInfo.email_verified === undefined && token.email !== undefined;
  return { ...token, ...userInfo, ...(keepsAddress && { email: token.email }) };
}

function emailOf({ email }: Claims): string | undefined {
  return typeof email === 'string' ? email.toLowerCase() : undefined;
}

/** A few providers send a boolean as a string. */
function isTrue(flag: unknown): boolean {
  return ['true', '1'].includes(String(flag).toLowerCase());
}

/** With some providers anyone can claim any address, so only a verified one counts. */
function doubtAbout(claims: Claims, { isGoogle }: OidcSettings): string | undefined {
  const email = emailOf(claims);
  const verified = claims.email_verified ?? claims.xms_edov;
  if (email === undefined) return 'The provider sent no claim "email".';
  if (verified === undefined)
    return 'The provider does not say that the address is verified: it sent neither "email_verified" nor, as Entra ID can, "xms_edov".';
  if (!isTrue(verified)) return 'The provider says that the address is not verified.';
  // A personal account keeps a company's address after its holder has left.
  if (isGoogle && !/@(?:gmail|googlemail)\.com$/.test(email) && typeof claims.hd !== 'string')
    return 'It is a personal Google account, which no company controls: it has no claim "hd".';
  return undefined;
}

function isInDomains(address: string | undefined, { domains }: OidcSettings): boolean {
  return domains.some((domain) => address?.endsWith(`@${domain.toLowerCase().replace(/^@/, '')}`));
}

/** A dot selects a nested field, as in Keycloak's `realm_access.roles`. */
function groupsOf(claims: Claims, { groupsClaim }: OidcSettings): string[] {
  const nested = groupsClaim
    .split('.')
    .reduce<unknown>((value, key) => (isRecord(value) ? value[key] : undefined), claims);
  return [claims[groupsClaim] ?? nested]
    .flat()
    .flatMap((group) => (typeof group === 'string' ? withoutRoot(group) : []));
}

/** Keycloak gives a group's whole path, such as `/engineering/payments`. */
function withoutRoot(group: string): string {
  return group.replace(/^\//, '');
}
