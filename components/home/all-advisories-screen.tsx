'use client';

import type { ReactNode } from 'react';
import { NOT_SCANNED } from '@/lib/api/advisory-text';
import { pagePath } from '@/lib/api/links';
import { countOf } from '@/lib/text/wording';
import { Caveats } from '../advisories/advisories-table';
import { advisoryColumns } from '../advisories/columns';
import { useAdvisoryFilters } from '../advisories/filters';
import { usePagedApi } from '../data/use-api';
import { DataTable } from '../ui/data-table';
import { TextLink } from '../ui/links';
import { Card, PageHeader } from '../ui/page';
import { AllProjectsPage, usePendingProjects } from './all-projects-page';

const NAMED_PROJECTS = 5;

export function AllAdvisoriesScreen(): ReactNode {
  const { params, toolbar } = useAdvisoryFilters();
  const list = usePagedApi('GET /advisories', params);
  const pending = usePendingProjects(list);
  const { projectCount = 0, unscanned = [] } = list.first ?? {};
  const scannedCount = projectCount - unscanned.length;
  const names = `${unscanned.slice(0, NAMED_PROJECTS).join(', ')}${unscanned.length > NAMED_PROJECTS ? ' and others' : ''}`;
  const unknown = `Flaws are not known for ${countOf(unscanned.length, 'project')} with no report: ${names}.`;
  return (
    <AllProjectsPage>
      <PageHeader title="Advisories">
        Advisories from the imported reports, for the newest snapshot of each default branch.
      </PageHeader>
      <Card>
        {toolbar}
        <DataTable
          label="Advisories of all projects"
          list={list}
          empty={scannedCount === 0 ? NOT_SCANNED : `No match in the reports of ${countOf(scannedCount, 'project')}`}
          columns={[
            {
              title: 'Project',
              width: 'minmax(0,0.7fr)',
              cell: ({ project, id }) => (
                <TextLink href={pagePath(project, 'advisory', { id })} className="truncate py-0.5">
                  {project}
                </TextLink>
              ),
            },
            ...advisoryColumns(list.items, ({ project }, page, query) => pagePath(project, page, query)),
          ]}
        />
        <Caveats sentences={[...pending, ...(unscanned.length > 0 && scannedCount > 0 ? [unknown] : [])]} />
      </Card>
    </AllProjectsPage>
  );
}
