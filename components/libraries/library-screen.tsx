'use client';

import { Waypoints } from 'lucide-react';
import { useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { allProjectsPath } from '@/lib/api/links';
import { GENERIC, titleOfEcosystem } from '@/lib/libraries/ecosystems';
import { countOf, formatCount } from '@/lib/text/wording';
import { LibraryFlawsCard } from '../advisories/advisory-cards';
import { usePagedApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { ReachPanel } from '../targets/reach-panel';
import { Badge } from '../ui/badge';
import { ButtonLink } from '../ui/button';
import { DataTable } from '../ui/data-table';
import { LibraryLink, TargetLink } from '../ui/links';
import { Card, Page, PageHeader, Rows } from '../ui/page';
import { Await } from '../ui/states';
import { Muted } from '../ui/text';
import { Versions } from './versions';

export function LibraryScreen(): ReactNode {
  const { href } = usePlace();
  const asked = useSearchParams().get('name') ?? '';
  const members = usePagedApi('GET library', { name: asked }, { keepPrevious: false });
  return (
    <Page>
      <Await query={{ ...members.query, data: members.first }}>
        {({ library, dependents, namesakes }) => (
          <>
            <PageHeader
              title={<span className="font-mono">{library.name}</span>}
              actions={
                <>
                  <ButtonLink href={allProjectsPath('libraries', { q: library.name })}>In all projects</ButtonLink>
                  <ButtonLink href={href('graph', { library: asked, dependents: 2, dependencies: 0 })}>
                    <Waypoints /> Open in the graph
                  </ButtonLink>
                </>
              }
            >
              <Badge tone="accent">
                {library.ecosystem === GENERIC || namesakes.length > 0
                  ? 'library'
                  : `${titleOfEcosystem(library.ecosystem)} library`}
              </Badge>
              <Versions {...library} />
              <span>
                Used directly by {countOf(dependents.direct, 'target')}, and by {formatCount(dependents.transitive)} in
                all.
              </span>
            </PageHeader>
            {namesakes.length > 0 && (
              <Card title={`${namesakes.length} libraries have this name, and this page shows them together`}>
                <Rows>
                  {namesakes.map((one) => (
                    <li key={one.id}>
                      <LibraryLink name={one.name} id={one.id} />
                      <Badge>{titleOfEcosystem(one.ecosystem)}</Badge>
                      <Versions {...one} />
                    </li>
                  ))}
                </Rows>
              </Card>
            )}
            <LibraryFlawsCard library={asked} ecosystem={library.ecosystem} />
            <Card title="Versions and variants">
              <DataTable
                label="Versions and variants"
                list={members}
                height="max-h-72"
                empty="No target represents this library"
                columns={[
                  { title: 'Target', width: 'minmax(0,2fr)', cell: ({ label }) => <TargetLink label={label} /> },
                  {
                    title: 'Version',
                    isOptional: true,
                    cell: ({ version }) => (
                      <>
                        <Muted>{version}</Muted>
                        {library.superseded.includes(version ?? '') && <Badge>superseded</Badge>}
                      </>
                    ),
                  },
                  { title: 'Source', isOptional: true, cell: ({ origin }) => <Muted>{origin}</Muted> },
                  { title: 'Kind', isOptional: true, cell: ({ kind }) => <Muted>{kind}</Muted> },
                  {
                    title: 'Direct',
                    width: '3.5rem',
                    isNumber: true,
                    cell: (member) => formatCount(member.dependents.direct),
                  },
                  {
                    title: 'In all',
                    width: '3.5rem',
                    isNumber: true,
                    cell: (member) => formatCount(member.dependents.transitive),
                  },
                ]}
              />
            </Card>
            <Card title="Who uses it">
              <ReachPanel subject={{ library: asked }} direction="rdeps" counts={dependents} />
            </Card>
          </>
        )}
      </Await>
    </Page>
  );
}
