'use client';

import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { NuqsAdapter } from 'nuqs/adapters/next/app';
import { useState, type ReactNode } from 'react';
import type { Session } from '@/lib/api/access';
import { SessionContext } from '../access/session';

/** CI may import at any time, so an older response is refetched when it is next needed. */
const FRESH_MS = 30_000;

export function Providers({ session, children }: { session: Session; children: ReactNode }): ReactNode {
  // The browser's offline state does not apply to a server on this machine.
  const [client] = useState(
    () =>
      new QueryClient({
        defaultOptions: {
          queries: { staleTime: FRESH_MS, retry: false, networkMode: 'always' },
          mutations: { networkMode: 'always' },
        },
      }),
  );
  return (
    <NuqsAdapter>
      <QueryClientProvider client={client}>
        <SessionContext value={session}>{children}</SessionContext>
      </QueryClientProvider>
    </NuqsAdapter>
  );
}
