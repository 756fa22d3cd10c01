'use client';

import { useQueryStates, parseAsString, parseAsStringLiteral } from 'nuqs';
import type { ReactNode } from 'react';
import { formatCount } from '@/lib/text/wording';
import { useApi, usePagedApi } from '../data/use-api';
import { usePlace } from '../data/use-place';
import { Badge } from '../ui/badge';
import { FilterBox, Segmented, Select } from '../ui/controls';
import { DataTable } from '../ui/data-table';
import { TextLink } from '../ui/links';
import { Toolbar } from '../ui/page';
import { Await } from '../ui/states';
import { Bar } from '../ui/stats';
import { Code } from '../ui/text';
import { useTypedText } from '../ui/url-state';
import { targetColumns } from './target-columns';

interface Props {
  subject: { of: string } | { library: string };
  direction: 'deps' | 'rdeps';
  counts: { direct: number; transitive: number };
}

const BY = [
  { value: 'folder', title: 'Folder' },
  { value: 'owner', title: 'Owner' },
  { value: 'kind', title: 'Kind' },
] as const;

const STATE = {
  reach: parseAsStringLiteral(['all', 'direct']).withDefault('all'),
  by: parseAsStringLiteral(BY.map(({ value }) => value)).withDefault('folder'),
  in: parseAsString,
};

/** Dependents or dependencies: a breakdown, and beside it the list that a row of the breakdown narrows. */
export function ReachPanel({ subject, direction, counts }: Props): ReactNode {
  const { href } = usePlace();
  const [state, setState] = useQueryStates(STATE, { history: 'push' });
  const text = useTypedText('filter');
  const params = { ...subject, depth: state.reach === 'direct' ? 1 : null, q: text.query, by: state.by };
  const list = usePagedApi(`GET ${direction}`, { ...params, group: state.in });
  const breakdown = useApi('GET breakdown', { ...params, direction, limit: 10_000 }, { keepPrevious: true });
  const whyHref = (label: string): string => {
    const own = 'of' in subject ? subject.of : undefined;
    return href(
      'graph',
      direction === 'deps' ? { from: own, to: label } : own ? { from: label, to: own } : { from: label, ...subject },
    );
  };
  const reaches = [
    { value: 'all', title: 'All', count: counts.transitive },
    { value: 'direct', title: 'Direct', count: counts.direct },
  ] as const;
  const none = direction === 'deps' ? 'It depends on nothing' : 'Nothing depends on it';

  return (
    <>
      <Toolbar>
        <Select label="Group by" value={state.by} choices={BY} onChange={(by) => setState({ by, in: null })} />
        <Segmented
          label="Reach"
          value={state.reach}
          choices={reaches}
          onChange={(reach) => setState({ reach, in: null })}
        />
        <FilterBox
          label="Filter by label"
          value={text.box.value}
          onChange={(typed) => [text.box.onChange(typed), setState({ in: null }, { history: 'replace' })]}
        />
      </Toolbar>
      <div className={counts.transitive > 0 ? 'grid grid-cols-1 md:grid-cols-[minmax(15rem,1fr)_minmax(0,3fr)]' : ''}>
        {counts.transitive > 0 && (
          <div className="max-h-56 overflow-y-auto border-b p-1.5 md:max-h-[calc(70dvh+1.8rem)] md:border-r md:border-b-0">
            <Await query={breakdown}>
              {({ items }) =>
                items.map(({ group, direct, transitive }) => (
                  <button
                    key={group}
                    type="button"
                    aria-pressed={group === state.in}
                    aria-label={`${group}: ${transitive}, of which ${direct} direct`}
                    onClick={() => void setState({ in: group === state.in ? null : group })}
                    className="flex w-full flex-col gap-1 rounded-md px-2.5 py-1.5 text-left hover:bg-page aria-pressed:bg-accent/10"
                  >
                    <span className="flex w-full items-baseline justify-between gap-3">
                      <Code text={group} />
                      <span className="shrink-0 tabular-nums">
                        {direct > 0 && direct < transitive && (
                          <span className="text-xs text-muted">{formatCount(direct)} direct / </span>
                        )}
                        {formatCount(transitive)}
                      </span>
                    </span>
                    <Bar value={transitive} part={direct} max={items[0]!.transitive} />
                  </button>
                ))
              }
            </Await>
          </div>
        )}
        <DataTable
          label={direction === 'deps' ? 'Dependencies' : 'Dependents'}
          list={list}
          empty={counts.transitive === 0 ? none : 'No target matches'}
          columns={[
            ...targetColumns(list.items),
            {
              title: 'Distance',
              width: '6.5rem',
              cell: ({ label, distance, edge, through }) =>
                distance === 1 ? (
                  <Badge tone="accent">{edge === 'build' ? 'direct' : edge}</Badge>
                ) : (
                  <TextLink href={whyHref(label)} title={`Through ${through}`} className="py-0.5 whitespace-nowrap">
                    {distance} steps: why?
                  </TextLink>
                ),
            },
          ]}
        />
      </div>
    </>
  );
}
