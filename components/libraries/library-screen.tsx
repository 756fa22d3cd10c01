'use client';

import { Waypoints } from 'lucide-react';
import { useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { countOf, formatCount } from '@/lib/model/wording';
import { usePagedApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { ReachPanel } from '../targets/reach-panel';
import { Badge } from '../ui/badge';
import { ButtonLink } from '../ui/button';
import { DataTable } from '../ui/data-table';
import { TargetLink } from '../ui/links';
import { Card, Page, PageHeader } from '../ui/page';
import { Await } from '../ui/states';
import { Muted } from '../ui/text';
import { Versions } from './versions';

export function LibraryScreen(): ReactNode {
  const { href } = usePlace();
  const members = usePagedApi('GET library', { name: useSearchParams().get('name') }, { keepPrevious: false });
  return (
    <Page>
      <Await query={{ ...members.query, data: members.first }}>
        {({ library: { name, versions }, dependents }) => (
          <>
            <PageHeader
              title={<span className="font-mono">{name}</span>}
              actions={
                <ButtonLink href={href('graph', { library: name, dependents: 2, dependencies: 0 })}>
                  <Waypoints /> Open in the graph
                </ButtonLink>
              }
            >
              <Badge tone="accent">library</Badge>
              <Versions versions={versions} />
              <span>
                Used directly by {countOf(dependents.direct, 'target')}, and by {formatCount(dependents.transitive)} in
                all.
              </span>
            </PageHeader>
            <Card title="Versions and variants">
              <DataTable
                label="Versions and variants"
                list={members}
                height="max-h-72"
                empty="No target stands for this library"
                columns={[
                  { title: 'Target', width: 'minmax(0,2fr)', cell: ({ label }) => <TargetLink label={label} /> },
                  { title: 'Version', isOptional: true, cell: ({ version }) => <Muted>{version}</Muted> },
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
              <ReachPanel subject={{ library: name }} direction="rdeps" counts={dependents} />
            </Card>
          </>
        )}
      </Await>
    </Page>
  );
}
