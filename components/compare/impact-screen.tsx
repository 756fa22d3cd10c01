'use client';

import { ArrowRight, TriangleAlert } from 'lucide-react';
import { parseAsBoolean, useQueryState } from 'nuqs';
import type { ReactNode } from 'react';
import type { AnswerOf, ItemOf } from '@/lib/api/contract';
import { parseChangedPaths } from '@/lib/model/changed-paths';
import { countOf, formatCount } from '@/lib/model/wording';
import { usePagedApi } from '../data/use-api';
import { Badge } from '../ui/badge';
import { Checkbox, FIELD_CLASSES, Tabs, useSettled } from '../ui/controls';
import { CommandLine } from '../ui/copy';
import { DataTable } from '../ui/data-table';
import { FileLink, OwnerLink, OwnerLinks, TargetLink } from '../ui/links';
import { Card, Page, PageHeader, Rows } from '../ui/page';
import { Empty } from '../ui/states';
import { useChoice } from '../ui/url-state';
import { useFragmentText } from './use-fragment-text';

const MAX_UNMATCHED = 200;

export function ImpactScreen(): ReactNode {
  const [text, setText] = useFragmentText();
  const [skipsDev, setSkipsDev] = useQueryState('withoutDev', parseAsBoolean.withDefault(false));
  const [tab, setTab] = useChoice('tab', ['all', 'tests']);
  const paths = parseChangedPaths(useSettled(text));
  const affected = usePagedApi(
    'POST affected',
    { paths, without: skipsDev ? ['dev'] : null, test: tab === 'tests' || null },
    { enabled: paths.length > 0 },
  );
  const summary = paths.length > 0 ? affected.first : undefined;
  const tabs = [
    { value: 'all', title: 'Affected targets', count: summary?.affectedCount },
    { value: 'tests', title: 'Tests to run', count: summary?.testCount },
  ] as const;
  return (
    <Page>
      <PageHeader title="Impact">What a change affects, which tests to run, and whom to tell.</PageHeader>
      <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-[27rem_minmax(0,1fr)]">
        <div className="flex flex-col gap-4">
          <Card title="Changed paths">
            <div className="flex flex-col gap-2 p-4">
              <textarea
                aria-label="Changed paths"
                placeholder="One path a line, from the root of the repository"
                value={text}
                onChange={({ target }) => setText(target.value)}
                rows={7}
                wrap="off"
                spellCheck={false}
                className={`${FIELD_CLASSES} py-2 font-mono text-xs leading-5`}
              />
              <Checkbox label="Leave out dev edges" checked={skipsDev} onChange={setSkipsDev} />
              <CommandLine command="git diff --name-only | buildatlas affected -" />
            </div>
          </Card>
          {summary && <Summary summary={summary} />}
        </div>
        <Card>
          <Tabs label="Affected" value={tab} choices={tabs} onChange={setTab} />
          {paths.length === 0 ? (
            <Empty title="Paste the paths that a change touches">
              A changed BUILD file affects the targets that it declares.
            </Empty>
          ) : (
            <DataTable
              label="Affected targets"
              list={affected}
              empty={tab === 'tests' ? 'No test is affected' : 'No target is affected'}
              columns={[
                { title: 'Target, and why', width: 'minmax(0,4fr)', cell: (item) => <Reason item={item} /> },
                affected.items.some(({ owners }) => owners.length > 0) && {
                  title: 'Owners',
                  isOptional: true,
                  cell: ({ owners }) => <OwnerLinks owners={owners} />,
                },
              ]}
            />
          )}
        </Card>
      </div>
    </Page>
  );
}

function Reason({ item: { label, test, via, distance } }: { item: ItemOf<'POST affected'> }): ReactNode {
  const [path, ...chain] = via;
  const arrow = <ArrowRight aria-label="needs" className="size-3 shrink-0" />;
  return (
    <div className="min-w-0">
      <div className="flex items-center gap-3 font-medium">
        <TargetLink label={label} /> {test && <Badge tone="accent">test</Badge>}
      </div>
      <ol className="flex flex-wrap text-muted [&>li]:flex [&>li]:min-w-0 [&>li]:items-center [&>li]:gap-1.5">
        {chain
          .toReversed()
          .slice(1)
          .map((step) => (
            <li key={step}>
              {arrow} <TargetLink label={step} />
            </li>
          ))}
        {distance >= chain.length && (
          <li className="pr-3">
            {arrow} {countOf(distance - chain.length + 1, 'more step')}
          </li>
        )}
        <li>
          {arrow} <FileLink path={path!} />
        </li>
      </ol>
    </div>
  );
}

function Summary({ summary: { owners, unmatched } }: { summary: AnswerOf<'POST affected'> }): ReactNode {
  return (
    <>
      {unmatched.length > 0 && (
        <Card
          title={`${countOf(unmatched.length, 'path')} that no target has`}
          actions={<TriangleAlert className="size-4 text-warn" />}
          className="border-warn/40"
        >
          <Rows>
            {unmatched.slice(0, MAX_UNMATCHED).map((path) => (
              <li key={path}>
                <FileLink path={path} />
              </li>
            ))}
            {unmatched.length > MAX_UNMATCHED && (
              <li className="text-muted">and {formatCount(unmatched.length - MAX_UNMATCHED)} more</li>
            )}
          </Rows>
        </Card>
      )}
      {owners.length > 0 && (
        <Card title="Owners to tell">
          <Rows>
            {owners.map(({ value, count }) => (
              <li key={value} className="justify-between">
                <OwnerLink owner={value} /> <span className="shrink-0 text-muted">{countOf(count, 'target')}</span>
              </li>
            ))}
          </Rows>
        </Card>
      )}
    </>
  );
}
