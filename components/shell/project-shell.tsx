'use client';

import { ChevronsUpDown } from 'lucide-react';
import Link from 'next/link';
import { useRouter, useSelectedLayoutSegment } from 'next/navigation';
import { useQueryState } from 'nuqs';
import { useState, type ReactNode } from 'react';
import { pagePath, type Page } from '@/lib/api/links';
import { AccountMenu } from '../access/account-menu';
import { useMay } from '../access/session';
import { useApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { Button } from '../ui/button';
import { Picker } from '../ui/picker';
import { Brand, ThemeSwitch } from './brand';
import { SearchButton } from './search-button';
import { SnapshotNotice } from './snapshot-notice';
import { SnapshotPicker } from './snapshot-picker';

/** Each tab lists its subpages that have no tab of their own. */
const SECTIONS: [title: string, page: Page, ...also: Page[]][] = [
  ['Overview', ''],
  ['Graph', 'graph', 'target'],
  ['Libraries', 'libraries', 'library', 'advisories', 'advisory'],
  ['Files', 'files'],
  ['Image', 'image'],
  ['Owners', 'owners', 'owner'],
  ['Builds', 'builds'],
  ['Hot spots', 'hotspots'],
  ['Compare', 'compare'],
  ['Impact', 'impact'],
  ['Rules', 'rules'],
  ['Imports', 'imports'],
];

/** On a phone, the bar is wider than the screen. */
function scrollIntoBar(tab: HTMLElement | null): void {
  if (matchMedia('(width < 48rem)').matches) tab?.scrollIntoView({ block: 'nearest', inline: 'center' });
}

export function ProjectShell({ children }: { children: ReactNode }): ReactNode {
  const { href } = usePlace();
  const [snapshot, setSnapshot] = useQueryState('snapshot', { history: 'push' });
  const facets = useApi('GET facets').data;
  const current = useSelectedLayoutSegment() ?? '';
  return (
    <div className="flex min-h-dvh flex-col">
      <a href="#content" className="sr-only z-50 bg-surface p-2 focus:not-sr-only focus:absolute">
        Skip to the content
      </a>
      <header className="z-30 flex flex-wrap items-center gap-x-1 border-b bg-surface px-3 sm:sticky sm:top-0 sm:px-4">
        <div className="flex h-12 min-w-0 flex-1 items-center gap-1 xl:flex-none">
          <Brand showsName={false} />
          <ProjectPicker />
          <SnapshotPicker label="Snapshot" look="quiet" value={snapshot} unset="Newest" onChange={setSnapshot} />
        </div>
        <nav
          aria-label="Sections"
          className="order-last flex w-full overflow-x-auto xl:order-none xl:ml-3 xl:w-auto xl:flex-1"
        >
          {SECTIONS.filter(([, page]) => page !== 'image' || facets?.hasImage).map(([title, ...pages]) => (
            <Link
              key={title}
              href={href(pages[0])}
              prefetch={false}
              ref={pages.includes(current as Page) ? scrollIntoBar : undefined}
              aria-current={pages.includes(current as Page) ? 'page' : undefined}
              className="flex h-10 items-center border-b-2 border-transparent px-2.5 pt-0.5 font-medium whitespace-nowrap text-muted hover:text-ink aria-[current=page]:border-accent aria-[current=page]:text-ink xl:h-12"
            >
              {title}
            </Link>
          ))}
        </nav>
        <SearchButton />
        <ThemeSwitch />
        <AccountMenu />
      </header>
      {facets && <SnapshotNotice snapshot={facets.snapshot} />}
      <main id="content" className="flex flex-1 flex-col">
        {children}
      </main>
    </div>
  );
}

function ProjectPicker(): ReactNode {
  const { project } = usePlace();
  const router = useRouter();
  const home = useMay('upload') ? 'New project…' : 'All projects';
  const [wasOpened, setWasOpened] = useState(false);
  const projects = useApi('GET /projects', { limit: 10_000 }, { enabled: wasOpened }).data?.items ?? [];
  return (
    <Picker
      label="Project"
      items={[...projects.map(({ slug }) => ({ value: slug, content: slug })), { value: '', content: home }]}
      chosen={[project]}
      onOpen={() => setWasOpened(true)}
      onPick={(slug) => router.push(slug ? pagePath(slug, '') : '/')}
      trigger={
        <Button look="quiet" aria-label={`Project: ${project}`} className="max-w-52 min-w-0 shrink! font-semibold">
          <span className="truncate">{project}</span>
          <ChevronsUpDown className="text-muted" />
        </Button>
      }
    />
  );
}
