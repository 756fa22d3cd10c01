'use client';

import { createContext, use } from 'react';
import type { Session } from '@/lib/api/access';
import { may, projectsOf, type Role } from '@/lib/model/roles';

export const SessionContext = createContext<Session>({ needsSignIn: true, hasOidc: false, caller: null });

export function useSession(): Session {
  return use(SessionContext);
}

/** Only used to hide actions that the server would refuse. With no project, it checks all projects. */
export function useMay(role: Role, project?: string): boolean {
  return may(useSession().caller, role, project);
}

/** The projects that the caller may import into. Null for all. */
export function useImportableProjects(): string[] | null {
  const { caller } = useSession();
  return caller ? projectsOf(caller, 'upload') : [];
}
