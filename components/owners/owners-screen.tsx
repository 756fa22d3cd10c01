'use client';

import { Waypoints } from 'lucide-react';
import { useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { UNOWNED } from '@/lib/api/names';
import { formatCount } from '@/lib/model/wording';
import { useApi, usePagedApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { targetColumns } from '../targets/target-columns';
import { ButtonLink } from '../ui/button';
import { DataTable, VirtualTable } from '../ui/data-table';
import { OwnerLink } from '../ui/links';
import { Card, Page, PageHeader } from '../ui/page';
import { Await, NeedsExport } from '../ui/states';

export function OwnersScreen(): ReactNode {
  const { href } = usePlace();
  const chosen = useSearchParams().get('owner');
  const unowned = useApi('GET overview').data?.ownership?.unowned ?? 0;
  return (
    <Page>
      <PageHeader
        title="Owners"
        actions={
          <ButtonLink href={href('graph', { group: 'owner' })}>
            <Waypoints /> Graph by owner
          </ButtonLink>
        }
      >
        A target belongs to the owners of its sources, else to those of the file that declares it.
      </PageHeader>
      <Await query={useApi('GET facets')}>
        {({ owners }) => {
          const rows = unowned > 0 ? [...owners, { value: UNOWNED, count: unowned }] : owners;
          const owner = chosen ?? rows[0]?.value;
          if (owner === undefined) {
            return (
              <Card>
                <NeedsExport title="No target in this snapshot has an owner" gives="owners" />
              </Card>
            );
          }
          return (
            <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-[24rem_minmax(0,1fr)]">
              <Card>
                <VirtualTable
                  label="Owners"
                  items={rows}
                  total={rows.length}
                  isChosen={({ value }) => value === owner}
                  columns={[
                    { title: 'Owner', cell: ({ value }) => <OwnerLink owner={value} /> },
                    { title: 'Targets', width: '4rem', isNumber: true, cell: ({ count }) => formatCount(count) },
                  ]}
                />
              </Card>
              <OwnedTargets owner={owner} />
            </div>
          );
        }}
      </Await>
    </Page>
  );
}

function OwnedTargets({ owner }: { owner: string }): ReactNode {
  const targets = usePagedApi('GET targets', { owner: [owner], external: false });
  return (
    <Card title={owner === UNOWNED ? 'Targets with no owner' : `Targets of ${owner}`}>
      <DataTable
        label="Targets"
        list={targets}
        columns={targetColumns(targets.items)}
        empty="No target has this owner"
      />
    </Card>
  );
}
