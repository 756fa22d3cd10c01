'use client';

import { Waypoints } from 'lucide-react';
import { useSearchParams } from 'next/navigation';
import { useQueryState } from 'nuqs';
import type { ReactNode } from 'react';
import { countOf, formatCount } from '@/lib/text/wording';
import { AdvisoriesTable } from '../advisories/advisories-table';
import { Outcome } from '../builds/outcome';
import { usePagedApi, type PagedAnswer } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { ViolationsTable } from '../rules/violations-table';
import { targetColumns } from '../targets/target-columns';
import { Button, ButtonLink } from '../ui/button';
import { Tabs } from '../ui/controls';
import { CopyButton } from '../ui/copy';
import { DataTable } from '../ui/data-table';
import { OwnerLink, TargetLink, TextLink } from '../ui/links';
import { Card, Page, PageHeader } from '../ui/page';
import { useChoice } from '../ui/url-state';
import { TeamEdges } from './team-edges';

export function OwnerScreen(): ReactNode {
  const { href } = usePlace();
  const owner = useSearchParams().get('name') ?? '';
  const fresh = { keepPrevious: false };
  const targets = usePagedApi('GET targets', { owner: [owner], external: false }, fresh);
  const relying = usePagedApi('GET teams/dependencies', { to: owner }, fresh);
  const reliedOn = usePagedApi('GET teams/dependencies', { from: owner }, fresh);
  const failing = usePagedApi('GET teams/failing', { owner }, fresh);
  const violations = usePagedApi('GET violations', { owner }, fresh);
  const flaws = usePagedApi('GET advisories', { owner, status: ['open'] }, fresh);
  const tabs = [
    {
      value: 'targets',
      title: 'What it has',
      list: targets,
      view: (
        <DataTable
          label="Targets"
          list={targets}
          columns={targetColumns(targets.items)}
          empty="No target has this owner"
        />
      ),
    },
    {
      value: 'dependents',
      title: 'Who relies on it',
      list: relying,
      view: <Relations list={relying} side="from" empty="No other owner relies on it" />,
    },
    {
      value: 'dependencies',
      title: 'What it relies on',
      list: reliedOn,
      view: <Relations list={reliedOn} side="to" empty="It relies on no other owner" />,
    },
    { value: 'failing', title: 'Failing', list: failing, view: <Failing list={failing} /> },
    { value: 'violations', title: 'Violations', list: violations, view: <ViolationsTable list={violations} /> },
    {
      value: 'advisories',
      title: 'Advisories',
      // A count of 0 would say that there are none.
      list: flaws.first?.coverage.isScanned ? flaws : undefined,
      view: <AdvisoriesTable list={flaws} empty="Its targets reach no open flaw" />,
    },
  ].map(({ list, ...tab }) => ({ ...tab, count: list?.first?.total }));
  const [tab, setTab] = useChoice(
    'tab',
    tabs.map(({ value }) => value),
  );
  const title = (
    <>
      <span className="font-mono">{owner}</span> <CopyButton text={owner} />
    </>
  );
  const graph = (
    <ButtonLink href={href('graph', { owner })}>
      <Waypoints /> Its targets in the graph
    </ButtonLink>
  );
  return (
    <Page>
      <PageHeader title={title} actions={graph}>
        {targets.first &&
          relying.first &&
          `${countOf(targets.first.total, 'target')}, relied on by ${countOf(relying.first.total, 'other owner')}`}
      </PageHeader>
      <Card>
        <Tabs label="About this owner" value={tab} choices={tabs} onChange={setTab} />
        {tabs.find(({ value }) => value === tab)!.view}
      </Card>
    </Page>
  );
}

/** The other owners, and beside them the edges behind the chosen one. */
function Relations({
  list,
  side,
  empty,
}: {
  list: PagedAnswer<'GET teams/dependencies'>;
  side: 'from' | 'to';
  empty: string;
}): ReactNode {
  const [other, setOther] = useQueryState('with');
  const chosen = list.items.find((item) => item[side] === other) ?? list.items[0];
  return (
    <div className={chosen ? 'grid grid-cols-1 lg:grid-cols-[26rem_minmax(0,1fr)] lg:divide-x' : ''}>
      <DataTable
        label="Other owners"
        list={list}
        empty={empty}
        isChosen={(item) => item === chosen}
        columns={[
          { title: 'Owner', cell: (item) => <OwnerLink owner={item[side]} /> },
          {
            title: 'Edges',
            width: '5rem',
            isNumber: true,
            cell: (item) => (
              <Button
                aria-label={`The ${countOf(item.edgeCount, 'edge')} with ${item[side]}`}
                onClick={() => void setOther(item[side])}
              >
                {formatCount(item.edgeCount)} →
              </Button>
            ),
          },
        ]}
      />
      {chosen && <TeamEdges from={chosen.from} to={chosen.to} />}
    </div>
  );
}

function Failing({ list }: { list: PagedAnswer<'GET teams/failing'> }): ReactNode {
  const { href } = usePlace();
  return (
    <DataTable
      label="Failing targets"
      list={list}
      empty="None of its targets failed in the latest build that tried it"
      columns={[
        { title: 'Outcome', width: '6rem', cell: ({ outcome }) => <Outcome outcome={outcome} /> },
        { title: 'Target', cell: ({ label }) => <TargetLink label={label} /> },
        {
          title: 'Build',
          width: '5rem',
          cell: ({ build }) => <TextLink href={href(`builds/${build}`)}>See why</TextLink>,
        },
      ]}
    />
  );
}
