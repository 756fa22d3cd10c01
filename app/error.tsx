'use client';

import type { ReactNode } from 'react';
import { Failure } from '@/components/ui/states';

export default function ErrorPage({ error, reset }: { error: Error; reset: () => void }): ReactNode {
  return (
    <main className="pt-24">
      <Failure error={error} retry={reset} />
    </main>
  );
}
