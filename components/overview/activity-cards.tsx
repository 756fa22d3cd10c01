'use client';

import type { ReactNode } from 'react';
import { SECTION_TITLES } from '@/lib/api/change-text';
import type { AnswerOf } from '@/lib/api/contract';
import { formatCount } from '@/lib/text/wording';
import { BuildLink } from '../builds/build-link';
import { describeCounts, durationOf, Outcome } from '../builds/outcome';
import { useApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { snapshotName } from '../shell/snapshot-picker';
import { TextLink } from '../ui/links';
import { Card, Rows } from '../ui/page';
import { Await, Empty, NeedsExport } from '../ui/states';
import { Muted, Time } from '../ui/text';

export function LatestBuilds(): ReactNode {
  const { href } = usePlace();
  const builds = useApi('GET builds', { limit: 8 });
  const total = builds.data?.total ?? 0;
  return (
    <Card
      title="Latest builds"
      actions={total > 0 && <TextLink href={href('builds')}>All {formatCount(total)}</TextLink>}
    >
      <Await query={builds}>
        {({ items }) =>
          items.length === 0 ? (
            <NeedsExport title="No builds yet" gives="builds" />
          ) : (
            <Rows>
              {items.map((build) => (
                <li key={build.id}>
                  <span className="flex w-24 shrink-0">
                    <Outcome outcome={build.outcome} />
                  </span>
                  <BuildLink build={build} />
                  <span className="ml-auto shrink-0 tabular-nums">{durationOf(build)}</span>
                  <span className="hidden sm:block">
                    <Time iso={build.listedAt} />
                  </span>
                </li>
              ))}
            </Rows>
          )
        }
      </Await>
    </Card>
  );
}

export function RecentChanges({ overview: { snapshot, previous } }: { overview: AnswerOf<'GET overview'> }): ReactNode {
  const { href } = usePlace();
  const diff = useApi('GET diff', { base: previous?.id, head: snapshot.id, limit: 1 }, { enabled: previous !== null });
  if (!previous) {
    return (
      <Card title="Since the last snapshot">
        <Empty title="This is the first snapshot">Import the graph again after a change to see what it did.</Empty>
      </Card>
    );
  }
  return (
    <Card title={`Since ${snapshotName(previous)}`} actions={<TextLink href={href('compare')}>Compare</TextLink>}>
      <Await query={diff}>
        {(sections) => (
          <Rows>
            {SECTION_TITLES.map(([section, title]) => {
              const summary = describeCounts(sections[section].counts);
              return (
                <li key={section} className="justify-between">
                  {title}
                  {summary ? (
                    <TextLink href={href('compare', { section })}>{summary}</TextLink>
                  ) : (
                    <Muted>no change</Muted>
                  )}
                </li>
              );
            })}
          </Rows>
        )}
      </Await>
    </Card>
  );
}
