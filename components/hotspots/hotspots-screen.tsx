'use client';

import { useQueryState } from 'nuqs';
import type { ReactNode } from 'react';
import { describeEvidence, formatCost } from '@/lib/api/rebuild-text';
import { countOf, formatCount } from '@/lib/text/wording';
import { usePagedApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { ButtonLink } from '../ui/button';
import { Segmented, Select } from '../ui/controls';
import { CommandLine } from '../ui/copy';
import { DataTable } from '../ui/data-table';
import { OwnerLinks, TargetLink } from '../ui/links';
import { Card, Page, PageHeader } from '../ui/page';
import { Await, Empty } from '../ui/states';
import { BarChoices } from '../ui/stats';
import { useChoice } from '../ui/url-state';
import { BestCuts, ChosenCut } from './cuts';
import { HotspotPlot } from './hotspot-plot';

const PERIODS = ['7', '30', '90', '365'].map((value) => ({ value, title: `${value} days` }));
const MEASURES = [
  { value: 'time', title: 'Time' },
  { value: 'targets', title: 'Targets' },
] as const;

export function HotspotsScreen(): ReactNode {
  const { href } = usePlace();
  const [days, setDays] = useChoice('days', ['90', '7', '30', '365'] as string[]);
  const [by, setBy] = useChoice('by', ['time', 'targets']);
  const [owner, setOwner] = useQueryState('owner', { history: 'push' });
  const period = { days: Number(days), by };
  const list = usePagedApi('GET hotspots', { ...period, owner: owner === null ? null : [owner] });
  const controls = (
    <>
      {Boolean(list.first?.timedCount) && <Segmented label="Measure" value={by} choices={MEASURES} onChange={setBy} />}
      <Select label="Period" value={days} choices={PERIODS} onChange={setDays} />
      <ButtonLink href={href('graph', { colour: 'cost' })}>On the map</ButtonLink>
    </>
  );
  return (
    <Page>
      <PageHeader title="Hot spots" actions={controls}>
        {list.first?.commitCount
          ? describeEvidence(list.first).join(' ')
          : 'The targets whose changes cause the most rebuilding.'}
      </PageHeader>
      <ChosenCut period={period} />
      <Await query={{ ...list.query, data: list.first }}>
        {({ basis, owners, items, commitCount }) =>
          owners.length === 0 ? (
            <Card>
              <Empty
                title={
                  commitCount === 0
                    ? 'No commits are known for this snapshot'
                    : 'No known change in this period touches a target'
                }
              >
                A scan sends the commits with the graph. It needs a checkout with its history.
                <CommandLine command="buildatlas scan" />
              </Empty>
            </Card>
          ) : (
            <>
              <div className="grid grid-cols-1 gap-4 lg:grid-cols-[minmax(0,2fr)_minmax(0,1fr)]">
                <Card title="How often it changes, and what one change costs">
                  <HotspotPlot hotspots={items} basis={basis} />
                </Card>
                <Card title="By owner">
                  <BarChoices
                    label="Owners"
                    chosen={owner}
                    onChoose={setOwner}
                    choices={owners.map((one) => ({
                      id: one.owner,
                      title: one.owner,
                      amount: basis === 'time' ? one.costMs! : one.cost,
                      note: `${countOf(one.targetCount, 'hot spot')} · ${formatCost(one, basis)}`,
                    }))}
                  />
                </Card>
              </div>
              <Card title="Most expensive first">
                <DataTable
                  label="Hot spots"
                  list={list}
                  height="max-h-[26rem]"
                  empty="This owner has no hot spot"
                  columns={[
                    { title: 'Target', width: 'minmax(0,2fr)', cell: ({ label }) => <TargetLink label={label} /> },
                    { title: 'Owners', isOptional: true, cell: (spot) => <OwnerLinks owners={spot.owners} /> },
                    { title: 'Changes', width: '4rem', isNumber: true, cell: ({ changes }) => formatCount(changes) },
                    {
                      title: 'Dependents',
                      width: '5rem',
                      isNumber: true,
                      isOptional: true,
                      cell: ({ dependents }) => formatCount(dependents),
                    },
                    { title: 'Rebuilding', width: '7rem', isNumber: true, cell: (spot) => formatCost(spot, basis) },
                  ]}
                />
              </Card>
              <BestCuts period={period} />
            </>
          )
        }
      </Await>
    </Page>
  );
}
