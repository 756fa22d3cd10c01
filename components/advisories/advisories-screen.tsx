'use client';

import type { ReactNode } from 'react';
import { sortedUnique } from '@/lib/collections/collections';
import { usePagedApi } from '../data/use-api';
import { LibrarySections } from '../libraries/library-sections';
import { Card, Page, PageHeader } from '../ui/page';
import { AdvisoriesTable } from './advisories-table';
import { useAdvisoryFilters } from './filters';

export function AdvisoriesScreen(): ReactNode {
  const { params, isNarrowed, toolbar } = useAdvisoryFilters();
  const list = usePagedApi('GET advisories', params);
  const tools = sortedUnique(list.first?.coverage.reports.map(({ tool }) => tool) ?? []);
  return (
    <Page>
      <PageHeader title="Advisories" actions={<LibrarySections current="advisories" />}>
        Known flaws in this project’s libraries{tools.length > 0 && `, as reported by ${tools.join(', ')}`}.
      </PageHeader>
      <Card>
        {list.first?.coverage.reports.length !== 0 && toolbar}
        <AdvisoriesTable list={list} empty={isNarrowed ? 'No flaw matches' : 'The reports list no open flaw'} />
      </Card>
    </Page>
  );
}
