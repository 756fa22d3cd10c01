/** Each role includes the permissions of the roles before it. */
export const ROLES = ['read', 'upload', 'admin'] as const;
export type Role = (typeof ROLES)[number];

/** What a route requires of its caller. A role is needed in the route's project; where it has none, in all projects. */
export type Need = 'nothing' | 'sign-in' | Role;

export interface Grant {
  role: Role;
  /** Null for all projects. */
  project: string | null;
}

export interface Caller extends Grant {
  name: string;
  /** Further roles, which a person's groups give. */
  also?: Grant[] | undefined;
}

export function grantsOf({ role, project, also = [] }: Caller): Grant[] {
  return [{ role, project }, ...also];
}

/** Null for all. */
export function projectsOf(caller: Caller, role: Role): string[] | null {
  const grants = grantsOf(caller).filter((grant) => ROLES.indexOf(grant.role) >= ROLES.indexOf(role));
  return grants.some(({ project }) => project === null) ? null : [...new Set(grants.map(({ project }) => project!))];
}

export function may(caller: Caller | null, role: Role, project: string | undefined): boolean {
  const projects = caller ? projectsOf(caller, role) : [];
  return projects === null || (project !== undefined && projects.includes(project));
}
