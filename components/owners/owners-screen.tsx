'use client';

import { Waypoints } from 'lucide-react';
import type { ReactNode } from 'react';
import { countOf, formatCount, formatShare } from '@/lib/text/wording';
import { useApi, usePagedApi, type PagedAnswer } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { GraphExplorer } from '../graph/graph-explorer';
import { Badge } from '../ui/badge';
import { ButtonLink } from '../ui/button';
import { Tabs } from '../ui/controls';
import { DataTable } from '../ui/data-table';
import { OwnerLink, OwnerLinks } from '../ui/links';
import { Card, Page, PageHeader } from '../ui/page';
import { Await, NeedsExport } from '../ui/states';
import { Code, Muted } from '../ui/text';
import { useChoice } from '../ui/url-state';
import { colourOfOwners, OwnersTreemap, Swatch } from './owners-treemap';
import { TeamMatrix } from './team-matrix';

export function OwnersScreen(): ReactNode {
  const { href } = usePlace();
  const teams = usePagedApi('GET teams');
  const { ownable = 0, unowned = 0, ownerCount = 0 } = useApi('GET overview').data?.ownership ?? {};
  const graph = (
    <ButtonLink href={href('graph', { group: 'owner' })}>
      <Waypoints /> Graph by owner
    </ButtonLink>
  );
  return (
    <Page>
      <PageHeader title="Owners" actions={ownable > 0 && graph}>
        {ownable > 0 &&
          `${formatShare(ownable - unowned, ownable)} of ${countOf(ownable, 'target')} belong to ${countOf(ownerCount, 'owner')}${unowned === 0 ? '' : `, and ${formatCount(unowned)} to nobody`}.`}
      </PageHeader>
      <Await query={{ ...teams.query, data: teams.first }}>
        {({ total }) => (
          <Card>
            {total === 0 ? (
              <NeedsExport title="No target in this snapshot has an owner" gives="owners" />
            ) : (
              <Views teams={teams} />
            )}
          </Card>
        )}
      </Await>
    </Page>
  );
}

function Views({ teams }: { teams: PagedAnswer<'GET teams'> }): ReactNode {
  const rules = usePagedApi('GET teams/rules');
  const idleCount = rules.first?.idleCount ?? 0;
  const tabs = [
    { value: 'map', title: 'Who owns what', view: <OwnersMap teams={teams} /> },
    { value: 'graph', title: 'Map of owners', view: <OwnersGraph /> },
    {
      value: 'matrix',
      title: 'Who relies on whom',
      view: <TeamMatrix teams={teams.items} teamCount={teams.first!.total} />,
    },
    { value: 'rules', title: idleCount > 0 ? `Rules (${idleCount} idle)` : 'Rules', view: <RuleUse rules={rules} /> },
  ];
  const [tab, setTab] = useChoice(
    'tab',
    tabs.map(({ value }) => value),
  );
  return (
    <>
      <Tabs label="Views of ownership" value={tab} choices={tabs} onChange={setTab} />
      {tabs.find(({ value }) => value === tab)!.view}
    </>
  );
}

/** `from` and `to` in this page's URL are owners in the matrix, not targets. */
function OwnersGraph(): ReactNode {
  return (
    <div className="flex h-[max(32rem,100dvh-15rem)] flex-col">
      <GraphExplorer fixed={{ group: 'owner', from: null, to: null }} />
    </div>
  );
}

function OwnersMap({ teams }: { teams: PagedAnswer<'GET teams'> }): ReactNode {
  const colourOf = colourOfOwners(teams.items.map(({ owner }) => owner));
  return (
    <div className="grid grid-cols-1 lg:grid-cols-[minmax(0,1fr)_28rem] lg:divide-x">
      <OwnersTreemap colourOf={colourOf} />
      <DataTable
        label="Owners"
        list={teams}
        empty="There are no owners"
        columns={[
          {
            title: 'Owner',
            cell: ({ owner }) => (
              <>
                <Swatch colour={colourOf(owner)} /> <OwnerLink owner={owner} />
              </>
            ),
          },
          { title: 'Targets', width: '3rem', isNumber: true, cell: ({ targetCount }) => formatCount(targetCount) },
          { title: 'Edges in', width: '3rem', isNumber: true, cell: ({ edgesIn }) => formatCount(edgesIn) },
          { title: 'Out', width: '2.5rem', isNumber: true, cell: ({ edgesOut }) => formatCount(edgesOut) },
        ]}
      />
    </div>
  );
}

function RuleUse({ rules }: { rules: PagedAnswer<'GET teams/rules'> }): ReactNode {
  return (
    <>
      {rules.first?.knowsAllFiles === false && rules.first.total > 0 && (
        <p className="border-b px-4 py-2 text-muted">
          Only the files of targets were checked. Import &quot;git ls-files &gt; tracked-files.txt&quot; to check all
          files.
        </p>
      )}
      <DataTable
        label="Ownership rules"
        list={rules}
        empty={<NeedsExport title="The owners here come from the targets themselves, not from a file" gives="owners" />}
        columns={[
          { title: 'Where', isOptional: true, cell: ({ file, line }) => <Muted>{`${file}, line ${line}`}</Muted> },
          { title: 'Pattern', cell: ({ pattern }) => <Code text={pattern} /> },
          { title: 'Owners', isOptional: true, cell: ({ owners }) => <OwnerLinks owners={owners} /> },
          {
            title: 'Decides',
            width: '9rem',
            isNumber: true,
            cell: ({ fitted, decided }) =>
              decided > 0 ? (
                countOf(decided, 'file')
              ) : (
                <Badge tone="warn">{fitted > 0 ? 'always overridden' : 'matches nothing'}</Badge>
              ),
          },
        ]}
      />
    </>
  );
}
