'use client';

import { ArrowLeftRight, ArrowRight } from 'lucide-react';
import { parseAsString, useQueryStates } from 'nuqs';
import type { ReactNode } from 'react';
import { CHANGE_KINDS, EDITS_UNKNOWN, SECTION_TITLES } from '@/lib/api/change-text';
import type { Change, ChangeSection } from '@/lib/api/changes';
import type { AnswerOf } from '@/lib/api/contract';
import { FlawChangesCard } from '../advisories/advisory-cards';
import { CommitsCard } from '../commits/commits-card';
import { useApi, usePagedApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { GraphExplorer } from '../graph/graph-explorer';
import { SnapshotPicker, snapshotName } from '../shell/snapshot-picker';
import { ButtonLink, IconButton } from '../ui/button';
import { FilterBox, Segmented, Tabs } from '../ui/controls';
import { DataTable } from '../ui/data-table';
import { FileLink, LibraryLink, TargetLink } from '../ui/links';
import { Card, Page, PageHeader, Toolbar } from '../ui/page';
import { Await, Empty } from '../ui/states';
import { Muted } from '../ui/text';
import { useChoice, useTypedText } from '../ui/url-state';
import { ChangeBadge, ChangeDetails } from './change-parts';

type Diff = AnswerOf<'GET diff'>;

function sizeOf(diff: Diff, section: ChangeSection): number {
  return CHANGE_KINDS.reduce((sum, kind) => sum + diff[section].counts[kind], 0);
}

export function CompareScreen(): ReactNode {
  const { href } = usePlace();
  const [{ base, snapshot }, setEnds] = useQueryStates(
    { base: parseAsString, snapshot: parseAsString },
    { history: 'push' },
  );
  const diff = useApi('GET diff', { base, head: snapshot, limit: 1 });
  const isOnly = useApi('GET snapshots', { limit: 1 }).data?.total === 1 && base === null;
  const hasImage = useApi('GET facets').data?.hasImage;
  const { data } = diff;
  const pickers = (
    <>
      {hasImage && <ButtonLink href={href('image', { tab: 'changes', base })}>What changed in the image</ButtonLink>}
      <SnapshotPicker label="From" value={base} unset="The one before" onChange={(id) => setEnds({ base: id })} />
      <ArrowRight aria-hidden className="size-4 text-muted" />
      <SnapshotPicker label="To" value={snapshot} unset="Newest" onChange={(id) => setEnds({ snapshot: id })} />
      <IconButton
        label="Swap the two"
        disabled={!data}
        onClick={() => void setEnds({ base: data?.head.id, snapshot: data?.base.id })}
      >
        <ArrowLeftRight />
      </IconButton>
    </>
  );
  return (
    <Page>
      <PageHeader title="Compare" actions={pickers}>
        {data && `From ${snapshotName(data.base)} to ${snapshotName(data.head)}`}
      </PageHeader>
      {isOnly ? (
        <Card>
          <Empty title="This project has one snapshot">
            Import the graph of another commit to compare the two.
            <ButtonLink href={href('imports')}>Import files</ButtonLink>
          </Empty>
        </Card>
      ) : (
        <Await query={diff}>
          {(found) => (
            <>
              <FlawChangesCard base={found.base.id} head={found.head.id} />
              <Differences diff={found} />
            </>
          )}
        </Await>
      )}
    </Page>
  );
}

function Differences({ diff }: { diff: Diff }): ReactNode {
  const tabs = SECTION_TITLES.map(([value, title]) => ({ value, title, count: sizeOf(diff, value) }));
  const [section, setSection] = useChoice(
    'section',
    tabs.map(({ value }) => value),
  );
  if (tabs.every(({ count }) => count === 0)) {
    return (
      <Card>
        <Empty title={diff.editsKnown ? 'The two snapshots do not differ' : 'The two graphs do not differ'}>
          {!diff.editsKnown && EDITS_UNKNOWN}
        </Empty>
      </Card>
    );
  }
  return (
    <>
      {diff.commits && <CommitsCard range={diff.commits} />}
      {sizeOf(diff, 'targets') > 0 && (
        <Card className="flex h-[31rem] flex-col">
          <GraphExplorer fixed={{ base: diff.base.id }} />
        </Card>
      )}
      <Card>
        <Tabs label="What differs" value={section} choices={tabs} onChange={setSection} />
        <Changes key={section} diff={diff} section={section} />
        {!diff.editsKnown && <p className="border-t px-4 py-2 text-muted">{EDITS_UNKNOWN}</p>}
      </Card>
    </>
  );
}

function Changes({ diff, section }: { diff: Diff; section: ChangeSection }): ReactNode {
  const [kind, setKind] = useChoice('change', ['all', ...CHANGE_KINDS]);
  const text = useTypedText('filter');
  const base = diff.base.id;
  const head = diff.head.id;
  const changes = usePagedApi('GET diff/changes', {
    base,
    head,
    section,
    change: kind === 'all' ? null : kind,
    q: text.query,
  });
  const kinds = CHANGE_KINDS.map((value) => ({
    value,
    title: value[0]!.toUpperCase() + value.slice(1),
    count: diff[section].counts[value],
  }));
  // A removed item links to its page in the older snapshot.
  const link = (name: string, { change }: Change): ReactNode => {
    const snapshot = change === 'removed' ? base : undefined;
    if (section === 'files') return <FileLink path={name} snapshot={snapshot} />;
    return section === 'libraries' ? (
      <LibraryLink name={name} snapshot={snapshot} />
    ) : (
      <TargetLink label={name} snapshot={snapshot} />
    );
  };
  return (
    <>
      <Toolbar>
        <Segmented
          label="Kind of change"
          value={kind}
          choices={[{ value: 'all', title: 'All' }, ...kinds]}
          onChange={setKind}
        />
        <FilterBox label={`Filter ${section}`} {...text.box} />
      </Toolbar>
      <DataTable
        label="Changes"
        list={changes}
        empty="No such change"
        columns={[
          { title: 'Change', width: '5.5rem', cell: ({ change }) => <ChangeBadge change={change} /> },
          { title: section === 'edges' ? 'Dependent' : 'Name', cell: (change) => link(change.label, change) },
          section === 'edges' && { title: 'Dependency', cell: (change) => link(change.to!, change) },
          {
            title: 'Details',
            isOptional: true,
            cell: ({ fields, kind, files = [], commits = [] }) =>
              fields.length + files.length + commits.length > 0 ? (
                <ChangeDetails fields={fields} files={files} commits={commits} snapshot={head} />
              ) : (
                <Muted>{kind}</Muted>
              ),
          },
        ]}
      />
    </>
  );
}
