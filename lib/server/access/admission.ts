import type { Caller } from '@/lib/model/roles';
import type { OidcSettings } from './settings';

/** What a person may do, by what the provider says of them. Undefined for one who may not come in. */
export function admit(claims: Record<string, unknown>, settings: OidcSettings): Caller | undefined {
  const email = typeof claims.email === 'string' ? claims.email.toLowerCase() : undefined;
  // With some providers anyone can claim any address, so only a verified one counts. A few spell the flag as text.
  const address = String(claims.email_verified) === 'true' ? email : undefined;
  const groups: unknown[] = [claims[settings.groupsClaim]].flat();
  // A group named like an address must not pass for that person.
  const isAdmin = settings.admins.some((name) =>
    /.@/.test(name) ? name.toLowerCase() === address : groups.includes(name),
  );
  const isLetIn =
    settings.domains.some((domain) => address?.endsWith(`@${domain.toLowerCase().replace(/^@/, '')}`)) ||
    settings.groups.some((group) => groups.includes(group));
  if (!isAdmin && !isLetIn) return undefined;
  const name = email ?? String(claims.preferred_username ?? claims.sub);
  return { name, role: isAdmin ? 'admin' : settings.role, project: null };
}
