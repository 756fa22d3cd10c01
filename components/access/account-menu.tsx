'use client';

import { useMutation } from '@tanstack/react-query';
import { CircleUser, LogOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { SIGN_IN_PATH } from '@/lib/api/links';
import { grantsOf } from '@/lib/model/roles';
import { callApi } from '../data/call-api';
import { Button, IconButton } from '../ui/button';
import { Panel } from '../ui/panel';
import { useSession } from './session';

const RIGHTS = { read: 'May read', upload: 'May read and import', admin: 'May read, import and delete' };

export function AccountMenu(): ReactNode {
  const { needsSignIn, caller } = useSession();
  const { mutate, error } = useMutation({
    mutationFn: () => callApi('DELETE /session', {}),
    // A full page load, so that no cached response stays in memory.
    onSuccess: () => location.assign(SIGN_IN_PATH),
  });
  if (!needsSignIn || !caller) return null;
  return (
    <Panel
      label="Account"
      trigger={
        <IconButton label="Account">
          <CircleUser />
        </IconButton>
      }
    >
      <div className="flex w-64 flex-col items-start gap-1 p-3">
        <p className="font-medium wrap-anywhere">{caller.name}</p>
        <ul className="mb-2 text-muted">
          {grantsOf(caller).map(({ role, project }) => (
            <li key={project}>
              {RIGHTS[role]} in {project ?? 'all projects'}.
            </li>
          ))}
        </ul>
        <Button onClick={() => mutate()}>
          <LogOut /> Sign out
        </Button>
        {error && (
          <p role="alert" className="text-bad">
            {error.message}
          </p>
        )}
      </div>
    </Panel>
  );
}
