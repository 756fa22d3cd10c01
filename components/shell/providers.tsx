'use client';

import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { NuqsAdapter } from 'nuqs/adapters/next/app';
import { useState, type ReactNode } from 'react';
import type { Session } from '@/lib/api/access';
import { SessionContext } from '../access/session';

/** CI may import at any time, so an answer older than this is asked for again when it is next needed. */
const FRESH_MS = 30_000;

export function Providers({ session, children }: { session: Session; children: ReactNode }): ReactNode {
  // "Offline" says nothing of a server on this machine.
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
