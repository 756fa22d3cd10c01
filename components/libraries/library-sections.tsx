'use client';

import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { usePlace } from '../data/use-place';
import { Segmented } from '../ui/controls';

const SECTIONS = [
  { value: 'libraries', title: 'Libraries' },
  { value: 'advisories', title: 'Advisories' },
] as const;

export function LibrarySections({ current }: { current: (typeof SECTIONS)[number]['value'] }): ReactNode {
  const router = useRouter();
  const { href } = usePlace();
  return (
    <Segmented
      label="Libraries or advisories"
      value={current}
      choices={SECTIONS}
      onChange={(page) => router.push(href(page))}
    />
  );
}
