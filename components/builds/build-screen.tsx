'use client';

import { ExternalLink } from 'lucide-react';
import { useParams } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import type { AnswerOf } from '@/lib/api/contract';
import { branchTitle } from '@/lib/commits/branches';
import { formatCount, formatShare } from '@/lib/text/wording';
import { CommitId } from '../commits/host-links';
import { usePlace } from '../data/use-place';
import { Badge } from '../ui/badge';
import { ButtonLink } from '../ui/button';
import { Tabs } from '../ui/controls';
import { Card, Page, PageHeader } from '../ui/page';
import { Await, Empty } from '../ui/states';
import { Stats } from '../ui/stats';
import { Time } from '../ui/text';
import { useChoice } from '../ui/url-state';
import { BuildComparison } from './build-comparison';
import { OutputsTable, ProblemsTable, StepsTable, TestsTable } from './build-tables';
import { usePrefetchedLog } from './log-lines';
import { LogView } from './log-view';
import { describeCounts, durationOf, Outcome, titleOfBuild } from './outcome';
import { Reruns } from './reruns';
import { RootCauses } from './root-causes';
import { TimelineView } from './timeline-view';
import { isAwaited, useLiveBuild } from './use-live-build';

type BuildDetails = AnswerOf<'GET builds/{id}'>;

function sum(counts: Record<string, number>): number {
  return Object.values(counts).reduce((total, count) => total + count, 0);
}

export function BuildScreen(): ReactNode {
  const { id } = useParams<{ id: string }>();
  usePrefetchedLog(id);
  const query = useLiveBuild(id);
  const [isLate, setLate] = useState(false);
  // A query clears its error while it retries.
  if (!isLate && isAwaited(id, query.error)) setLate(true);
  if (isLate && !query.data)
    return (
      <Empty title="Waiting for this build">
        No data has arrived yet. This page updates as soon as the build starts.
      </Empty>
    );
  return (
    <Page>
      <Await query={query.data?.running ? { ...query, error: null } : query}>
        {(build) => (
          <>
            <Header build={build} />
            <RootCauses build={build} />
            <Summary build={build} />
            <Contents build={build} />
          </>
        )}
      </Await>
    </Page>
  );
}

function Header({ build }: { build: BuildDetails }): ReactNode {
  const { href } = usePlace();
  const { outcome, startedAt, system, toolVersion, tag, url, snapshot } = build;
  const actions = (
    <>
      {url && (
        <ButtonLink href={url} rel="noreferrer">
          CI run <ExternalLink />
        </ButtonLink>
      )}
      {snapshot && (
        <ButtonLink href={href('graph', { snapshot: snapshot.id, colour: 'result' })}>
          {snapshot.approximate ? 'Nearest graph (approximate)' : 'Graph at this commit'}
        </ButtonLink>
      )}
    </>
  );
  return (
    <PageHeader title={<span className="font-mono">{titleOfBuild(build)}</span>} actions={actions}>
      <Outcome outcome={build.running ? 'running' : outcome} />
      {startedAt && <Time iso={startedAt} />}
      {build.branch && <span>· {branchTitle(build)}</span>}
      {build.commit && (
        <span>
          · <CommitId id={build.commit} />
        </span>
      )}
      {[build.exitCode === null ? '' : `exit code ${build.exitCode}`, [system, toolVersion].join(' ').trim()]
        .filter(Boolean)
        .map((fact) => (
          <span key={fact}>· {fact}</span>
        ))}
      {tag && <Badge>{tag}</Badge>}
      {build.uncommitted && <Badge tone="warn">uncommitted changes</Badge>}
    </PageHeader>
  );
}

function Summary({ build }: { build: BuildDetails }): ReactNode {
  const { steps, tests, cacheHits, cacheLookups, durationMs } = build;
  const absent = build.running ? 'still running' : 'not in the input';
  return (
    <Stats
      stats={[
        { name: 'Duration', value: durationOf(build), note: durationMs === null && absent },
        { name: 'Steps', value: formatCount(sum(steps)), note: describeCounts(steps) },
        { name: 'Tests', value: formatCount(sum(tests)), note: describeCounts(tests) },
        cacheLookups
          ? {
              name: 'Cache hits',
              value: formatShare(cacheHits ?? 0, cacheLookups),
              note: `${formatCount(cacheHits ?? 0)} of ${formatCount(cacheLookups)}`,
            }
          : { name: 'Cache hits', value: '–', note: cacheLookups === 0 ? 'nothing had to run' : absent },
      ]}
    />
  );
}

function Contents({ build }: { build: BuildDetails }): ReactNode {
  const tabs = [
    { value: 'log', title: 'Log', count: build.logLineCount || (build.running ? undefined : 0), View: LogView },
    { value: 'timeline', title: 'Timeline', View: TimelineView },
    { value: 'steps', title: 'Steps', count: sum(build.steps), View: StepsTable },
    { value: 'tests', title: 'Tests', count: sum(build.tests), View: TestsTable },
    { value: 'problems', title: 'Problems', count: sum(build.problems), View: ProblemsTable },
    { value: 'outputs', title: 'Outputs', count: build.outputCount, View: OutputsTable },
    { value: 'reran', title: 'Why it ran', View: Reruns },
    { value: 'compare', title: 'Compare', View: BuildComparison },
  ].filter(({ count }) => count !== 0);
  const [tab, setTab] = useChoice(
    'tab',
    tabs.map(({ value }) => value),
  );
  const { View } = tabs.find(({ value }) => value === tab)!;
  return (
    <Card>
      <Tabs label="Parts of the build" value={tab} choices={tabs} onChange={setTab} />
      <View build={build} />
    </Card>
  );
}
