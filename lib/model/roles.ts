/** Each may do all that those before it may. */
export const ROLES = ['read', 'upload', 'admin'] as const;
export type Role = (typeof ROLES)[number];

/** What a route asks of its caller. A role is needed in the route's project; where it has none, in all projects. */
export type Need = 'nothing' | 'sign-in' | Role;

export interface Caller {
  name: string;
  role: Role;
  /** Null for all projects. */
  project: string | null;
}

export function may(caller: Caller | null, role: Role, project: string | undefined): boolean {
  if (!caller || (caller.project !== null && caller.project !== project)) return false;
  return ROLES.indexOf(caller.role) >= ROLES.indexOf(role);
}
