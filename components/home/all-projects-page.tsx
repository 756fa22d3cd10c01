'use client';

import Link from 'next/link';
import { usePathname } from 'next/navigation';
import { useEffect, type ReactNode } from 'react';
import { allProjectsPath } from '@/lib/api/links';
import { countOf } from '@/lib/text/wording';
import type { PagedAnswer } from '../data/use-api';
import { OuterPage } from '../shell/outer-page';

const SECTIONS = [
  ['Projects', '/'],
  ['Libraries', allProjectsPath('libraries')],
  ['Advisories', allProjectsPath('advisories')],
] as const;

export function AllProjectsPage({ children }: { children: ReactNode }): ReactNode {
  const current = usePathname();
  return (
    <OuterPage>
      <nav aria-label="All projects" className="flex border-b">
        {SECTIONS.map(([title, path]) => (
          <Link
            key={path}
            href={path}
            prefetch={false}
            aria-current={path === current ? 'page' : undefined}
            className="-mb-px flex h-10 items-center border-b-2 border-transparent px-2.5 font-medium text-muted hover:text-ink aria-[current=page]:border-accent aria-[current=page]:text-ink"
          >
            {title}
          </Link>
        ))}
      </nav>
      <div className="mt-4 flex flex-col gap-4">{children}</div>
    </OuterPage>
  );
}

/** Polls until every project is in the response. Until then, returns a message that says so. */
export function usePendingProjects({
  first,
  query,
}: PagedAnswer<'GET /libraries'> | PagedAnswer<'GET /advisories'>): string[] {
  const count = first?.pendingCount ?? 0;
  const { isFetching, isError, refetch } = query;
  useEffect(() => void (count > 0 && !isFetching && !isError && refetch()), [count, isFetching, isError, refetch]);
  return count > 0 ? [`Still indexing ${countOf(count, 'project')}, so the list is incomplete.`] : [];
}
