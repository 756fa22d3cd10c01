'use client';

import type { ReactNode } from 'react';
import { pagePath } from '@/lib/api/links';
import { titleOfEcosystem } from '@/lib/libraries/ecosystems';
import { parseRange } from '@/lib/libraries/ranges';
import { countOf, formatCount } from '@/lib/text/wording';
import { Caveats } from '../advisories/advisories-table';
import { usePagedApi } from '../data/use-api';
import { Versions } from '../libraries/versions';
import { Badge } from '../ui/badge';
import { FIELD_CLASSES, FilterBox } from '../ui/controls';
import { DataTable } from '../ui/data-table';
import { NameLink, TextLink } from '../ui/links';
import { Card, PageHeader, Toolbar } from '../ui/page';
import { Empty } from '../ui/states';
import { Muted } from '../ui/text';
import { useTypedText } from '../ui/url-state';
import { AllProjectsPage, usePendingProjects } from './all-projects-page';

export function AllLibrariesScreen(): ReactNode {
  const text = useTypedText('q');
  const range = useTypedText('range');
  const isRange = range.query === null || parseRange(range.query) !== undefined;
  const list = usePagedApi(
    'GET /libraries',
    { q: text.query, range: isRange ? range.query : null },
    { enabled: text.query !== null },
  );
  const pending = usePendingProjects(list);
  const searched = countOf(list.first?.projectCount ?? 0, 'project');
  return (
    <AllProjectsPage>
      <PageHeader title="Libraries">
        Which projects have a library, based on the newest snapshot of each default branch.
      </PageHeader>
      <Card>
        <Toolbar>
          <FilterBox label="Name of a library" autoFocus {...text.box} />
          <input
            aria-label="Range of versions"
            aria-invalid={!isRange}
            placeholder="Versions, such as <2.17"
            spellCheck={false}
            className={`${FIELD_CLASSES} h-7 w-52 aria-invalid:border-bad`}
            value={range.box.value}
            onChange={(event) => range.box.onChange(event.target.value)}
          />
          {!isRange && <span className="text-bad">This is not a valid range, so all versions are listed.</span>}
        </Toolbar>
        {text.query === null ? (
          <Empty title="Type a part of a library’s name">Such as log4j-core, urllib3 or golang.org/x/net.</Empty>
        ) : (
          <DataTable
            label="Libraries of all projects"
            list={list}
            empty={`No match in ${searched}`}
            columns={[
              {
                title: 'Library',
                width: 'minmax(0,1.5fr)',
                cell: ({ project, id, name }) => (
                  <NameLink name={name} href={pagePath(project, 'library', { name: id })} />
                ),
              },
              {
                title: 'Ecosystem',
                width: '4.5rem',
                isOptional: true,
                cell: ({ ecosystem }) => <Muted>{titleOfEcosystem(ecosystem)}</Muted>,
              },
              {
                title: 'Project',
                cell: ({ project }) => (
                  <TextLink href={pagePath(project, '')} className="truncate py-0.5">
                    {project}
                  </TextLink>
                ),
              },
              {
                title: 'Versions',
                cell: ({ inRange, ...library }) =>
                  inRange?.length === 0 ? (
                    <>
                      <Badge tone="warn">not known</Badge>
                      <Muted>{library.versions.join(', ')}</Muted>
                    </>
                  ) : (
                    <Versions {...library} {...(inRange && { versions: inRange, superseded: [] })} />
                  ),
              },
              {
                title: 'Used',
                width: '5rem',
                isOptional: true,
                cell: ({ direct }) =>
                  direct ? 'directly' : <Muted>{direct === null ? 'not known' : 'indirectly'}</Muted>,
              },
              {
                title: 'Dependents',
                width: '5rem',
                isNumber: true,
                isOptional: true,
                cell: ({ project, id, directDependents }) => (
                  <TextLink href={pagePath(project, 'library', { name: id })} className="px-2 py-0.5">
                    {formatCount(directDependents)}
                  </TextLink>
                ),
              },
            ]}
          />
        )}
        <Caveats sentences={pending} />
      </Card>
    </AllProjectsPage>
  );
}
