'use client';

import { ArrowRight } from 'lucide-react';
import { parseAsBoolean, parseAsString, useQueryState } from 'nuqs';
import type { ReactNode } from 'react';
import type { ItemOf } from '@/lib/api/contract';
import { impactHeadline, mayBeIncomplete } from '@/lib/api/impact-text';
import { parseChangedPaths } from '@/lib/commits/changed-paths';
import { countOf } from '@/lib/text/wording';
import { usePagedApi } from '../data/use-api';
import { SnapshotPicker, snapshotName } from '../shell/snapshot-picker';
import { Badge } from '../ui/badge';
import { Checkbox, FIELD_CLASSES, Tabs, useSettled } from '../ui/controls';
import { CommandLine } from '../ui/copy';
import { DataTable } from '../ui/data-table';
import { FileLink, OwnerLinks, TargetLink } from '../ui/links';
import { Card, Page, PageHeader } from '../ui/page';
import { Empty } from '../ui/states';
import { useChoice } from '../ui/url-state';
import { ImpactSummary } from './impact-summary';
import { useFragmentText } from './use-fragment-text';

export function ImpactScreen(): ReactNode {
  const [text, setText] = useFragmentText();
  const [skipsDev, setSkipsDev] = useQueryState('withoutDev', parseAsBoolean.withDefault(false));
  const [isStrict, setIsStrict] = useQueryState('strict', parseAsBoolean.withDefault(false));
  const [base, setBase] = useQueryState('base', parseAsString.withOptions({ history: 'push' }));
  const [tab, setTab] = useChoice('tab', ['all', 'tests']);
  const paths = parseChangedPaths(useSettled(text));
  const hasChange = paths.length > 0 || base !== null;
  const affected = usePagedApi(
    'POST affected',
    { paths, base, strict: isStrict || null, without: skipsDev ? ['dev'] : null, test: tab === 'tests' || null },
    { enabled: hasChange },
  );
  const summary = hasChange ? affected.first : undefined;
  const tabs = [
    { value: 'all', title: 'Affected targets', count: summary?.affectedCount },
    {
      value: 'tests',
      title: 'Tests to run',
      count: summary?.systemsWithoutTests.length ? undefined : summary?.testCount,
    },
  ] as const;
  return (
    <Page>
      <PageHeader
        title="Impact"
        actions={<SnapshotPicker label="Since" value={base} unset="No base" onChange={setBase} />}
      >
        {summary ? `${impactHeadline(summary)}.` : 'What a change affects, which tests to run, and who to notify.'}
      </PageHeader>
      <div className="grid grid-cols-1 items-start gap-4 lg:grid-cols-[27rem_minmax(0,1fr)]">
        <div className="flex flex-col gap-4">
          <Card title="Changed paths">
            <div className="flex flex-col gap-2 p-4">
              <textarea
                aria-label="Changed paths"
                placeholder="One path per line, from the root of the repository"
                value={text}
                onChange={({ target }) => setText(target.value)}
                rows={7}
                wrap="off"
                spellCheck={false}
                className={`${FIELD_CLASSES} py-2 font-mono text-xs leading-5`}
              />
              {summary?.base && paths.length === 0 && (
                <p className="text-muted">
                  Using the {countOf(summary.pathCount, 'file')} changed since {snapshotName(summary.base)}.
                </p>
              )}
              <Checkbox label="Leave out dev edges" checked={skipsDev} onChange={setSkipsDev} />
              <Checkbox
                label="Strict: a path in no target affects everything"
                checked={isStrict}
                onChange={setIsStrict}
              />
              <CommandLine command="buildatlas affected --base main" />
            </div>
          </Card>
          {summary && <ImpactSummary summary={summary} />}
        </div>
        <Card>
          <Tabs label="Affected" value={tab} choices={tabs} onChange={setTab} />
          {!hasChange ? (
            <Empty title="Paste the paths that a change touches, or pick a base">
              With a base, deleted files and changed definitions count too.
            </Empty>
          ) : (
            <DataTable
              label="Affected targets"
              list={affected}
              empty={`No ${tab === 'tests' ? 'test' : 'target'} is ${summary && mayBeIncomplete(summary) ? 'known to be ' : ''}affected`}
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

function Reason({ item: { label, test, via, distance, reason } }: { item: ItemOf<'POST affected'> }): ReactNode {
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
        {path && (
          <li>
            {arrow} <FileLink path={path} />
          </li>
        )}
      </ol>
      {reason && distance === 0 && <p className="text-xs wrap-anywhere text-muted">{reason}</p>}
    </div>
  );
}
