'use client';

import type { ReactNode } from 'react';
import type { AnswerOf } from '@/lib/api/contract';
import { countOf, formatCount, formatShare } from '@/lib/text/wording';
import { OpenFlawsCard } from '../advisories/advisory-cards';
import { useApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { SmallMap } from '../graph/small-map';
import { snapshotName } from '../shell/snapshot-picker';
import { Badge } from '../ui/badge';
import { TextLink } from '../ui/links';
import { Card, Page, PageHeader } from '../ui/page';
import { Await } from '../ui/states';
import { Stats, type Stat } from '../ui/stats';
import { formatTime } from '../ui/text';
import { LatestBuilds, RecentChanges } from './activity-cards';
import { Cycles, MostDependedOn, TopLibraries } from './graph-cards';
import { ScanCard } from './scan-card';

type Overview = AnswerOf<'GET overview'>;

export function OverviewScreen(): ReactNode {
  const { project, href } = usePlace();
  const overview = useApi('GET overview');
  const { snapshot, systems = [] } = overview.data ?? {};
  return (
    <Page>
      <PageHeader title={project}>
        {systems.map((system) => (
          <Badge key={system} tone="accent">
            {system}
          </Badge>
        ))}
        {snapshot &&
          (snapshot.commit === null
            ? snapshotName(snapshot)
            : `${snapshotName(snapshot)} · ${formatTime(snapshot.createdAt)}`)}
      </PageHeader>
      <Await query={overview}>
        {(data) => (
          <>
            <Counts overview={data} />
            {data.snapshot.targetCount > 0 && (
              <Card title="Map" actions={<TextLink href={href('graph')}>Explore</TextLink>}>
                <SmallMap />
              </Card>
            )}
            <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-2">
              <div className="flex flex-col gap-4">
                <MostDependedOn overview={data} />
                <TopLibraries overview={data} />
              </div>
              <div className="flex flex-col gap-4">
                <ScanCard findings={data.scanFindings} />
                <OpenFlawsCard hasLibraries={data.libraries.count > 0} />
                <LatestBuilds />
                <RecentChanges overview={data} />
                <Cycles overview={data} />
              </div>
            </div>
          </>
        )}
      </Await>
      {overview.isError && <LatestBuilds />}
    </Page>
  );
}

function Counts({
  overview: { snapshot, fileCount, libraries, cycles, ownCycles, ownership },
}: {
  overview: Overview;
}): ReactNode {
  const { href } = usePlace();
  const shownCycle = ownCycles.largest[0] ?? cycles.largest[0];
  const several = libraries.inSeveralVersions;
  const stats: Stat[] = [
    {
      name: 'Targets',
      value: formatCount(snapshot.targetCount),
      note: countOf(snapshot.edgeCount, 'edge'),
      href: href('graph'),
    },
    { name: 'Files', value: formatCount(fileCount), note: 'sources and outputs', href: href('files') },
    {
      name: 'Libraries',
      value: formatCount(libraries.count),
      note: `${several || 'none'} in several versions`,
      href: href('libraries'),
    },
    {
      name: 'Cycles',
      value: formatCount(ownCycles.count),
      note:
        ownCycles.count === 0 && cycles.count > 0
          ? `${formatCount(cycles.count)} via tests or third party`
          : `through ${countOf(ownCycles.targetCount, 'target')}`,
      href: shownCycle && href('graph', { cycle: shownCycle.labels[0] }),
    },
    {
      name: 'Unowned',
      value: ownership ? formatShare(ownership.unowned, ownership.ownable) : '–',
      note: ownership
        ? `${countOf(ownership.unowned, 'target')}; ${countOf(ownership.ownerCount, 'owner')}`
        : 'no CODEOWNERS imported',
      href: href('owners'),
    },
  ];
  return <Stats stats={stats} />;
}
