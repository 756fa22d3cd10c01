'use client';

import { useSyncExternalStore, type ReactNode } from 'react';
import { COMMAND_PATH } from '@/lib/api/links';
import { useSession } from '../access/session';
import { CommandLine } from '../ui/copy';
import { Card } from '../ui/page';

const neverChanges = (): (() => void) => () => undefined;

export function CommandLineCard(): ReactNode {
  const origin = useSyncExternalStore(
    neverChanges,
    () => location.origin,
    () => '',
  );
  const { needsSignIn } = useSession();
  return (
    <Card title="From a checkout or a CI job">
      <div className="flex flex-col gap-2 p-4">
        <p className="text-muted">
          The command line tool is one file and needs only Node. It finds the build systems and runs their exports.
          {needsSignIn && ' Give it a token as BUILDATLAS_TOKEN.'}
        </p>
        <CommandLine command={`curl -fsS ${origin}${COMMAND_PATH} -o /tmp/buildatlas.mjs`} />
        <CommandLine command={`node /tmp/buildatlas.mjs scan --url ${origin}`} />
      </div>
    </Card>
  );
}
